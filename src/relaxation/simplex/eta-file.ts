import { NO_FLOATS, NO_INTS, withRoom } from '../../kernel/core/arrays.js';

/** What is smaller than this is rounding noise. */
export const NOISE = 1e-13;

/** A list of eta matrices: each is the identity but for one column, which has a pivot and some other entries. */
export class EtaFile {
  count = 0;
  /** How many entries there are besides the pivots. */
  size = 0;
  private pivotRows = NO_INTS;
  private pivots = NO_FLOATS;
  private starts = new Int32Array(1);
  private rows = NO_INTS;
  private values = NO_FLOATS;

  /** Adds an entry to the matrix being written. */
  put(row: number, value: number): void {
    if (this.size === this.rows.length) {
      this.rows = withRoom(this.rows, this.size + 256);
      this.values = withRoom(this.values, this.size + 256);
    }
    this.rows[this.size] = row;
    this.values[this.size++] = value;
  }

  /** Ends the matrix being written. The identity is left out. */
  close(pivotRow: number, pivot: number): void {
    if (pivot === 1 && this.size === this.starts[this.count]) return;
    if (this.count === this.pivots.length) {
      this.pivotRows = withRoom(this.pivotRows, this.count + 64);
      this.pivots = withRoom(this.pivots, this.count + 64);
      this.starts = withRoom(this.starts, this.pivots.length + 1);
    }
    this.pivotRows[this.count] = pivotRow;
    this.pivots[this.count] = pivot;
    this.starts[++this.count] = this.size;
  }

  truncate(count: number): void {
    this.count = count;
    this.size = this.starts[count];
  }

  /** Multiplies a column vector by the inverse of each matrix, in the order of `step`. Returns the work done. */
  solve(vector: Float64Array, step: 1 | -1): number {
    const { pivotRows, pivots, starts, rows, values, count } = this;
    let work = count;
    for (let eta = step > 0 ? 0 : count - 1; eta >= 0 && eta < count; eta += step) {
      const entry = vector[pivotRows[eta]];
      if (entry < NOISE && entry > -NOISE) continue;
      const factor = (vector[pivotRows[eta]] = entry / pivots[eta]);
      const end = starts[eta + 1];
      for (let at = starts[eta]; at < end; at++) vector[rows[at]] -= values[at] * factor;
      work += end - starts[eta] + 4;
    }
    return work;
  }

  /** The same for a row vector. */
  solveTransposed(vector: Float64Array, step: 1 | -1): number {
    const { pivotRows, pivots, starts, rows, values, count } = this;
    for (let eta = step > 0 ? 0 : count - 1; eta >= 0 && eta < count; eta += step) {
      let entry = vector[pivotRows[eta]];
      const end = starts[eta + 1];
      for (let at = starts[eta]; at < end; at++) entry -= values[at] * vector[rows[at]];
      vector[pivotRows[eta]] = entry / pivots[eta];
    }
    return 4 * count + this.size;
  }
}
