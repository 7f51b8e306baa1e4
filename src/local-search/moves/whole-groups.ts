import { NONE, type Slot } from '../state/graph.js';
import { Move } from './move.js';

/** How many homes are compared for a slot whose group is dissolved, at most. */
const HOME_TRIES = 12;
const MAX_ATTRACTED = 64;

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

/** A value loses all its slots in a row to cheap values that are in use: a bin is emptied, or a depot closed. */
export class Dissolve extends Move {
  propose(): void {
    const { assignment } = this;
    const { slots, keptValues } = assignment;
    const first = this.anySlot();
    const { grid, row } = slots.infos[first];
    if (!slots.isListed(first) || keptValues[first] === grid.vacant) return;
    const tries = 1 + this.random.below(HOME_TRIES);
    for (const holder of assignment.holdersOf(slots.firstGroups[first] + keptValues[first])) {
      assignment.tryAssign(holder, this.cheapHome(holder, grid.rows[row], tries));
    }
  }

  private cheapHome(slot: Slot, row: readonly Slot[], tries: number): number {
    const { keptValues, evaluator } = this.assignment;
    let home = keptValues[slot];
    let leastPrice = Infinity;
    for (let left = tries; left > 0; left--) {
      const value = keptValues[row[this.random.below(row.length)]] ?? home;
      const price = value === keptValues[slot] ? Infinity : this.priceOf(slot, value);
      if (price >= leastPrice) continue;
      home = value;
      leastPrice = price;
    }
    evaluator.work += tries >> 1;
    return home;
  }
}

/** A value takes all the slots of a row for which it is cheaper than their own: a depot is opened. */
export class Attract extends Move {
  propose(): void {
    const { assignment } = this;
    const first = this.anySlot();
    if (!assignment.slots.isListed(first)) return;
    const { grid, row } = assignment.slots.infos[first];
    const value = this.otherValue(first);
    for (const slot of grid.rows[row]) {
      if (assignment.movedCount === MAX_ATTRACTED) break;
      const isCheaper =
        slot !== NONE && this.priceOf(slot, value) < this.priceOf(slot, assignment.values[slot]);
      if (isCheaper) assignment.tryAssign(slot, value);
    }
    assignment.evaluator.work += grid.rows[row].length >> 1;
  }
}
