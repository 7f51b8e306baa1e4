import type { Range } from '../../domain/ranges.js';
import { isVariable } from '../../ir/analysis/members.js';
import { rangeOfDomain, rangeOfOperation } from '../../ir/analysis/range-of.js';
import type { IntNode } from '../../ir/nodes.js';
import { fold, type Lookup } from '../../ir/structure.js';

/** What the declarations alone say of an expression, if the integers in `pins` have those values. */
export function declaredRange(root: IntNode, lookUp: Lookup, pins?: ReadonlyMap<string, number>): Range {
  return fold<Range>(root, new Map(), (node, args) => {
    if (!isVariable(node)) return rangeOfOperation(node, args);
    const pin = pins?.get(node.name);
    if (pin !== undefined) return [pin, pin];
    const { domain } = lookUp(node.name)!;
    return domain ? rangeOfDomain(domain) : rangeOfOperation(node, args);
  });
}
