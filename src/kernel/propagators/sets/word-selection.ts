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
import { WAKE_LAST } from '../../core/network.js';
import { Propagator } from '../../core/propagator.js';
import { wasTrue } from '../../learning/history.js';

/**
 * At each bit, the result is true exactly when it is in some selected item: a union of selected sets, or over
 * complements an intersection. Unit propagation. Each column is a word of the result, then one of each item.
 */
export class WordSelection extends Propagator {
  /** Scratch for one run: the items that are selected, then those that still may be. */
  private readonly live: Int32Array;
  /** Then one run leaves nothing more to do in any column. */
  private hasFixedItems = false;

  constructor(
    readonly columns: readonly (readonly Word[])[],
    readonly selected: readonly Literal[],
  ) {
    super();
    this.live = new Int32Array(selected.length);
  }

  attach(engine: Engine): void {
    this.hasFixedItems = this.columns.every((column) =>
      column.every((word, i) => i === 0 || engine.openBits(word) === 0),
    );
    this.columns.forEach((column, index) => {
      for (const word of new Set(column)) {
        if (engine.openBits(word) !== 0)
          for (const side of [word, complement(word)]) onBits(engine, side, this.id, index);
      }
    });
    for (const literal of this.selected)
      for (const side of [literal, not(literal)]) onTrue(engine, side, this.id, WAKE_LAST);
  }

  override notify(engine: Engine, index: number): boolean {
    return (
      (this.hasFixedItems && engine.isOwnEvent(this.id)) || this.propagateColumns(engine, index, index + 1)
    );
  }

  propagate(engine: Engine): boolean {
    return this.propagateColumns(engine, 0, this.columns.length);
  }

  private propagateColumns(engine: Engine, start: number, end: number): boolean {
    const { selected, live } = this;
    let liveCount = 0;
    for (let item = 0; item < selected.length; item++)
      if (engine.isTrue(selected[item])) live[liveCount++] = item;
    const sureCount = liveCount;
    for (let item = 0; item < selected.length; item++)
      if (engine.isOpen(selected[item])) live[liveCount++] = item;
    engine.fuel -= ((end - start) * liveCount) >> 4;
    for (let index = start; index < end; index++) {
      if (!this.needSupport(engine, index, sureCount, liveCount)) return false;
      for (let i = 0; i < sureCount; i++) if (!this.takeIn(engine, index, live[i])) return false;
    }
    return true;
  }

  /** Each bit of the result needs an item that may have it, and an item that has too much cannot be selected. */
  private needSupport(engine: Engine, index: number, sureCount: number, liveCount: number): boolean {
    const { live, selected } = this;
    const { bits } = engine;
    const column = this.columns[index];
    const result = column[0];
    let hasOne = 0;
    let hasTwo = 0;
    let anyIn = 0;
    let surelyIn = 0;
    for (let i = 0; i < sureCount; i++) surelyIn |= bits[column[live[i] + 1]];
    if (surelyIn === ALL_BITS && bits[complement(result)] === 0) return true;
    for (let i = 0; i < liveCount; i++) {
      const word = column[live[i] + 1];
      hasTwo |= hasOne & ~bits[complement(word)];
      hasOne |= ~bits[complement(word)];
      anyIn |= bits[word];
    }
    if (!engine.setBits(complement(result), ~hasOne, this.id, index)) return false;
    const lone = bits[result] & ~hasTwo & ~surelyIn;
    if ((lone | (anyIn & bits[complement(result)])) === 0) return true;
    for (let i = 0; i < liveCount; i++) {
      const item = live[i];
      const word = column[item + 1];
      const excess = bits[word] & bits[complement(result)];
      if (excess !== 0 && !engine.isFalse(selected[item])) {
        engine
          .because()
          .bits(word, excess & -excess)
          .bits(complement(result), excess & -excess);
        if (!engine.set(not(selected[item]))) return false;
      }
      const needed = lone & ~bits[complement(word)];
      // One bit is enough to select the item; after that, only bits that it does not have yet are news.
      for (
        let rest = engine.isTrue(selected[item]) ? needed & ~bits[word] : needed & -needed;
        rest !== 0;
        rest &= rest - 1
      ) {
        const mask = rest & -rest;
        engine.because().bits(result, mask);
        if (engine.recording)
          this.citeAbsence(engine, column, mask, item, (literal) => engine.isTrue(literal));
        if (!engine.set(selected[item]) || !engine.setBits(word, mask)) return false;
      }
    }
    return true;
  }

  /** A selected item lies within the result. */
  private takeIn(engine: Engine, index: number, item: number): boolean {
    const column = this.columns[index];
    const hint = ~(index * this.selected.length + item);
    return (
      engine.setBits(column[0], engine.bits[column[item + 1]], this.id, hint) &&
      engine.setBits(complement(column[item + 1]), engine.bits[complement(column[0])], this.id, hint)
    );
  }

  private citeAbsence(
    engine: Engine,
    column: readonly Word[],
    mask: number,
    except: number,
    held: (literal: Literal) => boolean,
  ): void {
    this.selected.forEach((literal, item) => {
      const lacks = (complement(column[item + 1]) << 5) | lowestBit(mask);
      if (item !== except) engine.premises.literal(held(lacks) ? lacks : not(literal));
    });
  }

  override explain(engine: Engine, hint: number, fact: Literal): void {
    const { columns, selected } = this;
    if (hint >= 0)
      return this.citeAbsence(engine, columns[hint], maskOf(fact), -1, (literal) => wasTrue(engine, literal));
    const column = columns[Math.floor(~hint / selected.length)];
    const item = ~hint % selected.length;
    engine.premises
      .literal(selected[item])
      .bits(wordOf(fact) === column[0] ? column[item + 1] : complement(column[0]), maskOf(fact));
  }
}
