import type { Steps } from '../../budget.js';
import { EtaFile, NOISE } from './eta-file.js';
import { addMultiple, type Matrix, type Meter, STEPS_PER_FUEL } from './matrix.js';

/** A pivot may be this much smaller than the largest entry of its column, if its row is sparser. */
const PIVOT_THRESHOLD = 0.1;
const LEAST_PIVOT = 1e-10;
/** Factors with more entries than this are given up, to bound memory. */
const MAX_ENTRIES = 1_000_000;
const MAX_UPDATES = 100;
const UNPIVOTED = -1;

/** The inverse of a basis: its triangular factors L and U, and an eta matrix for each exchange since. */
export class BasisFactors {
  readonly updates = new EtaFile();
  private readonly lower = new EtaFile();
  private readonly upper = new EtaFile();

  constructor(private readonly meter: Meter) {}

  /** vector ← B⁻¹ · vector. */
  solve(vector: Float64Array): void {
    const work = this.lower.solve(vector, 1) + this.upper.solve(vector, -1) + this.updates.solve(vector, 1);
    this.meter.fuel -= (work / STEPS_PER_FUEL) | 0;
  }

  /** vector ← vector · B⁻¹. */
  solveTransposed(vector: Float64Array): void {
    const work =
      this.updates.solveTransposed(vector, -1) +
      this.upper.solveTransposed(vector, 1) +
      this.lower.solveTransposed(vector, -1);
    this.meter.fuel -= (work / STEPS_PER_FUEL) | 0;
  }

  /** Replaces the column at `position` by one of which `solve` gave `solved`. */
  exchange(position: number, solved: Float64Array): void {
    const { updates } = this;
    for (let row = 0; row < solved.length; row++)
      if (Math.abs(solved[row]) > NOISE && row !== position) updates.put(row, solved[row]);
    updates.close(position, solved[position]);
  }

  /** Whether factoring afresh would now be cheaper than going on. */
  isWorn(height: number): boolean {
    const { updates, lower, upper } = this;
    return updates.count >= MAX_UPDATES || updates.size > 3 * (lower.size + upper.size) + 8 * height;
  }

  /**
   * Factors the given columns, and returns them by the row of their pivots, with a unit column wherever they were
   * dependent. Undefined if the factors are too large.
   */
  *factor(matrix: Matrix, basis: Int32Array): Steps<Int32Array | undefined> {
    const { lower, upper, meter } = this;
    for (const file of [lower, upper, this.updates]) file.truncate(0);
    const rest = new Remainder(matrix, basis);
    this.peelSingletons(matrix, rest);
    meter.fuel -= 40 + ((matrix.width + 3 * matrix.byRow.indices.length) >> 3) + matrix.height;
    const column = new Float64Array(matrix.height);
    for (const variable of rest.sparsestFirst()) {
      this.eliminate(matrix, rest, variable, column);
      if (lower.size + upper.size > MAX_ENTRIES) return undefined;
      if (meter.fuel < 0) yield;
    }
    return rest.owners.map((owner, row) => (owner === UNPIVOTED ? matrix.width + row : owner));
  }

  /** Takes the columns with one entry left, and then the rows with one. Neither makes new entries. */
  private peelSingletons(matrix: Matrix, rest: Remainder): void {
    const { starts, indices, values } = matrix.byColumn;
    const { owners, columnCounts, rowCounts, singleColumns, singleRows } = rest;
    const take = (variable: number, row: number): void => {
      let pivot = 0;
      for (let at = starts[variable]; at < starts[variable + 1]; at++)
        if (indices[at] === row) pivot = values[at];
      for (let at = starts[variable]; at < starts[variable + 1]; at++)
        if (indices[at] !== row) this.put(rest, indices[at], values[at], pivot);
      this.close(rest, variable, row, pivot);
    };
    for (let i = 0; i < singleColumns.length; i++) {
      const variable = singleColumns[i];
      if (columnCounts[variable] !== 1) continue;
      let at = starts[variable];
      while (owners[indices[at]] !== UNPIVOTED) at++;
      take(variable, indices[at]);
    }
    for (let i = 0; i < singleRows.length; i++) {
      const row = singleRows[i];
      if (owners[row] !== UNPIVOTED || rowCounts[row] !== 1) continue;
      let at = matrix.byRow.starts[row];
      while (columnCounts[matrix.byRow.indices[at]] <= 0) at++;
      take(matrix.byRow.indices[at], row);
    }
  }

  /** One step of Gaussian elimination. `column` is scratch, and all zero before and after. */
  private eliminate(matrix: Matrix, rest: Remainder, variable: number, column: Float64Array): void {
    const { owners, rowCounts } = rest;
    addMultiple(column, matrix.byColumn, variable, 1);
    const work = this.lower.solve(column, 1);
    const rows: number[] = [];
    let largest = 0;
    for (let row = 0; row < column.length; row++) {
      if (column[row] === 0) continue;
      rows.push(row);
      if (owners[row] === UNPIVOTED) largest = Math.max(largest, Math.abs(column[row]));
    }
    if (largest >= LEAST_PIVOT) {
      let best = -1;
      for (const row of rows) {
        const isFit = owners[row] === UNPIVOTED && Math.abs(column[row]) >= PIVOT_THRESHOLD * largest;
        if (isFit && (best < 0 || rowCounts[row] < rowCounts[best])) best = row;
      }
      for (const row of rows)
        if (row !== best && Math.abs(column[row]) > NOISE) this.put(rest, row, column[row], column[best]);
      this.close(rest, variable, best, column[best]);
    }
    for (const row of rows) column[row] = 0;
    this.meter.fuel -= ((work + column.length + 8 * rows.length) / STEPS_PER_FUEL) | 0;
  }

  private put(rest: Remainder, row: number, value: number, pivot: number): void {
    if (rest.owners[row] === UNPIVOTED) this.lower.put(row, value / pivot);
    else this.upper.put(row, value);
  }

  private close(rest: Remainder, variable: number, row: number, pivot: number): void {
    this.lower.close(row, 1);
    this.upper.close(row, pivot);
    rest.remove(variable, row);
  }
}

/** The rows and columns of a basis that have no pivot yet, and how many entries each has among the others. */
class Remainder {
  /** By row, the column whose pivot is there. */
  readonly owners: Int32Array;
  readonly rowCounts: Int32Array;
  readonly columnCounts: Int32Array;
  readonly singleColumns: number[] = [];
  readonly singleRows: number[] = [];

  constructor(
    private readonly matrix: Matrix,
    private readonly basis: Int32Array,
  ) {
    const { width, height } = matrix;
    const { starts, indices } = matrix.byColumn;
    const owners = (this.owners = new Int32Array(height).fill(UNPIVOTED));
    this.rowCounts = new Int32Array(height);
    this.columnCounts = new Int32Array(width);
    for (const variable of basis) if (variable >= width) owners[variable - width] = variable;
    for (const variable of basis) {
      if (variable >= width) continue;
      for (let at = starts[variable]; at < starts[variable + 1]; at++) {
        if (owners[indices[at]] !== UNPIVOTED) continue;
        this.rowCounts[indices[at]]++;
        this.columnCounts[variable]++;
      }
      if (this.columnCounts[variable] === 1) this.singleColumns.push(variable);
    }
    for (let row = 0; row < height; row++) if (this.rowCounts[row] === 1) this.singleRows.push(row);
  }

  remove(variable: number, row: number): void {
    const { rowCounts, columnCounts } = this;
    const { byRow, byColumn } = this.matrix;
    this.owners[row] = variable;
    columnCounts[variable] = 0;
    for (let at = byRow.starts[row]; at < byRow.starts[row + 1]; at++)
      if (--columnCounts[byRow.indices[at]] === 1) this.singleColumns.push(byRow.indices[at]);
    for (let at = byColumn.starts[variable]; at < byColumn.starts[variable + 1]; at++)
      if (--rowCounts[byColumn.indices[at]] === 1) this.singleRows.push(byColumn.indices[at]);
  }

  sparsestFirst(): Int32Array {
    const { columnCounts } = this;
    const open = this.basis.filter((variable) => variable < this.matrix.width && columnCounts[variable] > 0);
    return open.sort((a, b) => columnCounts[a] - columnCounts[b]);
  }
}
