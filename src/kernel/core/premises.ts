import { NO_FLOATS, NO_INTS, withRoom } from './arrays.js';
import type { Engine } from './engine.js';
import { type IntView, type Literal, maskOf, negate, packView, type Word, wordOf } from './literals.js';

export const END = -1;

/**
 * Lists of facts that explain prunings, linked on one stack so that lists can share their tails. A fact is
 * some bits of a word, or a lower bound. Adding does nothing while the engine records no reasons.
 */
export class Premises {
  /** A word, or a packed view. */
  targets = NO_INTS;
  /** A mask, or a bound. */
  values = NO_FLOATS;
  next = NO_INTS;
  /** The list being written. Assigning an earlier head drops what was added since. */
  head = END;
  size = 0;
  /** The part of the stack that trail entries refer to. */
  kept = 0;

  constructor(private readonly engine: Engine) {}

  private add(target: number, value: number): this {
    if (!this.engine.recording) return this;
    const index = this.size++;
    if (index === this.targets.length) {
      this.targets = withRoom(this.targets, index + 64);
      this.values = withRoom(this.values, index + 64);
      this.next = withRoom(this.next, index + 64);
    }
    this.targets[index] = target;
    this.values[index] = value;
    this.next[index] = this.head;
    this.head = index;
    return this;
  }

  bits(word: Word, mask: number): this {
    return mask === 0 ? this : this.add(word, mask);
  }

  literal(literal: Literal): this {
    return this.add(wordOf(literal), maskOf(literal));
  }

  atLeast(view: IntView, value: number): this {
    return this.add(packView(view), value);
  }

  atMost(view: IntView, value: number): this {
    return this.add(packView(negate(view)), 0 - value);
  }

  /** The present lower bound. */
  min(view: IntView): this {
    return this.add(packView(view), this.engine.lower[view]);
  }

  /** Both present bounds. */
  bounds(view: IntView): this {
    return this.min(view).min(negate(view));
  }
}
