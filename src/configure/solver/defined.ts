import type { Node } from '../../ir/nodes.js';
import { SIGNATURES, sortOf } from '../../ir/signatures.js';
import { fold, type Lookup } from '../../ir/structure.js';

const TOTAL = new Set<Node['op']>([
  'sum',
  'times',
  'neg',
  'abs',
  'card',
  'weight',
  'toInt',
  'intIf',
  'union',
]);

/** Whether it is plain to see that an expression has a value under every assignment. */
export function isAlwaysDefined(root: Node, lookUp: Lookup): boolean {
  return fold<boolean>(root, new Map(), (node, args) => {
    if (!('args' in node) || sortOf(SIGNATURES[node.op][0]) === 'bool') return true;
    if (node.op !== 'map') return TOTAL.has(node.op) && !args.includes(false);
    const keys = new Set(node.entries.map(([key]) => key));
    const names = node.args[0].op === 'intVar' ? lookUp(node.args[0].name)!.names : undefined;
    return names?.every((name) => keys.has(name)) ?? false;
  });
}
