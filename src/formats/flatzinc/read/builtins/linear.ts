import type { BoolNode, IntNode, Node } from '../../../../ir/nodes.js';
import { int, sum } from '../../../nodes.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

export function compare(comparison: Comparison, a: IntNode, b: IntNode): BoolNode {
  if (comparison === 'gt' || comparison === 'ge') return compare(comparison === 'gt' ? 'lt' : 'le', b, a);
  const [left, right] = [infinityOf(a), infinityOf(b)];
  if (left !== 0 || right !== 0) {
    const truths = { eq: left === right, ne: left !== right, lt: left < right, le: left <= right };
    return { op: 'bool', value: truths[comparison] };
  }
  return { op: comparison, args: [a, b] };
}

/** The value of an infinite constant. Beside one, every other integer is as good as 0. */
function infinityOf(node: IntNode): number {
  return node.op === 'int' && !Number.isFinite(node.value) ? node.value : 0;
}

function scale(coefficient: number, term: IntNode): IntNode {
  return coefficient === 1 ? term : { op: 'times', args: [int(coefficient), term] };
}

/**
 * Compares a weighted sum with `bound`, written as a person would: negative terms move to the other side. An
 * equation is solved for the variable that it defines, if its coefficient allows, so that it can be inlined.
 */
export function linear(
  comparison: Comparison,
  coefficients: readonly number[],
  terms: readonly IntNode[],
  bound: IntNode,
  defined?: Node,
): BoolNode {
  if (infinityOf(bound)) return compare(comparison, int(0), bound);
  const own = terms.indexOf(defined as IntNode);
  if (comparison === 'eq' && bound.op === 'int' && Math.abs(coefficients[own]) === 1) {
    const sign = coefficients[own];
    const rest = terms.flatMap((term, i) => (i === own ? [] : [scale(-sign * coefficients[i], term)]));
    if (bound.value !== 0) rest.push(int(sign * bound.value));
    return compare('eq', terms[own], sum(rest));
  }
  const left: IntNode[] = [];
  const right: IntNode[] = [];
  coefficients.forEach((coefficient, i) => {
    if (coefficient !== 0) (coefficient > 0 ? left : right).push(scale(Math.abs(coefficient), terms[i]));
  });
  if (bound.op !== 'int') right.push(bound);
  else if (left.length === 0) left.push(int(-bound.value));
  else if (bound.value !== 0) right.push(bound);
  return compare(comparison, sum(left), sum(right));
}
