import { NONE } from '../graph.js';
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

/** Two values trade all their slots in a row: two teams trade projects, or a site takes over from another. */
export class Relabel extends Move {
  propose(): void {
    const { assignment } = this;
    const slot = this.anySlot();
    const firstGroup = assignment.slots.firstGroups[slot];
    if (firstGroup === NONE) return;
    const first = assignment.values[slot];
    const second = this.otherValue(slot);
    const { vacant } = assignment.slots.infos[slot].grid;
    if (first === vacant || second === vacant) return;
    for (const holder of assignment.holdersOf(firstGroup + first)) assignment.tryAssign(holder, second);
    for (const holder of assignment.holdersOf(firstGroup + second)) assignment.tryAssign(holder, first);
  }
}

/** A value loses all its slots in a row to values that are in use: a bin is emptied, or a site closed. */
export class Dissolve extends Move {
  propose(): void {
    const { assignment, random } = this;
    const { slots, keptValues } = assignment;
    const first = this.anySlot();
    const { grid, row } = slots.infos[first];
    if (!slots.isListed(first) || keptValues[first] === grid.vacant) return;
    const others = grid.rows[row];
    for (const holder of assignment.holdersOf(slots.firstGroups[first] + keptValues[first])) {
      const other = others[random.below(others.length)];
      if (other !== NONE) assignment.tryAssign(holder, keptValues[other]);
    }
  }
}
