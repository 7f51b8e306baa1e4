import { contains, fromValues, intersect, unite, UNIVERSE } from '../../domain/ranges.js';
import type { Element, Node } from '../../ir/nodes.js';
import { FALSE, type Literal, not, type Term, TRUE } from './formula.js';
import { type Gates, TooLarge } from './gates.js';
import {
  add,
  areEqual,
  asCases,
  gathered,
  hasValue,
  type Integer,
  isBelow,
  isSum,
  liesIn,
  multiply,
  negated,
  selectInteger,
  sumOf,
} from './integers.js';
import {
  areDisjoint,
  areSame,
  type Bits,
  constantSet,
  elementwise,
  firstMembers,
  fixedPart,
  has,
  isEmpty,
  onlyIf,
  sizeOfSet,
  spelled,
  without,
} from './sets.js';
import { type Meaning, tabulate, type Translated } from './tabulate.js';

type Operation = Extract<Node, { args: unknown }>;

/** What an operation means, given what its arguments do, and supposing that those are defined. */
export function translateOperation(
  gates: Gates,
  node: Operation,
  args: readonly Meaning[],
  codes: ReadonlyMap<string, number>,
): Translated {
  // No name has the code 0.
  const codeOf = (item: Element): number => (typeof item === 'number' ? item : (codes.get(item) ?? 0));
  const value = condition(gates, node, args, codeOf) ?? totalFunction(gates, node, args, codeOf);
  if (value !== undefined) return { value, isDefined: TRUE };
  return partialFunction(gates, node, args, codeOf) ?? tabulate(gates, node, args as Integer[], codes);
}

function condition(
  gates: Gates,
  node: Operation,
  args: readonly Meaning[],
  codeOf: (element: Element) => number,
): Literal | undefined {
  const [truths, integers, sets] = [args as Literal[], args as Integer[], args as Bits[]];
  switch (node.op) {
    case 'not':
      return not(truths[0]);
    case 'and':
    case 'or':
    case 'xor':
      return gates[node.op](truths);
    case 'implies':
    case 'iff':
      return gates[node.op](truths[0], truths[1]);
    case 'boolElement':
      return gates.or(truths.slice(1).map((item, i) => gates.and([hasValue(gates, integers[0], i), item])));
    case 'eq':
      return areEqual(gates, integers[0], integers[1]);
    case 'ne':
      return not(areEqual(gates, integers[0], integers[1]));
    case 'lt':
    case 'le':
      return isBelow(gates, integers[0], integers[1], node.op === 'lt' ? 1 : 0);
    case 'allDifferent':
      if (integers.some(isSum)) return noPair(gates, integers, areEqual);
      return areDisjoint(gates, singletons(gates, integers));
    case 'table': {
      const isRow = (row: readonly Element[]): Literal =>
        gates.and(row.map((item, i) => hasValue(gates, integers[i], codeOf(item))));
      return gates.or(node.rows.map(isRow));
    }
    case 'member':
      return isMember(gates, integers[0], sets[1]);
    case 'subset':
      return isEmpty(gates, without(gates, sets[0], sets[1]));
    case 'setEq':
      return areSame(gates, sets[0], sets[1]);
    case 'setNe':
    case 'distinctSets':
      return noPair(gates, sets, areSame);
    case 'disjoint':
      return areDisjoint(gates, sets);
    case 'partition': {
      const parts = sets.slice(1);
      return gates.and([areDisjoint(gates, parts), areSame(gates, sets[0], unionOf(gates, parts))]);
    }
  }
  return undefined;
}

function totalFunction(
  gates: Gates,
  node: Operation,
  args: readonly Meaning[],
  codeOf: (element: Element) => number,
): Integer | Bits | undefined {
  const [truths, integers, sets] = [args as Literal[], args as Integer[], args as Bits[]];
  switch (node.op) {
    case 'toInt':
      return new Map([not(truths[0]), truths[0]].entries());
    case 'sum':
      return add(integers);
    case 'neg':
      return negated(integers[0]);
    case 'times':
      return multiply(gates, integers[0], integers[1]);
    case 'intIf':
      return selectInteger(gates, [truths[0], not(truths[0])], integers.slice(1));
    case 'card':
      return sizeOfSet(sets[0]);
    case 'weight': {
      const terms =
        node.weights?.map(([key, weight]): Term => [has(sets[0], codeOf(key)), weight]) ??
        Array.from(spelled(gates, sets[0]), ([element, is]): Term => [is, element]);
      return sumOf(terms, 0);
    }
    case 'union':
      return unionOf(gates, sets);
    case 'intersection': {
      const rest = sets.map((set) => set.rest).reduce(intersect, UNIVERSE);
      return elementwise(sets, (members) => gates.and(members), rest);
    }
    case 'difference':
      return without(gates, sets[0], sets[1]);
    case 'symmetricDifference':
      return unionOf(gates, [without(gates, sets[0], sets[1]), without(gates, sets[1], sets[0])]);
    case 'complement':
      return without(gates, constantSet(UNIVERSE), sets[0]);
    case 'setIf':
      return unionOf(gates, [onlyIf(gates, truths[0], sets[1]), onlyIf(gates, not(truths[0]), sets[2])]);
  }
  return undefined;
}

function partialFunction(
  gates: Gates,
  node: Operation,
  args: readonly Meaning[],
  codeOf: (element: Element) => number,
): Translated | undefined {
  const [integers, sets] = [args as Integer[], args as Bits[]];
  switch (node.op) {
    case 'map': {
      const [key] = integers;
      const entries = new Map(node.entries.map(([item, value]) => [codeOf(item), value]));
      const outcomes = Array.from(entries, ([code, value]) => [value, hasValue(gates, key, code)] as const);
      return { value: gathered(gates, outcomes), isDefined: isAmong(gates, key, [...entries.keys()]) };
    }
    case 'intElement':
    case 'setElement': {
      const indices = args.slice(1).map((_, index) => index);
      const picks = indices.map((index) => hasValue(gates, integers[0], index));
      const value =
        node.op === 'intElement'
          ? selectInteger(gates, picks, integers.slice(1))
          : unionOfPicked(gates, picks, sets.slice(1));
      return { value, isDefined: isAmong(gates, integers[0], indices) };
    }
    case 'selectUnion': {
      const indices = args.slice(1).map((_, index) => index);
      const picks = indices.map((index) => has(sets[0], index));
      const strays = without(gates, sets[0], constantSet(fromValues(indices)));
      return { value: unionOfPicked(gates, picks, sets.slice(1)), isDefined: isEmpty(gates, strays) };
    }
    case 'min':
    case 'max':
      return {
        value: firstMembers(gates, sets[0], node.op === 'min' ? 1 : -1),
        isDefined: not(isEmpty(gates, sets[0])),
      };
    case 'setOf': {
      const value = unionOf(gates, singletons(gates, integers));
      for (const element of value.literals.keys()) if (!contains(UNIVERSE, element)) throw new TooLarge();
      return { value, isDefined: TRUE };
    }
  }
  return undefined;
}

const singletons = (gates: Gates, integers: readonly Integer[]): Bits[] =>
  integers.map((integer) => ({ literals: asCases(gates, integer), rest: [] }));

const unionOf = (gates: Gates, sets: readonly Bits[]): Bits =>
  elementwise(sets, (members) => gates.or(members), unite(sets.map((set) => set.rest)));

function unionOfPicked(gates: Gates, picks: readonly Literal[], sets: readonly Bits[]): Bits {
  const picked = sets.map((set, i) => onlyIf(gates, picks[i], set));
  return unionOf(gates, picked);
}

const isAmong = (gates: Gates, integer: Integer, values: readonly number[]): Literal =>
  isMember(gates, integer, constantSet(fromValues(values)));

function isMember(gates: Gates, element: Integer, set: Bits): Literal {
  if (!isSum(element)) {
    return gates.and(Array.from(element, ([value, is]) => gates.implies(is, has(set, value))));
  }
  const ways = Array.from(set.literals, ([value, is]) =>
    is === FALSE ? is : gates.and([is, hasValue(gates, element, value)]),
  );
  return gates.or([...ways, liesIn(gates, element, fixedPart(set))]);
}

function noPair<T>(
  gates: Gates,
  items: readonly T[],
  relation: (gates: Gates, a: T, b: T) => Literal,
): Literal {
  return not(gates.or(items.flatMap((a, i) => items.slice(0, i).map((b) => relation(gates, a, b)))));
}
