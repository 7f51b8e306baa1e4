import type { Engine } from '../../kernel/core/engine.js';
import {
  holdsView,
  isNegated,
  type Literal,
  packView,
  positiveLiteral,
  TRUE,
  unpackView,
  variableOf,
} from '../../kernel/core/literals.js';
import {
  commonDivisor,
  highOf,
  type Item,
  leastOf,
  type LinearForm,
  lowOf,
  MAX_MAGNITUDE,
  mostOf,
  type Program,
  type Row,
} from './program.js';

/** A program may have this many rows or columns, and terms. One row is written without a pause, so it has a limit too. */
const MAX_ROWS = 40_000;
const MAX_TERMS = 300_000;
export const MAX_ROW_LENGTH = 30_000;

const FUEL_PER_TERM = 5;
const FUEL_PER_ROW = 25;

/**
 * Collects rows in their simplest form under the engine's present bounds. It leaves out a row that always holds or
 * that would be inexact, and fails the engine on one that never holds.
 */
export class ProgramBuilder {
  readonly items: Item[] = [];
  readonly lows: number[] = [];
  readonly highs: number[] = [];
  readonly rows: Row[] = [];
  /** How many terms the rows have together. */
  private size = 0;
  private readonly columnsByItem = new Map<Item, number>();
  private readonly rowsByHash = new Map<number, Row>();
  /** The sum being written: its weights by column, the columns met, its constant, and a bound on all of it. */
  private readonly pending: number[] = [];
  private touched: number[] = [];
  private constant = 0;
  private magnitude = 0;

  constructor(readonly engine: Engine) {}

  get isFull(): boolean {
    return this.rows.length > MAX_ROWS || this.size > MAX_TERMS || this.items.length > MAX_ROWS;
  }

  /** Whether a positive literal or a variable has been met. */
  has(item: Item): boolean {
    return this.columnsByItem.has(item);
  }

  plus(constant: number): this {
    this.constant += constant;
    this.magnitude += Math.abs(constant);
    return this;
  }

  term(weight: number, item: Item): this {
    const { engine } = this;
    engine.fuel -= FUEL_PER_TERM;
    const low = lowOf(engine, item);
    if (low === highOf(engine, item)) return this.plus(weight * low);
    if (holdsView(item)) {
      const view = unpackView(item);
      return this.addToColumn(isNegated(view) ? -weight : weight, packView(variableOf(view)));
    }
    if (item === positiveLiteral(item)) return this.addToColumn(weight, item);
    return this.plus(weight).addToColumn(-weight, positiveLiteral(item));
  }

  /** Ends the sum as: guard → sum ≤ bound. */
  atMost(bound: number, guard: Literal = TRUE): void {
    if (!this.engine.isTrue(guard)) {
      const columns = [...new Set(this.touched)];
      const weights = columns.map((column) => this.pending[column]);
      const excess = Math.max(0, mostOf({ columns, weights }, this) + this.constant - bound);
      this.term(excess, guard).plus(-excess);
    }
    this.between(-Infinity, bound);
  }

  /** Ends the sum as: low ≤ sum ≤ high. */
  between(low: number, high: number): void {
    const sum = this.takeSum();
    if (!sum) return;
    const { columns, weights, offset } = sum;
    // A side may be far beyond exact numbers, but then it is also far from these.
    const least = leastOf(sum, this);
    const most = mostOf(sum, this);
    if (low - offset > most || high - offset < least) return void this.engine.fail();
    const row = {
      columns,
      weights,
      low: low - offset > least ? low - offset : -Infinity,
      high: high - offset < most ? high - offset : Infinity,
    };
    if (row.low === -Infinity && row.high === Infinity) return;
    if (row.low === -Infinity) row.high -= this.trim(sum, most - row.high, 1);
    else if (row.high === Infinity) row.low -= this.trim(sum, row.low - least, -1);
    this.keep(row);
  }

  /** Ends the sum, and gives it. Undefined if it would be inexact. */
  takeSum(): { columns: number[]; weights: number[]; offset: number } | undefined {
    const { pending, touched, constant, magnitude } = this;
    const columns: number[] = [];
    const weights: number[] = [];
    for (const column of touched.sort((a, b) => a - b)) {
      if (pending[column] === 0) continue;
      columns.push(column);
      weights.push(pending[column]);
      pending[column] = 0;
    }
    this.touched = [];
    this.constant = this.magnitude = 0;
    this.engine.fuel -= FUEL_PER_ROW;
    return magnitude <= MAX_MAGNITUDE ? { columns, weights, offset: constant } : undefined;
  }

  finish(gain: Program['gain']): Program {
    const { items, lows, highs, rows } = this;
    return { items, lows, highs, rows, gain };
  }

  private addToColumn(weight: number, item: Item): this {
    let column = this.columnsByItem.get(item);
    if (column === undefined) {
      column = this.items.push(item) - 1;
      this.columnsByItem.set(item, column);
      this.lows.push(lowOf(this.engine, item));
      this.highs.push(highOf(this.engine, item));
      this.pending.push(0);
    }
    if (this.pending[column] === 0) this.touched.push(column);
    this.pending[column] += weight;
    this.magnitude += Math.abs(weight) * Math.max(1, this.highs[column], -this.lows[column]);
    return this;
  }

  /**
   * No weight need be above `excess`, the most by which a one-sided row can be broken: one step of that column mends
   * the row either way. Cuts the weights down, and tells what that takes from the row's bound.
   */
  private trim(sum: { columns: number[]; weights: number[] }, excess: number, side: 1 | -1): number {
    const { columns, weights } = sum;
    let taken = 0;
    for (let i = 0; i < weights.length; i++) {
      if (Math.abs(weights[i]) <= excess) continue;
      const surplus = weights[i] - Math.sign(weights[i]) * excess;
      taken += surplus * (surplus * side > 0 ? this.highs : this.lows)[columns[i]];
      weights[i] -= surplus;
    }
    return taken;
  }

  /** Divides the row by what its weights share, and merges it with an earlier one over the same sum. */
  private keep({ columns, weights: raw, low, high }: Row): void {
    const divisor = commonDivisor(raw) * Math.sign(raw[0]);
    const row = {
      columns,
      weights: divisor === 1 ? raw : raw.map((weight) => weight / divisor),
      low: Math.ceil((divisor > 0 ? low : high) / divisor) + 0,
      high: Math.floor((divisor > 0 ? high : low) / divisor) + 0,
    };
    const hash = hashOf(row);
    const twin = this.rowsByHash.get(hash);
    if (twin && isSameForm(twin, row)) {
      row.low = twin.low = Math.max(twin.low, row.low);
      row.high = twin.high = Math.min(twin.high, row.high);
    } else {
      this.rowsByHash.set(hash, row);
      this.rows.push(row);
      this.size += columns.length;
    }
    if (row.low > row.high) this.engine.fail();
  }
}

function hashOf({ columns, weights }: LinearForm): number {
  let hash = 0;
  for (let i = 0; i < columns.length; i++)
    hash = Math.imul(Math.imul(hash ^ (hash >>> 15) ^ columns[i], 0x9e3779b1) + (weights[i] | 0), 0x85ebca6b);
  return hash >> 2;
}

const isSameForm = (a: LinearForm, b: LinearForm): boolean =>
  a.columns.length === b.columns.length &&
  a.columns.every((column, i) => column === b.columns[i] && a.weights[i] === b.weights[i]);
