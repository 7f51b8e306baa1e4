import { newCells, onMin, onSomeBits } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { countBits, type IntView, lowestBits, type Word } from '../core/literals.js';
import { WAKE } from '../core/network.js';
import { Propagator } from '../core/propagator.js';
import { bitsThen, minThen } from '../learning/history.js';

/** The hints of a count: it raised its limit's lower bound, or it is full and ruled out the rest. */
export const RAISED = 0;
export const FULL = 1;

/** How many of the counted bits an explanation must cite. A full count also rests on its limit. */
export function bitsToCite(k: Engine, hint: number, fact: number, limit: IntView, offset: number): number {
  if (hint === RAISED) return fact + offset;
  const bound = minThen(k, limit ^ 1);
  k.premises.atLeast(limit ^ 1, bound);
  return offset - bound;
}

/** Recounting this many words is quicker than keeping a counter. */
const MAX_RECOUNTED_WORDS = 2;
const NO_COUNTER = -1;

/** The number of true bits under the masks ≤ limit + offset. Domain consistent, and O(1) an event. */
export class Tally extends Propagator {
  private counter = NO_COUNTER;

  constructor(
    private readonly words: readonly Word[],
    private readonly masks: readonly number[],
    private readonly limit: IntView,
    private readonly offset: number,
  ) {
    super();
  }

  attach(k: Engine): void {
    if (this.words.length > MAX_RECOUNTED_WORDS) this.counter = newCells(k);
    this.words.forEach((word, index) => onSomeBits(k, word, this.masks[index], this.id, index));
    onMin(k, this.limit ^ 1, this.id, WAKE);
  }

  override start(k: Engine): void {
    if (this.counter !== NO_COUNTER) k.setCell(this.counter, this.recount(k));
  }

  override notify(k: Engine, index: number, fresh: number): boolean {
    const { counter } = this;
    if (counter === NO_COUNTER) return this.propagate(k);
    const counted = fresh & this.masks[index];
    if (counted === 0) return true;
    const count = k.cell(counter) + countBits(counted);
    k.setCell(counter, count);
    if (count - this.offset < k.min(this.limit)) return true;
    if (count - this.offset >= k.max(this.limit) && k.starting.length === 0) return this.propagate(k);
    k.queue.push(this.id);
    return true;
  }

  propagate(k: Engine): boolean {
    const { words, masks, limit, counter } = this;
    const used = (counter === NO_COUNTER ? this.recount(k) : k.cell(counter)) - this.offset;
    if (!k.setMin(limit, used, this.id, RAISED)) return false;
    if (used < k.max(limit)) return true;
    k.fuel -= words.length >> 3;
    for (let i = 0; i < words.length; i++)
      k.setBits(words[i] ^ 1, masks[i] & ~k.bits[words[i]], this.id, FULL);
    return true;
  }

  private recount(k: Engine): number {
    const { words, masks } = this;
    let count = 0;
    for (let i = 0; i < words.length; i++) count += countBits(k.bits[words[i]] & masks[i]);
    return count;
  }

  override explain(k: Engine, hint: number, fact: number): void {
    const { words, masks } = this;
    let left = bitsToCite(k, hint, fact, this.limit, this.offset);
    for (let i = 0; i < words.length && left > 0; i++) {
      const cited = lowestBits(bitsThen(k, words[i], masks[i]), left);
      k.premises.bits(words[i], cited);
      left -= countBits(cited);
    }
  }
}
