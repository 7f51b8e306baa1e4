import type { BoolNode, IntNode, Node } from '../../../ir/nodes.js';
import { int } from './restrict.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

export function compare(comparison: Comparison, a: IntNode, b: IntNode): BoolNode {
  if (comparison === 'gt' || comparison === 'ge')
    return { op: comparison === 'gt' ? 'lt' : 'le', args: [b, a] };
  return { op: comparison, args: [a, b] };
}

function scale(coefficient: number, term: IntNode): IntNode {
  return coefficient === 1 ? term : { op: 'times', args: [int(coefficient), term] };
}

function sum(args: IntNode[]): IntNode {
  if (args.length > 1) return { op: 'sum', args };
  return args[0] ?? int(0);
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
