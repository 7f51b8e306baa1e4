import type { BoolNode, IR } from '../nodes.js';

/** The conditions that every solution meets, with conjunctions taken apart. Each comes once. */
export function conjunctsOf(ir: IR): BoolNode[] {
  const nodes = new Set(ir.constraints.map(({ condition }) => condition));
  const conjuncts: BoolNode[] = [];
  for (const node of nodes) {
    if (node.op === 'and') for (const argument of node.args) nodes.add(argument);
    else conjuncts.push(node);
  }
  return conjuncts;
}
