// Integers as functions of Boolean variables. What they are where an expression is undefined does not matter.

import { append } from '../../compiler/multimap.js';
import type { Domain } from '../../domain/ranges.js';
import { FALSE, type Literal, not, type Term, TRUE } from './formula.js';
import { expectExact, type Gates, TooLarge } from './gates.js';

/** A literal for each value, of which exactly one is true. */
export type Cases = ReadonlyMap<number, Literal>;

/** The offset plus the weights of the true literals. */
export interface Sum {
  readonly terms: readonly Term[];
  readonly offset: number;
}

export type Integer = Cases | Sum;

/** The most cases that an operation is taken apart into. */
export const MAX_CASES = 4_096;

export const isSum = (integer: Integer): integer is Sum => 'terms' in integer;
export const constant = (value: number): Cases => new Map([[value, TRUE]]);

export function sumOf(terms: readonly Term[], offset: number): Sum {
  expectExact(terms.reduce((total, term) => total + Math.abs(term[1]), Math.abs(offset)));
  return { terms, offset };
}

export function asSum(integer: Integer): Sum {
  if (isSum(integer)) return integer;
  const values = [...integer.keys()];
  const least = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const above = values.filter((value) => value > least);
  const terms = above.map((value): Term => [integer.get(value)!, value - least]);
  return sumOf(terms, least);
}

export function add(integers: readonly Integer[]): Sum {
  const sums = integers.map(asSum);
  expectExact(sums.reduce((total, { offset }) => total + Math.abs(offset), 0));
  const offset = sums.reduce((total, sum) => total + sum.offset, 0);
  const terms = sums.flatMap((sum) => sum.terms);
  return sumOf(terms, offset);
}

export function negated(integer: Integer): Sum {
  const { terms, offset } = asSum(integer);
  return { terms: terms.map(([literal, weight]) => [literal, -weight]), offset: 0 - offset };
}

export function multiply(gates: Gates, a: Integer, b: Integer): Sum {
  const [left, right] = [asSum(a), asSum(b)];
  if (left.terms.length * right.terms.length > MAX_CASES) throw new TooLarge();
  const terms: Term[] = [];
  for (const [x, xWeight] of [...left.terms, [TRUE, left.offset]]) {
    for (const [y, yWeight] of [...right.terms, [TRUE, right.offset]]) {
      if (xWeight * yWeight !== 0) terms.push([gates.and([x, y]), xWeight * yWeight]);
    }
  }
  return sumOf(terms, 0);
}

/** Cases from literals that exclude each other. Several may give the same value. */
export function gathered(gates: Gates, outcomes: Iterable<readonly [number, Literal]>): Cases {
  const byValue = new Map<number, Literal[]>();
  for (const [value, literal] of outcomes) {
    if (literal !== FALSE) append(byValue, value, literal);
  }
  return new Map(Array.from(byValue, ([value, literals]) => [value, gates.or(literals)]));
}

export function asCases(gates: Gates, integer: Integer): Cases {
  if (!isSum(integer)) return integer;
  let values = new Set([integer.offset]);
  for (const [literal, weight] of integer.terms) {
    const raised = Array.from(values, (value) => value + weight);
    gates.reserve(raised.length);
    if (literal !== FALSE) values = new Set(literal === TRUE ? raised : [...values, ...raised]);
    if (values.size > MAX_CASES) throw new TooLarge();
  }
  return new Map(Array.from(values, (value) => [value, hasValue(gates, integer, value)]));
}

/** The item whose condition holds. At most one does. */
export function selectInteger(
  gates: Gates,
  conditions: readonly Literal[],
  items: readonly Integer[],
): Integer {
  if (items.some(isSum)) {
    return add(items.map((item, i) => multiply(gates, { terms: [[conditions[i], 1]], offset: 0 }, item)));
  }
  const outcomes = (items as Cases[]).flatMap((cases, i) =>
    Array.from(cases, ([value, literal]) => [value, gates.and([conditions[i], literal])] as const),
  );
  return gathered(gates, outcomes);
}

function isAtLeast(gates: Gates, integer: Integer, least: number): Literal {
  if (isSum(integer)) return gates.atLeast(integer.terms, least - integer.offset);
  return gates.or([...integer].filter(([value]) => value >= least).map(([, literal]) => literal));
}

export function liesIn(gates: Gates, integer: Integer, domain: Domain): Literal {
  const within = domain.map(([low, high]) =>
    gates.and([isAtLeast(gates, integer, low), not(isAtLeast(gates, integer, high + 1))]),
  );
  return gates.or(within);
}

export function hasValue(gates: Gates, integer: Integer, value: number): Literal {
  return isSum(integer) ? liesIn(gates, integer, [[value, value]]) : (integer.get(value) ?? FALSE);
}

export function areEqual(gates: Gates, a: Integer, b: Integer): Literal {
  if (isSum(a) || isSum(b)) return hasValue(gates, add([a, negated(b)]), 0);
  const [fewer, more] = a.size <= b.size ? [a, b] : [b, a];
  return gates.and(Array.from(fewer, ([value, is]) => gates.implies(is, hasValue(gates, more, value))));
}

/** Whether `a + gap ≤ b`. */
export function isBelow(gates: Gates, a: Integer, b: Integer, gap: number): Literal {
  if (isSum(a) || isSum(b) || a.size * b.size > MAX_CASES) return isAtLeast(gates, add([b, negated(a)]), gap);
  if (b.size === 1) return not(isAtLeast(gates, a, [...b.keys()][0] - gap + 1));
  return gates.and(Array.from(a, ([value, is]) => gates.implies(is, isAtLeast(gates, b, value + gap))));
}
