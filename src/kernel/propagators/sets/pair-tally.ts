import { onBits, onMin } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  ALL_BITS,
  complement,
  countBits,
  FULL_WORD,
  type IntView,
  type Literal,
  lowestBits,
  maskOf,
  negate,
  type Word,
} from '../../core/literals.js';
import { WAKE } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';
import { bitsThen } from '../../learning/history.js';
import { bitsToCite, RAISED } from '../tally.js';

/** Which positions of a pair of words count. */
export const enum Counted {
  Both,
  Either,
  Differing,
}

const MAX_IMMEDIATE_WORDS = 2;

/** A hint that names a word, and is never `RAISED`. */
const forcedBy = (word: Word): number => ~word;
const forcingWord = (hint: number): Word => ~hint;

/**
 * The number of counted positions in two rows of words ≤ limit + offset: a bound on |a ∩ b|, |a ∪ b| or
 * |a △ b| with no set in between. Domain consistent. The hint of a ruled-out bit names the word that forced it.
 */
export class PairTally extends Propagator {
  constructor(
    readonly counted: Counted,
    readonly left: readonly Word[],
    readonly right: readonly Word[],
    readonly limit: IntView,
    readonly offset: number,
  ) {
    super();
  }

  attach(engine: Engine): void {
    const tag = this.left.length <= MAX_IMMEDIATE_WORDS ? 0 : WAKE;
    for (const word of [...this.left, ...this.right]) {
      onBits(engine, word, this.id, tag);
      if (this.counted === Counted.Differing) onBits(engine, complement(word), this.id, tag);
    }
    onMin(engine, negate(this.limit), this.id, tag);
  }

  override notify(engine: Engine): boolean {
    return this.propagate(engine);
  }

  propagate(engine: Engine): boolean {
    const { left, right, limit, counted } = this;
    const { bits } = engine;
    let used = 0 - this.offset;
    for (let i = 0; i < left.length; i++) used += countBits(countedBits(bits, counted, left[i], right[i]));
    if (!engine.setMin(limit, used, this.id, RAISED)) return false;
    if (used < engine.max(limit)) return true;
    for (let i = 0; i < left.length; i++) {
      const rest = ~countedBits(bits, counted, left[i], right[i]);
      if (!this.ruleOut(engine, left[i], right[i], rest) || !this.ruleOut(engine, right[i], left[i], rest))
        return false;
    }
    return true;
  }

  /** Keeps the positions in `rest` from counting, as far as that decides `word`. */
  private ruleOut(engine: Engine, word: Word, partner: Word, rest: number): boolean {
    const { bits } = engine;
    switch (this.counted) {
      case Counted.Both:
        return engine.setBits(complement(word), rest & bits[partner], this.id, forcedBy(partner));
      case Counted.Either:
        return engine.setBits(complement(word), rest, this.id, forcedBy(FULL_WORD));
      case Counted.Differing:
        return (
          engine.setBits(word, rest & bits[partner], this.id, forcedBy(partner)) &&
          engine.setBits(
            complement(word),
            rest & bits[complement(partner)],
            this.id,
            forcedBy(complement(partner)),
          )
        );
    }
  }

  override explain(engine: Engine, hint: number, fact: Literal): void {
    const { left, right, counted } = this;
    let missing = bitsToCite(engine, hint, fact, this.limit, this.offset);
    if (hint !== RAISED) engine.premises.bits(forcingWord(hint), maskOf(fact));
    // Cites positions at which both words were true.
    const citePairs = (a: Word, b: Word, among = ALL_BITS): number => {
      const cited = lowestBits(bitsThen(engine, a, bitsThen(engine, b, among)), missing);
      engine.premises.bits(a, cited).bits(b, cited);
      missing -= countBits(cited);
      return cited;
    };
    for (let i = 0; i < left.length && missing > 0; i++) {
      const [a, b] = [left[i], right[i]];
      if (counted === Counted.Both) citePairs(a, b);
      else if (counted === Counted.Either) citePairs(b, b, ~citePairs(a, a));
      else {
        citePairs(a, complement(b));
        citePairs(complement(a), b);
      }
    }
  }
}

function countedBits(bits: Int32Array, counted: Counted, a: Word, b: Word): number {
  if (counted === Counted.Both) return bits[a] & bits[b];
  if (counted === Counted.Either) return bits[a] | bits[b];
  return (bits[a] & bits[complement(b)]) | (bits[complement(a)] & bits[b]);
}
