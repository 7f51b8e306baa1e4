import { onBits, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { ALL_BITS, type Literal, lowestBit, maskOf, not, type Word, wordOf } from '../core/literals.js';
import { WAKE } from '../core/network.js';
import { Propagator } from '../core/propagator.js';

const UNIT = -1;
const MAX_IMMEDIATE_WORDS = 3;

/** guard → at each of the 32 bits, some word is true. Unit propagation, at all the bits at once. */
export class WordClause extends Propagator {
  constructor(
    private readonly words: readonly Word[],
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(k: Engine): void {
    const tag = this.words.length <= MAX_IMMEDIATE_WORDS ? 0 : WAKE;
    for (const word of this.words) onBits(k, word ^ 1, this.id, tag);
    onTrue(k, this.guard, this.id, tag);
  }

  propagate(k: Engine): boolean {
    const { words, guard } = this;
    const { bits } = k;
    let hasOne = 0;
    let hasTwo = 0;
    let satisfied = 0;
    for (let i = 0; i < words.length; i++) {
      const possible = ~bits[words[i] ^ 1];
      hasTwo |= hasOne & possible;
      hasOne |= possible;
      satisfied |= bits[words[i]];
    }
    if (hasOne !== ALL_BITS) return k.set(not(guard), this.id, lowestBit(~hasOne));
    const unit = ~(hasTwo | satisfied);
    if (unit === 0 || !k.isTrue(guard)) return true;
    for (let i = 0; i < words.length; i++) k.setBits(words[i], unit & ~bits[words[i] ^ 1], this.id, UNIT);
    return true;
  }

  override explain(k: Engine, violatedBit: number, literal: Literal): void {
    const isUnit = violatedBit === UNIT;
    if (isUnit) k.premises.literal(this.guard);
    for (const word of this.words) {
      if (!isUnit || word !== wordOf(literal))
        k.premises.bits(word ^ 1, maskOf(isUnit ? literal : violatedBit));
    }
  }
}
