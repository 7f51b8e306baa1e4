import { type Landscape, type NodeId, NONE } from '../state/graph.js';
import { Move } from './move.js';

const MAX_SLOTS = 24;
/** Only a constraint on this few slots says who has to give way. */
const MAX_OPERANDS = 2;

/**
 * A Kempe chain: an exam moves to another period, those that it clashes with there move to the one that it left,
 * and so on, until nothing clashes.
 */
export class KempeChain extends Move {
  propose(): void {
    const { assignment } = this;
    const { evaluator, slots, values } = assignment;
    const { graph, touched, keptValues } = evaluator;
    const { starts, nodes } = graph.operands;
    const first = this.anySlot();
    const { grid } = slots.infos[first];
    const left = values[first];
    const entered = this.otherValue(first);
    if (!assignment.tryAssign(first, entered)) return;
    for (let movedBefore = 0; movedBefore < assignment.movedCount && assignment.movedCount < MAX_SLOTS;) {
      movedBefore = assignment.movedCount;
      evaluator.propagate();
      const count = evaluator.touchedCount;
      evaluator.work += count >> 2;
      for (let i = 0; i < count; i++) {
        const node = touched[i];
        const isNewClash = evaluator.isConstraint[node] === 1 && evaluator.values[node] > keptValues[node];
        if (!isNewClash || starts[node + 1] - starts[node] > MAX_OPERANDS) continue;
        for (let at = starts[node]; at < starts[node + 1]; at++) {
          const slot = graph.slots[nodes[at]];
          if (slot === NONE || slots.infos[slot].grid !== grid) continue;
          if (values[slot] === entered) assignment.tryAssign(slot, left);
          else if (values[slot] === left) assignment.tryAssign(slot, entered);
        }
      }
    }
  }
}

/** Whether some constraint is between two slots alone. */
export function hasClashes({ graph, constraints }: Landscape): boolean {
  const { starts, nodes } = graph.operands;
  const isPair = (node: NodeId): boolean => starts[node + 1] - starts[node] === MAX_OPERANDS;
  return constraints.some((node) => isPair(node) && graph.slots[nodes[starts[node]]] !== NONE);
}
