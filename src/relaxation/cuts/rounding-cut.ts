import { scaleWithin } from '../combination.js';
import {
  type Box,
  commonDivisor,
  type LinearForm,
  magnitudeOf,
  type Row,
  valueAt,
} from '../program/program.js';
import { type Meter, STEPS_PER_FUEL } from '../simplex/matrix.js';

/** The sum of rows stays under this, so that rounding it is exact too. */
const MAX_SUM = 2 ** 40;
/** A cut's weights are whole numbers of parts, and a divisor has at most this many parts. */
const MAX_PARTS = 1000;
const MAX_DIVISORS = 8;
/** A cut that rounds away less than this share of a divisor is too weak, and one that rounds more too fine. */
const LEAST_REMAINDER = 0.02;
const AWAY = 1e-4;

export interface Multiple {
  readonly row: Row;
  readonly multiplier: number;
  /** The row's `rowMagnitude`. */
  readonly magnitude: number;
}

/** The distance of a column from one of its bounds, or of a row from one of its sides: a whole number, at least 0. */
interface Distance {
  /** A column or a row. The distance is `sign` · (that − `origin`). */
  readonly of: number | Row;
  sign: number;
  origin: number;
  weight: number;
  /** At the point that is to be cut off. */
  value: number;
  /** How large it can be. */
  readonly range: number;
}

/**
 * Mixed-integer rounding. If Σ a·v ≤ b over whole v ≥ 0, and b leaves the remainder r on division by d, then
 * Σ (⌊a/d⌋ + max(0, a mod d − r) / (d − r))·v ≤ ⌊b/d⌋. Floating point picks the sum and the divisor; the rest is exact.
 */
export class Rounder {
  /** The work that is yet to be paid for. */
  private steps = 0;
  /** By column. All zero between cuts. */
  private readonly sum: Float64Array;
  private distances: Distance[] = [];
  private bound = 0;

  /** The cuts hold within the box, and aim at the point. */
  constructor(
    private readonly meter: Meter,
    private readonly box: Box,
    private readonly point: Float64Array,
  ) {
    this.sum = new Float64Array(point.length);
  }

  /** A cut from about the sum of these. */
  cut(multiples: readonly Multiple[]): Row | undefined {
    const total = multiples.reduce(
      (sum, { multiplier, magnitude }) => sum + Math.abs(multiplier) * magnitude,
      0,
    );
    const scale = scaleWithin(MAX_SUM, total);
    if (!(scale > 0)) return undefined;
    this.addUp(multiples, scale);
    const divisor = this.chooseDivisor();
    const cut = divisor === undefined ? undefined : this.round(divisor);
    this.meter.fuel -= 30 + ((this.steps / STEPS_PER_FUEL) | 0);
    this.steps = 0;
    return cut;
  }

  /** Writes the sum as an inequality over distances. */
  private addUp(multiples: readonly Multiple[], scale: number): void {
    const { point } = this;
    const { lows, highs } = this.box;
    this.distances = [];
    this.bound = 0;
    for (const { row, multiplier } of multiples) {
      const multiple = Math.round(multiplier * scale);
      const value = valueAt(row, point);
      const sign = value - row.low < row.high - value ? 1 : -1;
      const origin = sign > 0 ? row.low : row.high;
      this.addRow(row, multiple);
      this.bound += multiple * origin;
      if (row.low === row.high) continue;
      const range = row.high - row.low;
      this.distances.push({
        of: row,
        sign,
        origin,
        weight: -sign * multiple,
        value: sign * (value - origin),
        range,
      });
    }
    const { columns, weights } = this.takeSum();
    const noise = 1e-7 * weights.reduce((largest, weight) => Math.max(largest, Math.abs(weight)), 0);
    columns.forEach((column, i) => {
      const range = highs[column] - lows[column];
      const isNoise = Math.abs(weights[i]) * range <= noise;
      const sign = (isNoise ? weights[i] > 0 : point[column] - lows[column] <= range / 2) ? 1 : -1;
      const origin = sign > 0 ? lows[column] : highs[column];
      this.bound -= weights[i] * origin;
      const value = sign * (point[column] - origin);
      if (!isNoise)
        this.distances.push({ of: column, sign, origin, weight: sign * weights[i], value, range });
    });
    this.steps += 20 * this.distances.length;
  }

  private chooseDivisor(): number | undefined {
    const away = this.distances.filter(({ value }) => value > AWAY).sort((a, b) => b.value - a.value);
    const divisors = new Set(away.map(({ weight }) => Math.abs(weight)));
    let best: number | undefined;
    let bestDepth = AWAY;
    const isBetter = (divisor: number): boolean => {
      const depth = divisor >= 2 ? this.depthOf(divisor) : 0;
      if (!(depth > bestDepth)) return false;
      [best, bestDepth] = [divisor, depth];
      return true;
    };
    [...divisors].slice(0, MAX_DIVISORS).forEach(isBetter);
    if (best === undefined) return undefined;
    [2, 4, 8].map((parts) => Math.round(best! / parts)).forEach(isBetter);
    for (const distance of away.slice(0, MAX_DIVISORS)) {
      if (typeof distance.of !== 'number') continue;
      this.measureFromOtherBound(distance);
      if (!isBetter(best)) this.measureFromOtherBound(distance);
    }
    return best;
  }

  private measureFromOtherBound(distance: Distance): void {
    this.bound -= distance.weight * distance.range;
    distance.origin += distance.sign * distance.range;
    distance.value = distance.range - distance.value;
    distance.sign *= -1;
    distance.weight *= -1;
  }

  /** About how far the point lies beyond the cut that a divisor gives. */
  private depthOf(divisor: number): number {
    const whole = Math.floor(this.bound / divisor);
    const remainder = this.bound / divisor - whole;
    if (remainder < LEAST_REMAINDER || remainder > 1 - LEAST_REMAINDER) return 0;
    let excess = -whole;
    let squares = 0;
    for (const { weight, value } of this.distances) {
      const floor = Math.floor(weight / divisor);
      const rounded = floor + Math.max(0, weight / divisor - floor - remainder) / (1 - remainder);
      excess += rounded * value;
      squares += rounded * rounded;
    }
    this.steps += 4 * this.distances.length;
    return excess / Math.sqrt(squares);
  }

  private round(divisor: number): Row | undefined {
    const remainderOf = (value: number): number => value - divisor * Math.floor(value / divisor);
    const remainder = remainderOf(this.bound);
    let high = MAX_PARTS * Math.floor(this.bound / divisor);
    let magnitude = Math.abs(high);
    for (const { of, sign, origin, weight } of this.distances) {
      const parts = Math.floor(
        (MAX_PARTS * Math.max(0, remainderOf(weight) - remainder)) / (divisor - remainder),
      );
      const multiple = sign * (MAX_PARTS * Math.floor(weight / divisor) + parts);
      const form = typeof of === 'number' ? { columns: [of], weights: [1] } : of;
      this.addRow(form, multiple);
      high += multiple * origin;
      magnitude += Math.abs(multiple) * (magnitudeOf(form, this.box) + Math.abs(origin));
    }
    const { columns, weights } = this.takeSum();
    if (magnitude > MAX_SUM || columns.length === 0) return undefined;
    const common = commonDivisor(weights);
    return {
      columns,
      weights: weights.map((weight) => weight / common),
      low: -Infinity,
      high: Math.floor(high / common),
    };
  }

  private addRow({ columns, weights }: LinearForm, multiple: number): void {
    for (let i = 0; i < columns.length; i++) this.sum[columns[i]] += multiple * weights[i];
    this.steps += 10 + 4 * columns.length;
  }

  private takeSum(): { columns: number[]; weights: number[] } {
    const { sum } = this;
    const columns: number[] = [];
    for (let column = 0; column < sum.length; column++) if (sum[column] !== 0) columns.push(column);
    const weights = columns.map((column) => sum[column]);
    sum.fill(0);
    this.steps += sum.length;
    return { columns, weights };
  }
}
