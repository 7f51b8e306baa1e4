import { greatestDivisor } from '../../kernel/core/divisors.js';
import type { Engine } from '../../kernel/core/engine.js';
import { holdsView, not, unpackView } from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import type { Term } from '../../kernel/post/linear.js';

/** What a column stands for: a literal as 0 or 1, or an integer as a packed view. */
export type Item = Term['item'];

/** Σ weights · columns, with whole weights. */
export interface LinearForm {
  readonly columns: readonly number[];
  readonly weights: readonly number[];
}

/** low ≤ form ≤ high. A side that says nothing is infinite. */
export interface Row extends LinearForm {
  low: number;
  high: number;
}

/** The range of each column. */
export interface Box {
  readonly lows: ArrayLike<number>;
  readonly highs: ArrayLike<number>;
}

/** Rows over whole numbers. They hold in every solution below the node at which the program was made. */
export interface Program extends Box {
  readonly items: readonly Item[];
  readonly rows: readonly Row[];
  /** What is maximised. */
  readonly gain: LinearForm & { readonly offset: number };
}

/** Sums, differences and quotients of a few whole numbers up to this are exact. */
export const MAX_MAGNITUDE = 2 ** 50;

/** How many terms the rows have together. */
export const sizeOf = ({ rows }: Program): number => rows.reduce((size, row) => size + row.columns.length, 0);

export const lowOf = (engine: Engine, item: Item): number =>
  holdsView(item) ? engine.min(unpackView(item)) : engine.isTrue(item) ? 1 : 0;

export const highOf = (engine: Engine, item: Item): number =>
  holdsView(item) ? engine.max(unpackView(item)) : engine.isFalse(item) ? 0 : 1;

/** Raises an item to a value above its lowest, in an engine that does not learn. */
export const raise = (engine: Engine, item: Item, value: number): boolean =>
  holdsView(item) ? engine.setMin(unpackView(item), value, Reason.None) : engine.set(item, Reason.None);

/** Lowers an item to a value below its highest, in an engine that does not learn. */
export const lower = (engine: Engine, item: Item, value: number): boolean =>
  holdsView(item) ? engine.setMax(unpackView(item), value, Reason.None) : engine.set(not(item), Reason.None);

export function leastOf({ columns, weights }: LinearForm, { lows, highs }: Box): number {
  let least = 0;
  for (let i = 0; i < columns.length; i++) least += weights[i] * (weights[i] > 0 ? lows : highs)[columns[i]];
  return least;
}

export const mostOf = (form: LinearForm, { lows, highs }: Box): number =>
  leastOf(form, { lows: highs, highs: lows });

/** No weight and no partial sum of the form is larger than this. */
export function magnitudeOf({ columns, weights }: LinearForm, { lows, highs }: Box): number {
  let magnitude = 0;
  for (let i = 0; i < columns.length; i++)
    magnitude += Math.abs(weights[i]) * Math.max(1, highs[columns[i]], -lows[columns[i]]);
  return magnitude;
}

export function valueAt({ columns, weights }: LinearForm, point: ArrayLike<number>): number {
  let value = 0;
  for (let i = 0; i < columns.length; i++) value += weights[i] * point[columns[i]];
  return value;
}

export const lengthOf = ({ weights }: LinearForm): number =>
  Math.sqrt(weights.reduce((sum, weight) => sum + weight * weight, 0));

export const hasUnitWeights = ({ weights }: LinearForm): boolean =>
  weights.every((weight) => Math.abs(weight) === 1);

/** The greatest common divisor of the weights; 0 if there are none. */
export function commonDivisor(weights: Iterable<number>): number {
  let divisor = 0;
  for (const weight of weights) {
    divisor = greatestDivisor(divisor, Math.abs(weight));
    if (divisor === 1) break;
  }
  return divisor;
}
