import { NO_INTS, withRoom } from '../../core/arrays.js';
import { newCells, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { ALL_BITS, type Literal, lowestBit, not, withoutLowestBit } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { wasTrue } from '../../learning/history.js';

/** The rows that hold one literal, as the non-zero words of a bitset. */
interface Support {
  readonly literal: Literal;
  readonly words: number[];
  readonly masks: number[];
  /** Where a live row was last found. Only a hint, so clones may share it. */
  residue: number;
}

/** The hint of a pruning is the index of a support, or this when no row is left. */
const NO_ROW_LEFT = -1;

/** Rows of literals, each of which says "variable = value", and for each literal the rows that hold it. */
export class LiteralRows {
  readonly supports: Support[] = [];
  count = 0;
  private cells = NO_INTS;
  private readonly supportOf = new Map<Literal, Support>();

  constructor(private readonly width: number) {}

  add(row: readonly Literal[]): void {
    const index = this.count++;
    const word = index >> 5;
    this.cells = withRoom(this.cells, this.count * this.width);
    for (let column = 0; column < row.length; column++) {
      const literal = (this.cells[index * this.width + column] = row[column]);
      let support = this.supportOf.get(literal);
      if (!support) {
        support = { literal, words: [], masks: [], residue: 0 };
        this.supportOf.set(literal, support);
        this.supports.push(support);
      }
      const { words, masks } = support;
      if (words.at(-1) === word) masks[masks.length - 1] |= 1 << index;
      else {
        words.push(word);
        masks.push(1 << index);
      }
    }
  }

  at(index: number): Int32Array {
    return this.cells.subarray(index * this.width, (index + 1) * this.width);
  }
}

/** guard → some row has only true literals. Domain consistent. */
export class CompactTable extends Propagator {
  /** The first of the cells that hold the bitset of rows still possible. */
  private live = 0;

  constructor(
    private readonly rows: LiteralRows,
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    this.live = newCells(engine, Math.ceil(this.rows.count / 32));
    this.rows.supports.forEach(({ literal }, index) => onTrue(engine, not(literal), this.id, index));
    onTrue(engine, this.guard, this.id);
  }

  override start(engine: Engine): void {
    const { count, supports } = this.rows;
    for (let word = 0; word * 32 < count; word++) engine.setCell(this.live + word, ALL_BITS);
    supports.forEach(({ literal }, index) => engine.isFalse(literal) && this.notify(engine, index));
  }

  override notify(engine: Engine, index: number): boolean {
    const { words, masks } = this.rows.supports[index];
    engine.fuel -= words.length >> 2;
    for (let i = 0; i < words.length; i++) {
      const cell = this.live + words[i];
      if ((engine.cell(cell) & masks[i]) === 0) continue;
      engine.setCell(cell, engine.cell(cell) & ~masks[i]);
      engine.queue.push(this.id);
    }
    return true;
  }

  propagate(engine: Engine): boolean {
    const { guard } = this;
    const { supports } = this.rows;
    if (engine.isFalse(guard)) return true;
    engine.fuel -= supports.length >> 2;
    if (!engine.isTrue(guard)) {
      const hasRow = supports.some((support) => this.hasLiveRow(engine, support));
      return hasRow || engine.set(not(guard), this.id, NO_ROW_LEFT);
    }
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
      engine.fuel -= (words.length - left) >> 2;
      return true;
    }
    engine.fuel -= words.length >> 2;
    return false;
  }

  override explain(engine: Engine, index: number): void {
    const { rows } = this;
    const cited = new Set<Literal>();
    const citeRow = (rowIndex: number): void => {
      const row = rows.at(rowIndex);
      engine.fuel -= row.length;
      if (row.some((literal) => cited.has(literal))) return;
      cited.add(row.find((literal) => wasTrue(engine, not(literal)))!);
    };
    if (index === NO_ROW_LEFT) for (let row = 0; row < rows.count; row++) citeRow(row);
    else {
      const { words, masks } = rows.supports[index];
      engine.premises.literal(this.guard);
      words.forEach((word, i) => {
        for (let rest = masks[i]; rest !== 0; rest = withoutLowestBit(rest))
          citeRow(word * 32 + lowestBit(rest));
      });
    }
    for (const literal of cited) engine.premises.literal(not(literal));
  }
}
