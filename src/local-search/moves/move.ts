import type { Assignment } from '../state/assignment.js';
import { NONE, type Slot } from '../state/graph.js';
import type { Random } from '../random.js';

/** One kind of move. */
export abstract class Move {
  constructor(
    protected readonly assignment: Assignment,
    protected readonly random: Random,
  ) {}

  /** Puts a random move on trial, or none. It will be kept if it raises the price by no more than `allowance`. */
  abstract propose(allowance: number): void;

  protected anySlot(): Slot {
    const { movable } = this.assignment.slots;
    return movable[this.random.below(movable.length)];
  }

  protected otherValue(slot: Slot): number {
    return this.assignment.slots.otherValue(slot, this.assignment.values[slot], this.random);
  }

  /** A random slot of a group, or `NONE`. */
  protected anyHolder(group: number): Slot {
    const holders = this.assignment.holdersOf(group);
    return holders.length === 0 ? NONE : holders[this.random.below(holders.length)];
  }

  /** What a value costs by itself, apart from what it does to the nodes above. */
  protected priceOf(slot: Slot, value: number): number {
    const atom = this.assignment.slots.atomOf(slot, value);
    return atom === NONE ? 0 : this.assignment.evaluator.prices[atom];
  }

  /** Of a few random values for a slot, the one whose own price is least. */
  protected cheapValue(slot: Slot, tries: number): number {
    let cheapest = 0;
    let leastPrice = Infinity;
    for (let left = tries; left > 0; left--) {
      const value = this.otherValue(slot);
      const price = this.priceOf(slot, value);
      if (price >= leastPrice) continue;
      cheapest = value;
      leastPrice = price;
    }
    return cheapest;
  }
}
