// Sets as functions of Boolean variables.

import { contains, type Domain, fromValues, sizeOf, subtract, valuesOf } from '../../domain/ranges.js';
import { FALSE, type Literal, not, type Term, TRUE } from './formula.js';
import type { Gates } from './gates.js';
import { type Sum, sumOf } from './integers.js';

/** An element with a literal is a member where that is true. Any other is a member if it lies in `rest`. */
export interface Bits {
  readonly literals: ReadonlyMap<number, Literal>;
  readonly rest: Domain;
}

export const constantSet = (rest: Domain): Bits => ({ literals: new Map(), rest });

export const has = ({ literals, rest }: Bits, element: number): Literal =>
  literals.get(element) ?? (contains(rest, element) ? TRUE : FALSE);

/** The members that have no literal. */
export const fixedPart = ({ literals, rest }: Bits): Domain =>
  rest.length > 0 ? subtract(rest, fromValues(literals.keys())) : rest;

/** Every possible member with its literal. */
export function spelled(gates: Gates, set: Bits): ReadonlyMap<number, Literal> {
  const fixed = fixedPart(set);
  gates.reserve(sizeOf(fixed) + set.literals.size);
  return new Map([...set.literals, ...valuesOf(fixed).map((element) => [element, TRUE] as const)]);
}

/** A set that is made element by element. `rest` is what the same operation makes of the arguments' own. */
export function elementwise(
  sets: readonly Bits[],
  combine: (members: Literal[]) => Literal,
  rest: Domain,
): Bits {
  const literals = new Map<number, Literal>();
  for (const set of sets) {
    for (const element of set.literals.keys()) {
      if (!literals.has(element)) literals.set(element, combine(sets.map((each) => has(each, element))));
    }
  }
  return { literals, rest };
}

export function without(gates: Gates, a: Bits, b: Bits): Bits {
  return elementwise([a, b], ([inA, inB]) => gates.and([inA, not(inB)]), subtract(a.rest, b.rest));
}

export function isEmpty(gates: Gates, set: Bits): Literal {
  return fixedPart(set).length > 0 ? FALSE : not(gates.or([...set.literals.values()]));
}

export const areSame = (gates: Gates, a: Bits, b: Bits): Literal =>
  gates.and([isEmpty(gates, without(gates, a, b)), isEmpty(gates, without(gates, b, a))]);

export function sizeOfSet(set: Bits): Sum {
  const terms = Array.from(set.literals.values(), (literal): Term => [literal, 1]);
  return sumOf(terms, sizeOf(fixedPart(set)));
}

/** For each element, the literals that put it in one of these sets. */
function holdersOf(gates: Gates, sets: readonly Bits[]): Map<number, Literal[]> {
  const holders = new Map<number, Literal[]>();
  for (const set of sets) {
    for (const [element, literal] of spelled(gates, set)) {
      if (!holders.get(element)?.push(literal)) holders.set(element, [literal]);
    }
  }
  return holders;
}

export function areDisjoint(gates: Gates, sets: readonly Bits[]): Literal {
  return gates.and(Array.from(holdersOf(gates, sets).values(), (holders) => gates.atMostOne(holders)));
}

/** The set where the condition holds, and otherwise the empty set. */
export function onlyIf(gates: Gates, condition: Literal, set: Bits): Bits {
  const members = Array.from(
    spelled(gates, set),
    ([element, is]) => [element, gates.and([condition, is])] as const,
  );
  return { literals: new Map(members), rest: [] };
}

/** Whether each possible member is the first, going up (1) or down (-1). */
export function firstMembers(gates: Gates, set: Bits, direction: 1 | -1): Map<number, Literal> {
  const firsts = new Map<number, Literal>();
  let noneYet = TRUE;
  for (const [element, is] of [...spelled(gates, set)].sort((a, b) => direction * (a[0] - b[0]))) {
    firsts.set(element, gates.and([noneYet, is]));
    noneYet = gates.and([noneYet, not(is)]);
  }
  return firsts;
}
