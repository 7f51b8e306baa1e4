import { NONE } from '../state/graph.js';
import { Move } from './move.js';

/** One slot takes another value: a guest moves, or a set gains or loses an element. */
export class Change extends Move {
  propose(): void {
    const slot = this.anySlot();
    this.assignment.tryAssign(slot, this.otherValue(slot));
  }
}

/** Two slots of a row trade values, which keeps the size of every set. */
export class Swap extends Move {
  propose(): void {
    const { assignment } = this;
    const slot = this.anySlot();
    const firstGroup = assignment.slots.firstGroups[slot];
    let other = firstGroup === NONE ? NONE : this.anyHolder(firstGroup + this.otherValue(slot));
    if (other === NONE) {
      const { grid, row } = assignment.slots.infos[slot];
      other = grid.rows[row][this.random.below(grid.rows[row].length)];
    }
    assignment.trySwap(slot, other);
  }
}
