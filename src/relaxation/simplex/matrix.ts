import type { LinearForm, Program } from '../program/program.js';

/** Pays for work. Steps pause when its fuel is gone. */
export interface Meter {
  fuel: number;
}

/** About this many steps of an inner loop take one unit of fuel. */
export const STEPS_PER_FUEL = 12;

const MAX_SCALE = 2 ** 16;
const SCALING_PASSES = 3;

/** Sparse vectors, end to end: vector v has the entries from `starts[v]` up to `starts[v + 1]`. */
export interface SparseVectors {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** The rows, each scaled so that its largest weight is 1, and after their columns a unit column for each row. */
export class Matrix {
  readonly width: number;
  readonly height: number;
  /** Without the unit columns. */
  readonly byRow: SparseVectors;
  readonly byColumn: SparseVectors;
  readonly rowScales: Float64Array;

  constructor(forms: readonly LinearForm[], columnScales: Float64Array) {
    const width = (this.width = columnScales.length);
    const height = (this.height = forms.length);
    const size = forms.reduce((total, form) => total + form.columns.length, 0);
    const byRow = (this.byRow = allocate(height, size));
    const byColumn = (this.byColumn = allocate(width + height, size + height));
    this.rowScales = new Float64Array(height);
    const { starts } = byColumn;
    for (const { columns } of forms) for (let i = 0; i < columns.length; i++) starts[columns[i] + 1]++;
    starts.fill(1, width + 1);
    for (let column = 0; column < width + height; column++) starts[column + 1] += starts[column];
    const free = starts.slice();
    for (let row = 0, at = 0; row < height; byRow.starts[++row] = at) {
      const { columns, weights } = forms[row];
      const largest = largestWeight(forms[row], columnScales);
      this.rowScales[row] = 1 / largest;
      for (let i = 0; i < columns.length; i++, at++) {
        const place = free[columns[i]]++;
        byRow.indices[at] = columns[i];
        byColumn.indices[place] = row;
        byRow.values[at] = byColumn.values[place] = (weights[i] * columnScales[columns[i]]) / largest;
      }
      byColumn.indices[size + row] = row;
      byColumn.values[size + row] = 1;
    }
  }
}

function largestWeight({ columns, weights }: LinearForm, columnScales: Float64Array): number {
  let largest = 1;
  for (let i = 0; i < weights.length; i++)
    largest = Math.max(largest, Math.abs(weights[i]) * columnScales[columns[i]]);
  return largest;
}

/** For each column a unit, a power of two, in which it weighs as much as its neighbours: a total against its prices. */
export function columnScalesOf({ lows, highs, rows }: Program): Float64Array {
  const limits = Float64Array.from(lows, (low, column) => Math.min(MAX_SCALE, highs[column] - low));
  const scales = limits.map(() => 1);
  for (let pass = 0; pass < SCALING_PASSES && limits.some((limit) => limit > 1); pass++) {
    for (const row of rows) {
      const largest = largestWeight(row, scales);
      row.columns.forEach((column, i) => {
        const wanted = Math.min(limits[column], largest / Math.abs(row.weights[i]));
        while (2 * scales[column] <= wanted) scales[column] *= 2;
      });
    }
  }
  return scales;
}

const allocate = (count: number, size: number): SparseVectors => ({
  starts: new Int32Array(count + 1),
  indices: new Int32Array(size),
  values: new Float64Array(size),
});

/** Adds a multiple of one sparse vector to a dense one. Returns the work done. */
export function addMultiple(
  target: Float64Array,
  from: SparseVectors,
  vector: number,
  factor: number,
): number {
  const { starts, indices, values } = from;
  const end = starts[vector + 1];
  for (let at = starts[vector]; at < end; at++) target[indices[at]] += values[at] * factor;
  return end - starts[vector] + 2;
}
