import type { BoolNode, IntNode, SetNode } from '../../ir/nodes.js';

/** The name of the set of selected features. */
export const FEATURES = 'features';

const SELECTED: SetNode = { op: 'setVar', name: FEATURES };

/** The total weight of those among some features that are selected. */
export const weightOf = (weights: readonly (readonly [string, number])[]): IntNode => ({
  op: 'weight',
  args: [SELECTED],
  weights,
});

/** The condition that a feature is selected, as one node that all rules share. */
export class Selections {
  private readonly nodes = new Map<string, BoolNode>();
  private readonly negations = new Map<string, BoolNode>();

  of(name: string): BoolNode {
    let node = this.nodes.get(name);
    if (!node) this.nodes.set(name, (node = { op: 'member', args: [{ op: 'name', name }, SELECTED] }));
    return node;
  }

  /** Likewise, that it is not. */
  against(name: string): BoolNode {
    let node = this.negations.get(name);
    if (!node) this.negations.set(name, (node = { op: 'not', args: [this.of(name)] }));
    return node;
  }
}
