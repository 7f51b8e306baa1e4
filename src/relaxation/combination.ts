import type { Engine } from '../kernel/core/engine.js';
import type { IntView } from '../kernel/core/literals.js';
import { Reason } from '../kernel/core/trail.js';
import type { Term } from '../kernel/post/linear.js';
import {
  type Box,
  type LinearForm,
  lower,
  magnitudeOf,
  MAX_MAGNITUDE,
  type Program,
  raise,
  type Row,
} from './program/program.js';

/** No product or partial sum of a row's weights and sides is larger than this. */
export const rowMagnitude = (row: Row, box: Box): number =>
  magnitudeOf(row, box) + Math.max(1, ...[row.low, row.high].filter(Number.isFinite).map(Math.abs));

/** The greatest power of two by which a magnitude can be multiplied and stay under a limit. */
export const scaleWithin = (limit: number, magnitude: number): number =>
  2 ** Math.floor(Math.log2(limit / Math.max(magnitude, 1e-9)));

/**
 * Σ weights · columns + gainWeight · gain ≤ bound: a sum of whole multiples of rows. It holds wherever they do, however
 * the multipliers were found, so this is the only way from the simplex method to the engine.
 */
export class Combination {
  /** By column. */
  readonly weights: Float64Array;
  gainWeight = 0;
  bound = 0;
  private readonly gainMagnitude: number;

  constructor(readonly program: Program) {
    this.weights = new Float64Array(program.items.length);
    this.gainMagnitude = magnitudeOf(program.gain, program) + Math.abs(program.gain.offset) + 1;
  }

  /**
   * Becomes the sum of the rows, by their high sides where the multipliers are positive, as finely as is exact.
   * `magnitudes` has `rowMagnitude` for each. Returns the work done.
   */
  combine(
    rows: readonly Row[],
    magnitudes: Float64Array,
    multipliers: Float64Array,
    hasGain: boolean,
  ): number {
    const { weights } = this;
    let magnitude = hasGain ? this.gainMagnitude : 0;
    for (let i = 0; i < rows.length; i++) magnitude += Math.abs(multipliers[i]) * magnitudes[i];
    // Rounding may double a multiplier.
    const scale = scaleWithin(MAX_MAGNITUDE / 2, magnitude);
    weights.fill(0);
    this.gainWeight = this.bound = 0;
    if (!(scale > 0)) return 0;
    let work = weights.length + 4 * rows.length;
    for (let i = 0; i < rows.length; i++) {
      const multiple = Math.round(multipliers[i] * scale);
      const side = multiple > 0 ? rows[i].high : rows[i].low;
      if (multiple !== 0 && Number.isFinite(side)) work += this.add(rows[i], multiple, side);
    }
    if (!hasGain || scale < 1) return work;
    this.gainWeight = scale;
    return work + this.add(this.program.gain, -scale, -this.program.gain.offset);
  }

  /** The columns' part, for posting. */
  terms(): Term[] {
    const terms = this.program.items.map((item, column) => ({ item, weight: this.weights[column] }));
    return terms.filter(({ weight }) => weight !== 0);
  }

  /** What the columns, at their best within the box, leave of the bound. */
  private roomIn({ lows, highs }: Box): number {
    const { weights } = this;
    let room = this.bound;
    for (let column = 0; column < weights.length; column++)
      room -= weights[column] * (weights[column] > 0 ? lows[column] : highs[column]);
    return room;
  }

  /** Narrows the columns, and `objective`, which is at most the gain. The engine's bounds must lie in the box. */
  prune(engine: Engine, box: Box, objective: IntView | undefined): boolean {
    const { weights, gainWeight } = this;
    const { lows, highs } = box;
    let room = this.roomIn(box);
    engine.fuel -= weights.length >> 2;
    if (gainWeight > 0) {
      if (objective === undefined) return true;
      if (!engine.setMax(objective, Math.floor(room / gainWeight), Reason.None)) return false;
      room -= gainWeight * Math.max(engine.min(objective), -this.gainMagnitude);
    }
    if (room < 0) return engine.fail();
    for (let column = 0; column < weights.length; column++) {
      const weight = Math.abs(weights[column]);
      if (weight * (highs[column] - lows[column]) <= room) continue;
      const reach = Math.floor(room / weight);
      const item = this.program.items[column];
      const isConsistent =
        weights[column] > 0
          ? lower(engine, item, lows[column] + reach)
          : raise(engine, item, highs[column] - reach);
      if (!isConsistent) return false;
    }
    return true;
  }

  private add({ columns, weights }: LinearForm, multiple: number, side: number): number {
    const sum = this.weights;
    for (let i = 0; i < columns.length; i++) sum[columns[i]] += multiple * weights[i];
    this.bound += multiple * side;
    return 2 * columns.length;
  }
}
