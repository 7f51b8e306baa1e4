import type { AttributeUse, Node } from '../nodes.js';
import { argumentsOf } from '../structure.js';

export const attributeUseOf = (node: Node): AttributeUse | undefined =>
  'attribute' in node ? node.attribute : undefined;

/** The choice or the set whose attribute a node reads. */
export function subjectOf(node: Node): Node {
  const [first] = argumentsOf(node);
  const isPick = node.op === 'intElement' || node.op === 'setElement';
  return isPick && first?.op === 'map' ? first.args[0] : first;
}
