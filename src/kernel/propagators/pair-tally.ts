import { onBits, onMin } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  ALL_BITS,
  countBits,
  type IntView,
  type Literal,
  lowestBits,
  maskOf,
  type Word,
} from '../core/literals.js';
import { WAKE } from '../core/network.js';
import { Propagator } from '../core/propagator.js';
import { bitsThen } from '../learning/history.js';
import { bitsToCite, RAISED } from './tally.js';

/** Which positions of a pair of words count. */
export const enum Counted {
  Both,
  Either,
  Differing,
}

const MAX_IMMEDIATE_WORDS = 2;

/**
 * The number of counted positions in two rows of words ≤ limit + offset: a bound on |a ∩ b|, |a ∪ b| or
 * |a △ b| with no set in between. Domain consistent. The hint of a ruled-out bit is `~partner`, the word that forced it.
 */
export class PairTally extends Propagator {
  constructor(
    private readonly counted: Counted,
    private readonly left: readonly Word[],
    private readonly right: readonly Word[],
    private readonly limit: IntView,
    private readonly offset: number,
  ) {
    super();
  }

  attach(k: Engine): void {
    const tag = this.left.length <= MAX_IMMEDIATE_WORDS ? 0 : WAKE;
    for (const word of [...this.left, ...this.right]) {
      onBits(k, word, this.id, tag);
      if (this.counted === Counted.Differing) onBits(k, word ^ 1, this.id, tag);
    }
    onMin(k, this.limit ^ 1, this.id, tag);
  }

  override notify(k: Engine): boolean {
    return this.propagate(k);
  }

  propagate(k: Engine): boolean {
    const { left, right, limit, counted } = this;
    const { bits } = k;
    let used = 0 - this.offset;
    for (let i = 0; i < left.length; i++) used += countBits(countedBits(bits, counted, left[i], right[i]));
    if (!k.setMin(limit, used, this.id, RAISED)) return false;
    if (used < k.max(limit)) return true;
    for (let i = 0; i < left.length; i++) {
      const rest = ~countedBits(bits, counted, left[i], right[i]);
      if (!this.ruleOut(k, left[i], right[i], rest) || !this.ruleOut(k, right[i], left[i], rest))
        return false;
    }
    return true;
  }

  /** Keeps the positions in `rest` from counting, as far as that decides `word`. */
  private ruleOut(k: Engine, word: Word, partner: Word, rest: number): boolean {
    const { bits } = k;
    switch (this.counted) {
      case Counted.Both:
        return k.setBits(word ^ 1, rest & bits[partner], this.id, ~partner);
      case Counted.Either:
        return k.setBits(word ^ 1, rest, this.id, ~0);
      case Counted.Differing:
        return (
          k.setBits(word, rest & bits[partner], this.id, ~partner) &&
          k.setBits(word ^ 1, rest & bits[partner ^ 1], this.id, ~(partner ^ 1))
        );
    }
  }

  override explain(k: Engine, hint: number, fact: Literal): void {
    const { left, right, counted } = this;
    let missing = bitsToCite(k, hint, fact, this.limit, this.offset);
    if (hint !== RAISED) k.premises.bits(~hint, maskOf(fact));
    // Cites positions at which both words were true.
    const citePairs = (a: Word, b: Word, among = ALL_BITS): number => {
      const cited = lowestBits(bitsThen(k, a, bitsThen(k, b, among)), missing);
      k.premises.bits(a, cited).bits(b, cited);
      missing -= countBits(cited);
      return cited;
    };
    for (let i = 0; i < left.length && missing > 0; i++) {
      const [a, b] = [left[i], right[i]];
      if (counted === Counted.Both) citePairs(a, b);
      else if (counted === Counted.Either) citePairs(b, b, ~citePairs(a, a));
      else {
        citePairs(a, b ^ 1);
        citePairs(a ^ 1, b);
      }
    }
  }
}

function countedBits(bits: Int32Array, counted: Counted, a: Word, b: Word): number {
  if (counted === Counted.Both) return bits[a] & bits[b];
  if (counted === Counted.Either) return bits[a] | bits[b];
  return (bits[a] & bits[b ^ 1]) | (bits[a ^ 1] & bits[b]);
}
