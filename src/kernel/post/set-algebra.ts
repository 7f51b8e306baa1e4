import { type Domain, intersect, sizeOf, subtract, unite, UNIVERSE } from '../../domain/ranges.js';
import { constant, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, type SetId, TRUE } from '../core/literals.js';
import { cardOf, newSet } from '../variables/set-layout.js';
import { elementsOf, Status } from '../variables/set-reading.js';
import { canCountPair, postPairBound, type SetOperation } from './counting.js';
import { postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, postAtMost, postEqual, type Term } from './linear.js';

// Each relation has two halves. The elementwise one is all that correctness needs; the one on sizes adds
// pruning, at the price of keeping the cardinalities of all the sets.

export const upperOf = (k: Engine, set: SetId): Domain => elementsOf(k, set, Status.Possible);
export const lowerOf = (k: Engine, set: SetId): Domain => elementsOf(k, set, Status.In);

const sizes = (k: Engine, weight: number, sets: readonly SetId[]): Term[] =>
  sets.map((set) => intTerm(weight, cardOf(k, set)));

export function postSubset(k: Engine, x: SetId, y: SetId, guard: Literal = TRUE): void {
  postCover(k, [~x, y], guard);
}

export function postSubsetSizes(k: Engine, x: SetId, y: SetId, guard: Literal = TRUE): void {
  postAtMost(k, difference(cardOf(k, x), cardOf(k, y)), 0, guard);
}

/** result = the operation over the operands: any number for a union or an intersection, else two. */
export function postOperation(
  k: Engine,
  operation: SetOperation,
  result: SetId,
  operands: readonly SetId[],
): void {
  const [a, b] = operands;
  if (operation === 'symmetricDifference') {
    for (const clause of [
      [~result, a, b],
      [~result, ~a, ~b],
      [result, ~a, b],
      [result, a, ~b],
    ]) {
      postCover(k, clause);
    }
    return;
  }
  // By De Morgan, each of the others is one union over sets and complements.
  const whole = operation === 'union' ? result : ~result;
  const parts =
    operation === 'difference' ? [~a, b] : operands.map((set) => (operation === 'union' ? set : ~set));
  for (const part of parts) postCover(k, [~part, whole]);
  postCover(k, [~whole, ...parts]);
}

/** What the operation can hold at most. */
export function upperOfOperation(k: Engine, operation: SetOperation, operands: readonly SetId[]): Domain {
  const uppers = operands.map((set) => upperOf(k, set));
  if (operation === 'difference') return subtract(uppers[0], lowerOf(k, operands[1]));
  return operation === 'intersection' ? uppers.reduce(intersect, uppers[0] ?? UNIVERSE) : unite(uppers);
}

function operationSet(k: Engine, operation: SetOperation, operands: readonly SetId[]): SetId {
  return derive(k, `${operation} ${operands}`, () => {
    const result = newSet(k, upperOfOperation(k, operation, operands));
    postOperation(k, operation, result, operands);
    return result;
  });
}

/** |a ∘ b|, without a set in between where the two are small. */
export function pairSize(k: Engine, operation: SetOperation, a: SetId, b: SetId): IntView {
  if (!canCountPair(k, a, b)) return cardOf(k, operationSet(k, operation, [a, b]));
  return derive(k, `size of ${operation} ${a} ${b}`, () => {
    const size = newInt(k, 0, sizeOf(upperOfOperation(k, operation, [a, b])));
    postPairBound(k, operation, [a, b], size, false);
    postPairBound(k, operation, [a, b], size, true);
    return size;
  });
}

/** No two of the sets are equal. */
export function postDistinctSets(k: Engine, sets: readonly SetId[]): void {
  sets.forEach((b, i) =>
    sets.slice(0, i).forEach((a) => postPairSize(k, 'symmetricDifference', [a, b], 1, Infinity)),
  );
}

/** low ≤ |a ∘ b| ≤ high. */
export function postPairSize(
  k: Engine,
  operation: SetOperation,
  pair: readonly [SetId, SetId],
  low: number,
  high: number,
): void {
  if (!canCountPair(k, ...pair)) {
    const size = pairSize(k, operation, ...pair);
    k.setMin(size, low);
    k.setMax(size, high);
    return;
  }
  if (low > 0) postPairBound(k, operation, pair, constant(k, low), true);
  if (high < Infinity) postPairBound(k, operation, pair, constant(k, high), false);
}

/** Relates `size`, the size of the operation's result, to the sizes of its operands. */
export function postOperationSizes(
  k: Engine,
  operation: SetOperation,
  size: IntView,
  operands: readonly SetId[],
): void {
  const [a, b] = operands;
  const span = (): number => sizeOf(upperOfOperation(k, 'union', operands));
  if (operands.length !== 2) {
    const sign = operation === 'union' ? 1 : -1;
    for (const set of operands) postAtMost(k, [...sizes(k, sign, [set]), intTerm(-sign, size)], 0);
    // An element outside an intersection is missing from at least one operand.
    const bound =
      operation === 'union' ? 0 : (operands.length - 1) * (operands.length ? span() : sizeOf(UNIVERSE));
    postAtMost(k, [intTerm(sign, size), ...sizes(k, -sign, operands)], bound);
    return;
  }
  // The regions of the Venn diagram: the two sets, their intersection and union, and each set's own part.
  const region = (wanted: SetOperation, x: SetId, y: SetId): IntView =>
    wanted === operation && x === a ? size : pairSize(k, wanted, x, y);
  const common = region('intersection', a, b);
  const whole = region('union', a, b);
  postEqual(k, [...sizes(k, -1, [a, b]), intTerm(1, common), intTerm(1, whole)], 0);
  for (const [x, y] of [operands, [b, a]]) {
    if (operation === 'union' || operation === 'intersection') {
      postAtMost(k, difference(common, cardOf(k, x)), 0);
      postAtMost(k, difference(cardOf(k, x), whole), 0);
      continue;
    }
    const own = region('difference', x, y);
    postEqual(k, [...sizes(k, -1, [x]), intTerm(1, common), intTerm(1, own)], 0);
    postEqual(k, [...sizes(k, 1, [y]), intTerm(1, own), intTerm(-1, whole)], 0);
  }
  if (operation === 'symmetricDifference') postEqual(k, [intTerm(1, size), ...difference(common, whole)], 0);
}

/** |a ∘ b|, tied to the sizes of the two sets. */
export function relatedPairSize(k: Engine, operation: SetOperation, a: SetId, b: SetId): IntView {
  const size = pairSize(k, operation, a, b);
  postOperationSizes(k, operation, size, [a, b]);
  return size;
}

export function postPartition(k: Engine, whole: SetId, parts: readonly SetId[]): void {
  postAtMostOne(k, parts);
  postOperation(k, 'union', whole, parts);
}

export function postPartitionSizes(k: Engine, whole: SetId, parts: readonly SetId[]): void {
  postEqual(k, [...sizes(k, -1, [whole]), ...sizes(k, 1, parts)], 0);
}

/** Pairwise disjoint sets fit side by side in what any of them may hold. */
export function postDisjointSizes(k: Engine, sets: readonly SetId[]): void {
  postPartitionSizes(k, operationSet(k, 'union', sets), sets);
}

export function postComplement(k: Engine, x: SetId, y: SetId): void {
  postCover(k, [~x, ~y]);
  postCover(k, [x, y]);
}

export function postComplementSizes(k: Engine, x: SetId, y: SetId): void {
  postEqual(k, sizes(k, 1, [x, y]), sizeOf(UNIVERSE));
}
