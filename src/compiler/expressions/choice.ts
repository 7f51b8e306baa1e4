import type { BoolNode, IntNode, SetNode } from '../../ir/nodes.js';
import { addClause } from '../../kernel/core/build.js';
import { holdsView, type Literal, not, TRUE, unpackView } from '../../kernel/core/literals.js';
import { equalLiteral } from '../../kernel/post/equality.js';
import { atMostLiteral, negated, postAtMost } from '../../kernel/post/linear.js';
import { andLiteral } from '../../kernel/post/logic.js';
import { selectorLiterals } from '../../kernel/post/selection.js';
import { subsetLiteral } from '../../kernel/post/set-relations.js';
import { isNarrowInt, valueSet } from '../../kernel/variables/ints.js';
import { memberLiteral } from '../../kernel/variables/set-layout.js';
import { constantSet } from '../../kernel/variables/set-writing.js';
import { type Affine, plain } from '../affine.js';
import type { Lowering } from '../lowering.js';
import { lowerMap } from './map.js';

/** A literal that the sum lies from `low` to `high`, which it must for the expression to be defined. */
export function needWithin(
  lowering: Lowering,
  { terms, offset }: Affine,
  low: number,
  high: number,
): Literal {
  const { engine } = lowering;
  if (lowering.mustBeDefined) {
    postAtMost(engine, terms, high - offset);
    postAtMost(engine, negated(terms), offset - low);
    return TRUE;
  }
  const within = andLiteral(engine, [
    atMostLiteral(engine, terms, high - offset),
    atMostLiteral(engine, negated(terms), offset - low),
  ]);
  lowering.need(within);
  return within;
}

/** For each of `count` items the literal that the index picks it, and then one that it picks none. */
export function lowerIndex(lowering: Lowering, node: IntNode, count: number): Literal[] {
  const { engine } = lowering;
  const sum = node.op === 'map' ? lowerMap(lowering, node, true) : lowering.sum(node);
  const isValid = needWithin(lowering, sum, 0, count - 1);
  const { terms, offset } = sum.terms.length <= 1 ? sum : plain(lowering.variableOf(sum));
  if (holdsView(terms[0]?.item) && isNarrowInt(engine, unpackView(terms[0].item), 2 * count))
    valueSet(engine, unpackView(terms[0].item));
  const chosen = Array.from({ length: count }, (_, index) => equalLiteral(engine, terms, index - offset));
  return [...chosen, not(isValid)];
}

/** For each of `count` items the literal that the selector holds its index. */
export function lowerSelector(lowering: Lowering, node: SetNode, count: number): Literal[] {
  const { engine } = lowering;
  const selector = lowering.set(node);
  if (lowering.mustBeDefined) return selectorLiterals(engine, selector, count);
  lowering.need(subsetLiteral(engine, selector, constantSet(engine, count > 0 ? [[0, count - 1]] : [])));
  return Array.from({ length: count }, (_, index) => memberLiteral(engine, selector, index));
}

/** The literals that a conditional takes each branch, and their values. Each has to be defined only where it is taken. */
export function lowerBranches<N>(
  lowering: Lowering,
  [condition, ...branches]: readonly [BoolNode, N, N],
  lower: (branch: N) => number,
): [taken: Literal[], values: number[]] {
  const holds = lowering.literal(condition);
  const taken = [holds, not(holds)];
  const values = branches.map((branch, i) => {
    const [value, needs] = lowering.apart(() => lower(branch));
    const isDefined = andLiteral(lowering.engine, needs);
    if (lowering.mustBeDefined) addClause(lowering.engine, [not(taken[i]), isDefined]);
    else lowering.need(not(andLiteral(lowering.engine, [taken[i], not(isDefined)])));
    return value;
  });
  return [taken, values];
}
