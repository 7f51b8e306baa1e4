import type { BoolNode, IntNode, SetNode } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import { type Literal, not, TRUE } from '../kernel/core/literals.js';
import { equalLiteral } from '../kernel/post/equality.js';
import { atMostLiteral, negated, postAtMost } from '../kernel/post/linear.js';
import { andLiteral } from '../kernel/post/logic.js';
import { selectorLiterals } from '../kernel/post/selection.js';
import { subsetLiteral } from '../kernel/post/set-relations.js';
import { isNarrowInt, valueSet } from '../kernel/variables/ints.js';
import { memberLiteral } from '../kernel/variables/set-layout.js';
import { constantSet } from '../kernel/variables/set-writing.js';
import { type Affine, plain } from './affine.js';
import type { Lowering } from './lowering.js';

/** A literal that the sum lies from `low` to `high`, which it must for the expression to be defined. */
export function needWithin(c: Lowering, { terms, offset }: Affine, low: number, high: number): Literal {
  const { k } = c;
  if (c.mustBeDefined) {
    postAtMost(k, terms, high - offset);
    postAtMost(k, negated(terms), offset - low);
    return TRUE;
  }
  const within = andLiteral(k, [
    atMostLiteral(k, terms, high - offset),
    atMostLiteral(k, negated(terms), offset - low),
  ]);
  c.need(within);
  return within;
}

/** For each of `count` items the literal that the index picks it, and then one that it picks none. */
export function lowerIndex(c: Lowering, node: IntNode, count: number): Literal[] {
  const { k } = c;
  const sum = c.sum(node);
  const isValid = needWithin(c, sum, 0, count - 1);
  const { terms, offset } = sum.terms.length <= 1 ? sum : plain(c.variableOf(sum));
  if (terms[0]?.item < 0 && isNarrowInt(k, ~terms[0].item, 2 * count)) valueSet(k, ~terms[0].item);
  const chosen = Array.from({ length: count }, (_, index) => equalLiteral(k, terms, index - offset));
  return [...chosen, not(isValid)];
}

/** For each of `count` items the literal that the selector holds its index. */
export function lowerSelector(c: Lowering, node: SetNode, count: number): Literal[] {
  const { k } = c;
  const selector = c.set(node);
  if (c.mustBeDefined) return selectorLiterals(k, selector, count);
  c.need(subsetLiteral(k, selector, constantSet(k, count > 0 ? [[0, count - 1]] : [])));
  return Array.from({ length: count }, (_, index) => memberLiteral(k, selector, index));
}

/** The literals that a conditional takes each branch, and their values. Each has to be defined only where it is taken. */
export function lowerBranches<N>(
  c: Lowering,
  [condition, ...branches]: readonly [BoolNode, N, N],
  lower: (branch: N) => number,
): [taken: Literal[], values: number[]] {
  const holds = c.literal(condition);
  const taken = [holds, not(holds)];
  const values = branches.map((branch, i) => {
    const [value, needs] = c.apart(() => lower(branch));
    const isDefined = andLiteral(c.k, needs);
    if (c.mustBeDefined) addClause(c.k, [not(taken[i]), isDefined]);
    else c.need(not(andLiteral(c.k, [taken[i], not(isDefined)])));
    return value;
  });
  return [taken, values];
}
