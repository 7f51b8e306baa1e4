import { conjunctsOf } from '../ir/analysis/conjuncts.js';
import type { BoolNode, IntNode, IR, Node, SetNode } from '../ir/nodes.js';
import { objectivesOf } from '../ir/objectives.js';
import { SIGNATURES } from '../ir/signatures.js';

/** These are defined wherever their arguments are. */
const TOTAL: readonly Node['op'][] = [
  'sum',
  'neg',
  'abs',
  'times',
  'card',
  'weight',
  'union',
  'intersection',
  'difference',
  'symmetricDifference',
  'complement',
  'hull',
];

/** All that a solution must meet, with conjunctions taken apart. */
export function conditionsOf(ir: IR): BoolNode[] {
  return [...conjunctsOf(ir), ...objectivesAreDefined(ir)];
}

/** Says so term by term, since one condition on a whole objective would tie all its variables together. */
export function objectivesAreDefined(ir: IR): BoolNode[] {
  const conditions: BoolNode[] = [];
  const nodes = new Set<Node>(objectivesOf(ir).map(({ value }) => value));
  for (const node of nodes) {
    if (!('args' in node) || node.op === 'toInt') continue;
    const isExtreme = (node.op === 'minimum' || node.op === 'maximum') && node.args.length > 0;
    if (isExtreme || TOTAL.includes(node.op)) {
      for (const arg of node.args) nodes.add(arg);
    } else if (node.op === 'div' || node.op === 'mod') {
      nodes.add(node.args[0]);
      conditions.push({ op: 'ne', args: [node.args[1], { op: 'int', value: 0 }] });
    } else if (/^[ie]/.test(SIGNATURES[node.op])) {
      conditions.push({ op: 'eq', args: [node as IntNode, node as IntNode] });
    } else {
      conditions.push({ op: 'setEq', args: [node as SetNode, node as SetNode] });
    }
  }
  return conditions;
}
