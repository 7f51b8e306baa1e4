import { newCells, onMin, onSomeBits } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { complement, countBits, type IntView, lowestBits, negate, type Word } from '../core/literals.js';
import { WAKE } from '../core/network.js';
import { Propagator } from '../core/propagator.js';
import { bitsThen, minThen } from '../learning/history.js';

/** The hints of a count: it raised its limit's lower bound, or it is full and ruled out the rest. */
export const RAISED = 0;
export const FULL = 1;

/** How many of the counted bits an explanation must cite. A full count also rests on its limit. */
export function bitsToCite(
  engine: Engine,
  hint: number,
  fact: number,
  limit: IntView,
  offset: number,
): number {
  if (hint === RAISED) return fact + offset;
  const bound = minThen(engine, negate(limit));
  engine.premises.atLeast(negate(limit), bound);
  return offset - bound;
}

/** Recounting this many words is quicker than keeping a counter. */
const MAX_RECOUNTED_WORDS = 2;
const NO_COUNTER = -1;

/** The number of true bits under the masks ≤ limit + offset. Domain consistent, and O(1) an event. */
export class Tally extends Propagator {
  private counter = NO_COUNTER;

  constructor(
    readonly words: readonly Word[],
    readonly masks: readonly number[],
    readonly limit: IntView,
    readonly offset: number,
  ) {
    super();
  }

  attach(engine: Engine): void {
    if (this.words.length > MAX_RECOUNTED_WORDS) this.counter = newCells(engine);
    this.words.forEach((word, index) => onSomeBits(engine, word, this.masks[index], this.id, index));
    onMin(engine, negate(this.limit), this.id, WAKE);
  }

  override start(engine: Engine): void {
    if (this.counter !== NO_COUNTER) engine.setCell(this.counter, this.recount(engine));
    engine.fuel -= this.words.length >> 1;
  }

  override notify(engine: Engine, index: number, fresh: number): boolean {
    const { counter } = this;
    if (counter === NO_COUNTER) return this.propagate(engine);
    const counted = fresh & this.masks[index];
    if (counted === 0) return true;
    const count = engine.cell(counter) + countBits(counted);
    engine.setCell(counter, count);
    if (count - this.offset < engine.min(this.limit)) return true;
    if (count - this.offset >= engine.max(this.limit) && engine.starting.length === 0)
      return this.propagate(engine);
    engine.queue.push(this.id);
    return true;
  }

  propagate(engine: Engine): boolean {
    const { words, masks, limit, counter } = this;
    const used = (counter === NO_COUNTER ? this.recount(engine) : engine.cell(counter)) - this.offset;
    if (!engine.setMin(limit, used, this.id, RAISED)) return false;
    if (used < engine.max(limit)) return true;
    engine.fuel -= words.length >> 3;
    for (let i = 0; i < words.length; i++)
      engine.setBits(complement(words[i]), masks[i] & ~engine.bits[words[i]], this.id, FULL);
    return true;
  }

  private recount(engine: Engine): number {
    const { words, masks } = this;
    let count = 0;
    for (let i = 0; i < words.length; i++) count += countBits(engine.bits[words[i]] & masks[i]);
    return count;
  }

  override explain(engine: Engine, hint: number, fact: number): void {
    const { words, masks } = this;
    let left = bitsToCite(engine, hint, fact, this.limit, this.offset);
    for (let i = 0; i < words.length && left > 0; i++) {
      const cited = lowestBits(bitsThen(engine, words[i], masks[i]), left);
      engine.premises.bits(words[i], cited);
      left -= countBits(cited);
    }
  }
}
