import { newCells, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { ALL_BITS, type Literal, not } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { wasTrue } from '../learning/history.js';

/** The rows that hold one literal, as the non-zero words of a bitset. */
interface Support {
  readonly literal: Literal;
  readonly words: number[];
  readonly masks: number[];
  /** Where a live row was last found. Only a hint, so clones may share it. */
  residue: number;
}

/** Some row has only true literals, each of which says "variable = value". Domain consistent. */
export class CompactTable extends Propagator {
  private readonly supports: Support[];
  /** The first of the cells that hold the bitset of rows still possible. */
  private live = 0;

  constructor(private readonly rows: readonly (readonly Literal[])[]) {
    super();
    const supports = new Map<Literal, Support>();
    rows.forEach((row, index) => {
      for (const literal of row) {
        if (!supports.has(literal)) supports.set(literal, { literal, words: [], masks: [], residue: 0 });
        const { words, masks } = supports.get(literal)!;
        if (words[words.length - 1] !== index >> 5) masks[words.push(index >> 5) - 1] = 0;
        masks[masks.length - 1] |= 1 << index;
      }
    });
    this.supports = [...supports.values()];
  }

  attach(engine: Engine): void {
    this.live = newCells(engine, Math.ceil(this.rows.length / 32));
    this.supports.forEach(({ literal }, index) => onTrue(engine, not(literal), this.id, index));
  }

  override start(engine: Engine): void {
    for (let word = 0; word * 32 < this.rows.length; word++) engine.setCell(this.live + word, ALL_BITS);
    this.supports.forEach(({ literal }, index) => engine.isFalse(literal) && this.notify(engine, index));
  }

  override notify(engine: Engine, index: number): boolean {
    const { words, masks } = this.supports[index];
    for (let i = 0; i < words.length; i++) {
      const cell = this.live + words[i];
      if ((engine.cell(cell) & masks[i]) === 0) continue;
      engine.setCell(cell, engine.cell(cell) & ~masks[i]);
      engine.queue.push(this.id);
    }
    return true;
  }

  propagate(engine: Engine): boolean {
    const { supports } = this;
    engine.fuel -= supports.length >> 2;
    for (let index = 0; index < supports.length; index++) {
      const support = supports[index];
      if (engine.isFalse(support.literal) || this.hasLiveRow(engine, support)) continue;
      if (!engine.set(not(support.literal), this.id, index)) return false;
    }
    return true;
  }

  private hasLiveRow(engine: Engine, support: Support): boolean {
    const { words, masks } = support;
    for (let left = words.length, at = support.residue; left > 0; left--, at = (at + 1) % words.length) {
      if ((engine.cell(this.live + words[at]) & masks[at]) === 0) continue;
      support.residue = at;
      return true;
    }
    return false;
  }

  override explain(engine: Engine, index: number): void {
    const { words, masks } = this.supports[index];
    const cited = new Set<Literal>();
    words.forEach((word, i) => {
      for (let bit = 0; bit < 32; bit++) {
        if ((masks[i] & (1 << bit)) === 0) continue;
        const row = this.rows[word * 32 + bit];
        if (!row.some((literal) => cited.has(literal))) cited.add(row.find((l) => wasTrue(engine, not(l)))!);
      }
    });
    for (const literal of cited) engine.premises.literal(not(literal));
  }
}
