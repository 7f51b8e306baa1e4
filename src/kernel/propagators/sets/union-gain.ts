import { onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { complement, countBits, type IntView, type Literal, not, type Word } from '../../core/literals.js';
import { WAKE_LAST } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';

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

  attach(engine: Engine): void {
    for (const { literal } of this.parts.flat()) onTrue(engine, not(literal), this.id, WAKE_LAST);
    onMin(engine, this.size, this.id, WAKE_LAST);
  }

  propagate(engine: Engine): boolean {
    const { columns, parts, size } = this;
    this.gains.fill(-1);
    const bests = parts.map((part) => this.bestGain(engine, part));
    let most = 0;
    for (const best of bests) most += best;
    for (const column of columns) most += countBits(engine.bits[column[0]]);
    // The bound holds for any set in place of the known elements, so those are no premises.
    const why = engine.because();
    if (engine.recording) this.citeAbsences(engine, bests);
    if (!engine.setMax(size, most)) return false;
    const slack = most - engine.min(size);
    why.min(size);
    return parts.every((part, i) =>
      part.every(
        ({ item, literal }) =>
          !engine.isOpen(literal) ||
          bests[i] - this.gainOf(engine, item) <= slack ||
          engine.set(not(literal)),
      ),
    );
  }

  private bestGain(engine: Engine, part: readonly Alternative[]): number {
    let best = 0;
    for (const { item, literal } of part)
      if (!engine.isFalse(literal)) best = Math.max(best, this.gainOf(engine, item));
    return best;
  }

  private gainOf(engine: Engine, item: number): number {
    const { columns, gains } = this;
    const { bits } = engine;
    if (gains[item] >= 0) return gains[item];
    let gain = 0;
    for (let i = 0; i < columns.length; i++)
      gain += countBits(~(bits[complement(columns[i][item + 1])] | bits[columns[i][0]]));
    engine.fuel -= columns.length >> 4;
    return (gains[item] = gain);
  }

  private citeAbsences(engine: Engine, bests: readonly number[]): void {
    this.parts.forEach((part, i) => {
      for (const { item, literal } of part) {
        if (engine.isFalse(literal) && this.gainOf(engine, item) > bests[i])
          engine.premises.literal(not(literal));
      }
    });
  }
}
