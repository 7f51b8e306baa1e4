import { NO_FLOATS, NO_INTS, withRoom } from './arrays.js';

/** Why a fact holds. A reason that is not negative is the id of the propagator to ask. */
export const enum Reason {
  /** A decision, or a branch taken because its sibling is done. */
  None = -1,
  /** The hint is a stored clause. */
  Clause = -2,
  /** The hint is a true literal. */
  Literal = -3,
  /** The hint is a word in which the same bit is true. */
  SameBit = -4,
  /** The literal stands for a bound that holds. */
  Bound = -5,
  /** The premises begun by the latest `because()`. */
  Stated = -6,
  /** All the decisions so far. */
  Path = -7,
}

/** The changes since the root, oldest first. It is also the queue of events, which are read from `head`. */
export class Trail {
  size = 0;
  head = 0;
  /** A word, or a packed view. */
  targets = NO_INTS;
  /** A word's new bits; for a bound under learning, the view's previous entry. */
  changes = NO_INTS;
  oldBounds = NO_FLOATS;
  newBounds = NO_FLOATS;
  // Written only under learning.
  reasons = NO_INTS;
  hints = NO_INTS;
  levels = NO_INTS;

  /** Appends an entry and returns its index. */
  push(target: number): number {
    const entry = this.size++;
    if (entry === this.targets.length) this.grow(entry + 64);
    this.targets[entry] = target;
    return entry;
  }

  private grow(length: number): void {
    this.targets = withRoom(this.targets, length);
    this.changes = withRoom(this.changes, length);
    this.oldBounds = withRoom(this.oldBounds, length);
    this.newBounds = withRoom(this.newBounds, length);
    this.reasons = withRoom(this.reasons, length);
    this.hints = withRoom(this.hints, length);
    this.levels = withRoom(this.levels, length);
  }
}
