import type { BoolNode, IntNode } from '../nodes.js';

/** Σ weight · term + offset, where no term is a constant, a sum, a negation or a multiple of something. */
export interface LinearForm {
  readonly terms: ReadonlyMap<IntNode, number>;
  readonly offset: number;
}

type Part = readonly [node: IntNode, weight: number];

/** What a node is a weighted sum of, or undefined if it is a term or a constant. */
function partsOf(node: IntNode): readonly Part[] | undefined {
  if (node.op === 'sum') return node.args.map((argument) => [argument, 1]);
  if (node.op === 'neg') return [[node.args[0], -1]];
  if (node.op !== 'times') return undefined;
  const [left, right] = node.args;
  if (right.op === 'int') return [[left, right.value]];
  return left.op === 'int' ? [[right, left.value]] : undefined;
}

/** The linear form of a weighted sum of expressions. A term whose weights cancel stays, as it may be undefined. */
export function linearForm(sum: readonly Part[]): LinearForm {
  // A shared sum is expanded only when all its users have been, or nested sharing would take exponential time.
  const expansions = new Map(sum.map(([node]) => [node, partsOf(node)]));
  const users = new Map<IntNode, number>();
  const countUse = ([node]: Part): void => {
    users.set(node, (users.get(node) ?? 0) + 1);
    if (!expansions.has(node)) expansions.set(node, partsOf(node));
  };
  sum.forEach(countUse);
  for (const parts of expansions.values()) parts?.forEach(countUse);

  const terms = new Map<IntNode, number>();
  let offset = 0;
  const pending = [...sum];
  for (const [node, weight] of pending) {
    if (node.op === 'int') {
      offset += weight * node.value;
      continue;
    }
    const total = (terms.get(node) ?? 0) + weight;
    terms.set(node, total);
    const usersLeft = users.get(node)! - 1;
    users.set(node, usersLeft);
    const parts = expansions.get(node);
    if (!parts || usersLeft > 0) continue;
    terms.delete(node);
    for (const [part, factor] of parts) pending.push([part, factor * total]);
  }
  return { terms, offset };
}

/** The linear form of the left side of a comparison less its right side. */
export const differenceForm = ([left, right]: readonly [IntNode, IntNode]): LinearForm =>
  linearForm([
    [left, 1],
    [right, -1],
  ]);

/** A comparison or an implication as a form that must not be above 0. */
export function inequalityOf(node: BoolNode): LinearForm | undefined {
  if (node.op === 'implies')
    return differenceForm([
      { op: 'toInt', args: [node.args[0]] },
      { op: 'toInt', args: [node.args[1]] },
    ]);
  if (node.op !== 'le' && node.op !== 'lt') return undefined;
  const { terms, offset } = differenceForm(node.args);
  return { terms, offset: node.op === 'lt' ? offset + 1 : offset };
}

/** The expression of a weighted sum. */
export function nodeOfTerms(terms: readonly Part[], offset: number): IntNode {
  const products = terms.map(([term, value]): IntNode => ({
    op: 'times',
    args: [term, { op: 'int', value }],
  }));
  return { op: 'sum', args: [...products, { op: 'int', value: offset }] };
}
