import type { Steps } from '../../budget.js';
import { type Domain, intersect, sizeOf, subtract, unite, UNIVERSE } from '../../domain/ranges.js';
import { addClause, constant, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, type SetId, TRUE } from '../core/literals.js';
import { atLeast } from '../variables/bound-literals.js';
import { intOfLiteral } from '../variables/ints.js';
import { cardOf, newSet } from '../variables/set-layout.js';
import { elementsOf, Status } from '../variables/set-reading.js';
import { canCountPair, commonWithConstant, postPairBound, type SetOperation } from './counting.js';
import { outside, postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, negated, postAtMost, postEqual, type Term } from './linear.js';

// Each relation has two halves. The elementwise one is all that correctness needs; the one on sizes adds
// pruning, at the price of keeping the cardinalities of all the sets.

export const upperOf = (engine: Engine, set: SetId): Domain => elementsOf(engine, set, Status.Possible);
export const lowerOf = (engine: Engine, set: SetId): Domain => elementsOf(engine, set, Status.In);

const sizes = (engine: Engine, weight: number, sets: readonly SetId[]): Term[] =>
  sets.map((set) => intTerm(weight, cardOf(engine, set)));

export function postSubset(engine: Engine, x: SetId, y: SetId, guard: Literal = TRUE): void {
  postCover(engine, [outside(x), y], guard);
}

export function postSubsetSizes(engine: Engine, x: SetId, y: SetId, guard: Literal = TRUE): void {
  postAtMost(engine, difference(cardOf(engine, x), cardOf(engine, y)), 0, guard);
}

/** result = the operation over the operands: any number for a union or an intersection, else two. */
export function postOperation(
  engine: Engine,
  operation: SetOperation,
  result: SetId,
  operands: readonly SetId[],
): void {
  const [a, b] = operands;
  if (operation === 'symmetricDifference') {
    for (const clause of [
      [outside(result), a, b],
      [outside(result), outside(a), outside(b)],
      [result, outside(a), b],
      [result, a, outside(b)],
    ]) {
      postCover(engine, clause);
    }
    return;
  }
  // By De Morgan, each of the others is one union over sets and complements.
  const whole = operation === 'union' ? result : outside(result);
  const parts =
    operation === 'difference'
      ? [outside(a), b]
      : operands.map((set) => (operation === 'union' ? set : outside(set)));
  for (const part of parts) postCover(engine, [outside(part), whole]);
  postCover(engine, [outside(whole), ...parts]);
}

/** What the operation can hold at most. */
export function upperOfOperation(
  engine: Engine,
  operation: SetOperation,
  operands: readonly SetId[],
): Domain {
  const uppers = operands.map((set) => {
    engine.charge(2 * engine.net.sets[set].slots.length);
    return upperOf(engine, set);
  });
  if (operation === 'difference') return subtract(uppers[0], lowerOf(engine, operands[1]));
  return operation === 'intersection' ? uppers.reduce(intersect, uppers[0] ?? UNIVERSE) : unite(uppers);
}

function operationSet(engine: Engine, operation: SetOperation, operands: readonly SetId[]): SetId {
  return derive(engine, `${operation} ${operands}`, () => {
    const result = newSet(engine, upperOfOperation(engine, operation, operands));
    postOperation(engine, operation, result, operands);
    return result;
  });
}

/** |a ∘ b|, without a set in between where the two are small. */
export function pairSize(engine: Engine, operation: SetOperation, a: SetId, b: SetId): IntView {
  if (!canCountPair(engine, a, b)) return cardOf(engine, operationSet(engine, operation, [a, b]));
  return derive(engine, `size of ${operation} ${a} ${b}`, () => {
    const size = newInt(engine, 0, sizeOf(upperOfOperation(engine, operation, [a, b])));
    postPairBound(engine, operation, [a, b], size, false);
    postPairBound(engine, operation, [a, b], size, true);
    return size;
  });
}

/** guard → no two of the sets are equal. */
export function* postDistinctSets(
  engine: Engine,
  sets: readonly SetId[],
  guard: Literal = TRUE,
): Steps<void> {
  const least = intOfLiteral(engine, guard);
  for (const [i, b] of sets.entries()) {
    for (const a of sets.slice(0, i)) {
      if (canCountPair(engine, a, b)) postPairBound(engine, 'symmetricDifference', [a, b], least, true);
      else addClause(engine, [not(guard), atLeast(engine, pairSize(engine, 'symmetricDifference', a, b), 1)]);
    }
    if (engine.budget?.isPauseDue()) yield;
  }
}

/** low ≤ |a ∘ b| ≤ high. */
export function postPairSize(
  engine: Engine,
  operation: SetOperation,
  pair: readonly [SetId, SetId],
  low: number,
  high: number,
): void {
  if (!canCountPair(engine, ...pair)) {
    const size = pairSize(engine, operation, ...pair);
    engine.setMin(size, low);
    engine.setMax(size, high);
    return;
  }
  const common = operation === 'intersection' ? commonWithConstant(engine, pair) : undefined;
  if (common) {
    if (low > 0) postAtMost(engine, negated(common), 0 - low);
    if (high < Infinity) postAtMost(engine, common, high);
    return;
  }
  if (low > 0) postPairBound(engine, operation, pair, constant(engine, low), true);
  if (high < Infinity) postPairBound(engine, operation, pair, constant(engine, high), false);
}

/** Relates `size`, the size of the operation's result, to the sizes of its operands. */
export function postOperationSizes(
  engine: Engine,
  operation: SetOperation,
  size: IntView,
  operands: readonly SetId[],
): void {
  const [a, b] = operands;
  const span = (): number => sizeOf(upperOfOperation(engine, 'union', operands));
  if (operands.length !== 2) {
    const sign = operation === 'union' ? 1 : -1;
    for (const set of operands) postAtMost(engine, [...sizes(engine, sign, [set]), intTerm(-sign, size)], 0);
    // An element outside an intersection is missing from at least one operand.
    const bound =
      operation === 'union' ? 0 : (operands.length - 1) * (operands.length ? span() : sizeOf(UNIVERSE));
    postAtMost(engine, [intTerm(sign, size), ...sizes(engine, -sign, operands)], bound);
    return;
  }
  // The regions of the Venn diagram: the two sets, their intersection and union, and each set's own part.
  const region = (wanted: SetOperation, x: SetId, y: SetId): IntView =>
    wanted === operation && x === a ? size : pairSize(engine, wanted, x, y);
  const common = region('intersection', a, b);
  const whole = region('union', a, b);
  postEqual(engine, [...sizes(engine, -1, [a, b]), intTerm(1, common), intTerm(1, whole)], 0);
  for (const [x, y] of [operands, [b, a]]) {
    if (operation === 'union' || operation === 'intersection') {
      postAtMost(engine, difference(common, cardOf(engine, x)), 0);
      postAtMost(engine, difference(cardOf(engine, x), whole), 0);
      continue;
    }
    const own = region('difference', x, y);
    postEqual(engine, [...sizes(engine, -1, [x]), intTerm(1, common), intTerm(1, own)], 0);
    postEqual(engine, [...sizes(engine, 1, [y]), intTerm(1, own), intTerm(-1, whole)], 0);
  }
  if (operation === 'symmetricDifference')
    postEqual(engine, [intTerm(1, size), ...difference(common, whole)], 0);
}

/** |a ∘ b|, tied to the sizes of the two sets. */
export function relatedPairSize(engine: Engine, operation: SetOperation, a: SetId, b: SetId): IntView {
  const size = pairSize(engine, operation, a, b);
  postOperationSizes(engine, operation, size, [a, b]);
  return size;
}

export function postPartition(
  engine: Engine,
  whole: SetId,
  parts: readonly SetId[],
  guard: Literal = TRUE,
): void {
  postAtMostOne(engine, parts, guard);
  for (const part of parts) postSubset(engine, part, whole, guard);
  postCover(engine, [outside(whole), ...parts], guard);
}

export function postPartitionSizes(
  engine: Engine,
  whole: SetId,
  parts: readonly SetId[],
  guard: Literal = TRUE,
): void {
  postEqual(engine, [...sizes(engine, -1, [whole]), ...sizes(engine, 1, parts)], 0, guard);
}

/** Pairwise disjoint sets fit side by side in what any of them may hold. */
export function postDisjointSizes(engine: Engine, sets: readonly SetId[], guard: Literal = TRUE): void {
  postPartitionSizes(engine, operationSet(engine, 'union', sets), sets, guard);
}

export function postComplement(engine: Engine, x: SetId, y: SetId): void {
  postCover(engine, [outside(x), outside(y)]);
  postCover(engine, [x, y]);
}

export function postComplementSizes(engine: Engine, x: SetId, y: SetId): void {
  postEqual(engine, sizes(engine, 1, [x, y]), sizeOf(UNIVERSE));
}
