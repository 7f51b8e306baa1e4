import type { Range } from '../../domain/ranges.js';
import type { IntNode, IR, Node } from '../nodes.js';
import { argumentsOf, fold, variableLookup } from '../structure.js';
import { boundsOf } from './bounds.js';
import { rangeOfDomain, rangeOfOperation } from './range-of.js';

/** A range that holds an integer's value in every solution. It is quick, as it does not look into conditions. */
export function roughRange(ir: IR, root: IntNode): Range {
  const lookup = variableLookup(ir.variables);
  const rangeOf = (node: Node, args: Range[]): Range => {
    if (node.op === 'setVar') return rangeOfDomain(boundsOf(ir).implied(node));
    const domain = node.op === 'intVar' ? lookup(node.name)!.domain : undefined;
    return domain ? rangeOfDomain(domain) : rangeOfOperation(node, args);
  };
  return fold(root, new Map(), rangeOf, (node) => (node.op === 'toInt' ? [] : argumentsOf(node)));
}
