// Sums of integer expressions with exact coefficients. They become integers only when they must.

import { LimitError } from '../../../errors.js';
import type { BoolNode, IntNode } from '../../../ir/nodes.js';
import { all, conjunctsOf, FALSE, int, sum, TRUE } from '../../nodes.js';
import { inCommonUnit, magnitude, ONE, plus, type Rational, times } from './rational.js';

export type Range = readonly [low: number, high: number];

export interface Term {
  readonly coefficient: Rational;
  readonly node: IntNode;
  /** The least and greatest value of a node that adds up selections or conditions. */
  readonly range?: Range | undefined;
}

/** No node occurs twice, and no coefficient is 0. */
export type Linear = readonly Term[];

/** The node of the constant term. */
export const UNIT: IntNode = { op: 'int', value: 1 };

/** A value while a condition holds, and otherwise 0. */
export function when(condition: BoolNode, coefficient: Rational): Linear {
  if (condition === FALSE || coefficient.numerator === 0n) return [];
  const node: IntNode = condition === TRUE ? UNIT : { op: 'toInt', args: [condition] };
  return [{ coefficient, node, range: [0, 1] }];
}

/** The condition of a sum that {@link when} could have made. */
export function conditionOf(linear: Linear): BoolNode | undefined {
  if (linear.length !== 1) return undefined;
  const [{ node }] = linear;
  return node === UNIT ? TRUE : node.op === 'toInt' ? node.args[0] : undefined;
}

export const multipleOf = (node: IntNode, coefficient = ONE, range?: Range): Linear => [
  { coefficient, node, range },
];

export const scaled = (linear: Linear, factor: Rational): Linear =>
  linear.map((term) => ({ ...term, coefficient: times(term.coefficient, factor) }));

export function added(sums: readonly Linear[]): Linear {
  const terms = new Map<IntNode, Term>();
  for (const term of sums.flat()) {
    const like = terms.get(term.node);
    terms.set(term.node, like ? { ...term, coefficient: plus(like.coefficient, term.coefficient) } : term);
  }
  return [...terms.values()].filter(({ coefficient }) => coefficient.numerator !== 0n);
}

export function multiplied(a: Linear, b: Linear): Linear {
  if (a.length === 0 || b.length === 0) return [];
  const [first, second] = [conditionOf(a), conditionOf(b)];
  if (first === TRUE) return scaled(b, a[0].coefficient);
  if (second === TRUE) return scaled(a, b[0].coefficient);
  if (first && second) {
    const conjuncts = [first, second].flatMap(conjunctsOf);
    return when(all([...new Set(conjuncts)]), times(a[0].coefficient, b[0].coefficient));
  }
  const [x, y] = [inUnits(a), inUnits(b)];
  return multipleOf({ op: 'times', args: [x.node, y.node] }, times(x.unit, y.unit));
}

/** A sum as an integer expression that counts some positive unit. */
export function inUnits(linear: Linear): { node: IntNode; unit: Rational } {
  const { unit, multiples } = inCommonUnit(linear.map(({ coefficient }) => coefficient));
  return { node: sum(linear.map(({ node }, i) => product(multiples[i], node))), unit };
}

export function product(factor: bigint, node: IntNode): IntNode {
  if (magnitude(factor) > Number.MAX_SAFE_INTEGER) {
    throw new LimitError(
      'to be exact, this constraint needs integers past 2⁵³; write its numbers with fewer digits',
    );
  }
  if (node === UNIT) return int(Number(factor));
  return factor === 1n ? node : { op: 'times', args: [int(Number(factor)), node] };
}
