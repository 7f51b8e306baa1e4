import { firstAtLeast } from '../../core/arrays.js';
import { onBits, onMin } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  ALL_BITS,
  complement,
  highestBit,
  type IntView,
  lowestBit,
  negate,
  type Word,
} from '../../core/literals.js';
import type { SetLayout } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';
import { bitOf, blockOf, elementAt } from '../../variables/blocks.js';

/** The tags of its subscriptions; those of the pieces that lose values are their numbers, after these. */
const enum Tag {
  Bound,
  Taken,
  FirstPiece,
}

/** A set of words holds just the value of `x`. Domain consistent, and one run leaves nothing more to do. */
export class ValueBounds extends Propagator {
  private readonly blocks: readonly number[];
  private readonly words: readonly Word[];

  constructor(
    private readonly x: IntView,
    { firstBlocks, slots }: SetLayout,
  ) {
    super();
    this.blocks = firstBlocks;
    this.words = slots;
  }

  attach(engine: Engine): void {
    for (const view of [this.x, negate(this.x)]) onMin(engine, view, this.id, Tag.Bound);
    this.words.forEach((word, piece) => {
      onBits(engine, word, this.id, Tag.Taken);
      onBits(engine, complement(word), this.id, Tag.FirstPiece + piece);
    });
  }

  override notify(engine: Engine, tag: number, change: number): boolean {
    if (engine.isOwnEvent(this.id)) return true;
    if (tag >= Tag.FirstPiece) {
      const first = elementAt(this.blocks[tag - Tag.FirstPiece], 0);
      if (!hasBit(change, engine.min(this.x) - first) && !hasBit(change, engine.max(this.x) - first))
        return true;
    }
    engine.queue.push(this.id);
    return true;
  }

  propagate(engine: Engine): boolean {
    const { x, words, blocks } = this;
    const { bits } = engine;
    engine.fuel -= 2 + (words.length >> 2);
    for (let piece = 0; piece < words.length; piece++) {
      const taken = bits[words[piece]];
      if (taken === 0) continue;
      const value = elementAt(blocks[piece], lowestBit(taken));
      engine.because().bits(words[piece], taken & -taken);
      if (!engine.setMin(x, value) || !engine.setMax(x, value)) return false;
    }
    if (!this.raiseMin(engine) || !this.lowerMax(engine)) return false;
    if (!engine.isFixed(x)) return true;
    const value = engine.min(x);
    engine.because().bounds(x);
    return engine.setBits(words[firstAtLeast(blocks, blockOf(value))], 1 << bitOf(value));
  }

  /** Rules out the values below the lower bound, and raises it to the first value that is left. */
  private raiseMin(engine: Engine): boolean {
    const { x, words, blocks } = this;
    const low = engine.min(x);
    const why = engine.because().min(x);
    for (let piece = 0; piece < words.length; piece++) {
      const first = elementAt(blocks[piece], 0);
      const absent = complement(words[piece]);
      const below = lowBits(low - first);
      if (!engine.setBits(absent, below)) return false;
      const possible = ~engine.bits[absent];
      const skipped = possible === 0 ? 32 : lowestBit(possible);
      why.bits(absent, lowBits(skipped) & ~below);
      if (possible !== 0) return engine.setMin(x, first + skipped);
    }
    return engine.fail();
  }

  /** The mirror image of `raiseMin`. */
  private lowerMax(engine: Engine): boolean {
    const { x, words, blocks } = this;
    const high = engine.max(x);
    const why = engine.because().min(negate(x));
    for (let piece = words.length - 1; piece >= 0; piece--) {
      const first = elementAt(blocks[piece], 0);
      const absent = complement(words[piece]);
      const above = ~lowBits(high + 1 - first);
      if (!engine.setBits(absent, above)) return false;
      const possible = ~engine.bits[absent];
      const last = highestBit(possible);
      why.bits(absent, ~lowBits(last + 1) & ~above);
      if (possible !== 0) return engine.setMax(x, first + last);
    }
    return engine.fail();
  }
}

/** A mask of the lowest `count` bits, for any count. */
const lowBits = (count: number): number => (count <= 0 ? 0 : count >= 32 ? ALL_BITS : ~(ALL_BITS << count));

const hasBit = (mask: number, bit: number): boolean => bit >= 0 && bit < 32 && (mask & (1 << bit)) !== 0;
