import { onMin, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { countBits, type IntView, type Literal, not, type Word } from '../core/literals.js';
import { WAKE_LAST } from '../core/network.js';
import { Propagator } from '../core/propagator.js';

/** One way to fill a part of a union: with the item of this index, where the literal is true. */
export interface Alternative {
  readonly item: number;
  readonly literal: Literal;
}

/**
 * size ≤ what a union is known to hold, plus the most that each part could add to that. A part is one of its
 * alternatives. Each column is a word of the union, then one of each item, a constant. It only adds pruning.
 */
export class UnionGain extends Propagator {
  /** Scratch for one run: by item, how many elements it could add, or -1 until that is needed. */
  private readonly gains: Int32Array;

  constructor(
    private readonly columns: readonly (readonly Word[])[],
    private readonly parts: readonly (readonly Alternative[])[],
    private readonly size: IntView,
  ) {
    super();
    this.gains = new Int32Array(columns[0].length - 1);
  }

  attach(k: Engine): void {
    for (const { literal } of this.parts.flat()) onTrue(k, not(literal), this.id, WAKE_LAST);
    onMin(k, this.size, this.id, WAKE_LAST);
  }

  propagate(k: Engine): boolean {
    const { columns, parts, size } = this;
    this.gains.fill(-1);
    const bests = parts.map((part) => this.bestGain(k, part));
    let most = 0;
    for (const best of bests) most += best;
    for (const column of columns) most += countBits(k.bits[column[0]]);
    // The bound holds for any set in place of the known elements, so those are no premises.
    const why = k.because();
    if (k.recording) this.citeAbsences(k, bests);
    if (!k.setMax(size, most)) return false;
    const slack = most - k.min(size);
    why.min(size);
    return parts.every((part, i) =>
      part.every(
        ({ item, literal }) =>
          !k.isOpen(literal) || bests[i] - this.gainOf(k, item) <= slack || k.set(not(literal)),
      ),
    );
  }

  private bestGain(k: Engine, part: readonly Alternative[]): number {
    let best = 0;
    for (const { item, literal } of part)
      if (!k.isFalse(literal)) best = Math.max(best, this.gainOf(k, item));
    return best;
  }

  private gainOf(k: Engine, item: number): number {
    const { columns, gains } = this;
    const { bits } = k;
    if (gains[item] >= 0) return gains[item];
    let gain = 0;
    for (let i = 0; i < columns.length; i++)
      gain += countBits(~(bits[columns[i][item + 1] ^ 1] | bits[columns[i][0]]));
    k.fuel -= columns.length >> 4;
    return (gains[item] = gain);
  }

  private citeAbsences(k: Engine, bests: readonly number[]): void {
    this.parts.forEach((part, i) => {
      for (const { item, literal } of part) {
        if (k.isFalse(literal) && this.gainOf(k, item) > bests[i]) k.premises.literal(not(literal));
      }
    });
  }
}
