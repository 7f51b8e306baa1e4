import { onBits, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  ALL_BITS,
  complement,
  type Literal,
  lowestBit,
  maskOf,
  not,
  type Word,
  wordOf,
} from '../../core/literals.js';
import { WAKE } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';

const UNIT = -1;
const MAX_IMMEDIATE_WORDS = 3;

/** guard → at each of the 32 bits, some word is true. Unit propagation, at all the bits at once. */
export class WordClause extends Propagator {
  constructor(
    readonly words: readonly Word[],
    readonly guard: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    const tag = this.words.length <= MAX_IMMEDIATE_WORDS ? 0 : WAKE;
    for (const word of this.words) onBits(engine, complement(word), this.id, tag);
    onTrue(engine, this.guard, this.id, tag);
  }

  propagate(engine: Engine): boolean {
    const { words, guard } = this;
    const { bits } = engine;
    let hasOne = 0;
    let hasTwo = 0;
    let satisfied = 0;
    engine.fuel -= words.length >> 3;
    for (let i = 0; i < words.length; i++) {
      const possible = ~bits[complement(words[i])];
      hasTwo |= hasOne & possible;
      hasOne |= possible;
      satisfied |= bits[words[i]];
    }
    if (hasOne !== ALL_BITS) return engine.set(not(guard), this.id, lowestBit(~hasOne));
    const unit = ~(hasTwo | satisfied);
    if (unit === 0 || !engine.isTrue(guard)) return true;
    for (let i = 0; i < words.length; i++)
      engine.setBits(words[i], unit & ~bits[complement(words[i])], this.id, UNIT);
    return true;
  }

  override explain(engine: Engine, violatedBit: number, literal: Literal): void {
    const isUnit = violatedBit === UNIT;
    if (isUnit) engine.premises.literal(this.guard);
    for (const word of this.words) {
      if (!isUnit || word !== wordOf(literal))
        engine.premises.bits(complement(word), maskOf(isUnit ? literal : violatedBit));
    }
  }
}
