// `Seats => Seats <= 5` bounds Seats everywhere, since it is 0 unless it is selected. Propagation cannot see that,
// and without bounds a product of two variables is too wide to compile. So the rule says it outright.

import type { BoolNode, IntNode } from '../../../ir/nodes.js';
import type { Feature } from '../feature-types.js';
import { all, conjunctsOf, int } from '../../nodes.js';
import type { Values } from './values.js';

/** The condition, and the bounds that it sets on variables under the premise that their features are selected. */
export function withImpliedBounds(
  condition: BoolNode,
  values: Values,
  features: ReadonlyMap<string, Feature>,
): BoolNode {
  const bounds: BoolNode[] = [];

  /** Whether a variable is 0 wherever a premise fails. */
  function vanishes(variable: IntNode, premise: BoolNode): boolean {
    if (premise.op !== 'member' || premise.args[0].op !== 'name') return false;
    const needed = premise.args[0].name;
    let name = values.featureOf(variable);
    while (name !== undefined && name !== needed) name = features.get(name)!.parent;
    return name === needed;
  }

  function visit(part: BoolNode, premises: readonly BoolNode[]): void {
    if (part.op === 'and') part.args.forEach((arg) => visit(arg, premises));
    else if (part.op === 'implies') visit(part.args[1], [...premises, ...conjunctsOf(part.args[0])]);
    else if (part.op === 'le' && premises.length > 0) {
      const [a, b] = part.args;
      const isZeroElsewhere = (variable: IntNode): boolean =>
        premises.every((premise) => vanishes(variable, premise));
      if (b.op === 'int' && isZeroElsewhere(a))
        bounds.push({ op: 'le', args: [a, int(Math.max(b.value, 0))] });
      if (a.op === 'int' && isZeroElsewhere(b))
        bounds.push({ op: 'le', args: [int(Math.min(a.value, 0)), b] });
    }
  }

  visit(condition, []);
  return all([condition, ...bounds]);
}
