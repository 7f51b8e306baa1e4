import type { Steps } from '../budget.js';
import { randomAt } from '../kernel/branching/random.js';
import type { Engine } from '../kernel/core/engine.js';
import type { IntView } from '../kernel/core/literals.js';
import { Combination, rowMagnitude } from './combination.js';
import {
  highOf,
  leastOf,
  lengthOf,
  lowOf,
  mostOf,
  type Program,
  type Row,
  valueAt,
} from './program/program.js';
import { DualSimplex, Status } from './simplex/dual-simplex.js';
import { columnScalesOf, Matrix, STEPS_PER_FUEL } from './simplex/matrix.js';

/** A value this close to a whole number or a bound counts as on it. */
export const TOLERANCE = 1e-6;
/** Costs are nudged apart so that the simplex method does not stall on ties. This is the most that it moves the gain. */
const NUDGE = 0.02;
/** One round takes in this many broken rows, or as many as there are already. */
const LEAST_BATCH = 200;
/** A long solve stops after each stage of so many pivots to prove what it has. */
const PIVOTS_PER_STAGE = 300;
/** A solve is given up after this many pivots for each row and column. */
const PIVOTS_PER_PART = 5;

/**
 * A program whose columns may take fractions, within the bounds of an engine. A row enters the simplex method only when
 * a solution breaks it, since most rows of most models never matter.
 */
export class Relaxation {
  /** By column: the engine's bounds when they were last read, and the latest solution. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly point: Float64Array;
  /** What the latest `solve` proved. */
  readonly proof: Combination;
  /** The rows in the simplex method, and the `rowMagnitude` of each. */
  active: readonly Row[] = [];
  magnitudes = new Float64Array(0);
  private waiting: Row[];
  private multipliers = new Float64Array(0);
  private simplex: DualSimplex;
  /** By column: its unit in the simplex method, and the cost of that. */
  private readonly scales: Float64Array;
  private readonly costs: Float64Array;
  /** The nudges add less than this to the cost. */
  private readonly mostNudge: number;

  /** `objective` is at most the program's gain. */
  constructor(
    readonly engine: Engine,
    readonly program: Program,
    readonly objective: IntView | undefined,
  ) {
    const { items, gain, rows } = program;
    const lows = (this.lows = Float64Array.from(program.lows));
    const highs = (this.highs = Float64Array.from(program.highs));
    this.point = new Float64Array(items.length);
    this.proof = new Combination(program);
    const costs = lows.map((low, column) => {
      const most = NUDGE / (items.length * Math.max(1, highs[column] - low));
      return (most * (1 + randomAt(1, column))) / 2;
    });
    this.mostNudge = costs.reduce((sum, nudge, column) => sum + nudge * highs[column], NUDGE);
    gain.columns.forEach((column, i) => (costs[column] -= gain.weights[i]));
    this.scales = columnScalesOf(program);
    this.costs = costs.map((cost, column) => cost * this.scales[column]);
    this.waiting = rows.filter(({ low, high }) => low !== high);
    this.simplex = this.newSimplex(rows.filter(({ low, high }) => low === high));
  }

  /** What the simplex method minimises: about the negated gain. */
  get cost(): number {
    return this.simplex.vertex.cost;
  }

  /** The cost at which no gain of interest is left. */
  get cutoff(): number {
    const { engine, objective, program } = this;
    return objective === undefined ? Infinity : program.gain.offset - engine.min(objective) + this.mostNudge;
  }

  /**
   * Solves within the engine's present bounds, and fills in `point` and `proof`. `onProgress` is called whenever there
   * is a proof on the way. The steps may be dropped at any pause.
   */
  *solve(onProgress?: () => void): Steps<Status> {
    this.readBounds();
    const { lows, highs, scales, program } = this;
    for (let column = 0; column < lows.length; column++) {
      this.simplex.lows[column] = lows[column] / scales[column];
      this.simplex.highs[column] = highs[column] / scales[column];
    }
    let pivotsLeft = PIVOTS_PER_PART * (lows.length + program.rows.length);
    for (;;) {
      const status = yield* this.simplex.solve(this.cutoff, PIVOTS_PER_STAGE);
      this.readPoint();
      const broken = status === Status.Optimal ? this.brokenRows() : [];
      const goesOn = status === Status.Unfinished ? (pivotsLeft -= PIVOTS_PER_STAGE) > 0 : broken.length > 0;
      if (!goesOn || onProgress) this.prove(status);
      if (!goesOn) return status;
      onProgress?.();
      if (broken.length > 0) this.admit(broken);
    }
  }

  /** Narrows the engine by what `solve` proved. False if that fails it. */
  prune(): boolean {
    return this.proof.prune(this.engine, this, this.objective);
  }

  /** Takes the engine's bounds, and tells whether the latest solution lies within them. */
  readBounds(): boolean {
    const { engine, point, lows, highs } = this;
    const { items } = this.program;
    let isWithin = true;
    for (let column = 0; column < items.length; column++) {
      const low = (lows[column] = lowOf(engine, items[column]));
      const high = (highs[column] = highOf(engine, items[column]));
      if (point[column] < low - TOLERANCE || point[column] > high + TOLERANCE) isWithin = false;
    }
    engine.fuel -= items.length >> 2;
    return isWithin;
  }

  fractionalColumns(): number[] {
    const { point } = this;
    const { basis } = this.simplex.vertex;
    const columns: number[] = [];
    for (let position = 0; position < basis.length; position++) {
      const column = basis[position];
      if (column < point.length && Math.abs(point[column] - Math.round(point[column])) > TOLERANCE)
        columns.push(column);
    }
    return columns;
  }

  /** The cost that a few pivots reach with a fractional column held to a range. It changes nothing. */
  probe(column: number, low: number, high: number): number {
    return this.simplex.probe(column, low / this.scales[column], high / this.scales[column], this.cutoff);
  }

  /** By active row, the multipliers whose sum has a fractional column once, and no other basic one. */
  tableauRow(column: number): Float64Array {
    const { vertex, matrix } = this.simplex;
    const inverseRow = this.simplex.computeInverseRow(vertex.basis.indexOf(column));
    return inverseRow.map((entry, i) => (Math.abs(entry) > 1e-9 ? entry * matrix.rowScales[i] : 0));
  }

  /** Whether an active row holds the latest solution back. */
  isBinding(index: number): boolean {
    return this.simplex.vertex.sides[this.costs.length + index] !== 0;
  }

  /** Makes these the active rows. Only rows that do not bind may leave, and they are forgotten. Solve again after it. */
  setActive(rows: readonly Row[]): void {
    const { active: before, simplex: old } = this;
    const width = this.costs.length;
    const { vertex, lows, highs } = (this.simplex = this.newSimplex(rows));
    const places = new Map(before.map((row, i) => [row, i]));
    lows.set(old.lows.subarray(0, width));
    highs.set(old.highs.subarray(0, width));
    vertex.inherit(
      old.vertex,
      rows.map((row) => places.get(row)),
    );
  }

  private newSimplex(rows: readonly Row[]): DualSimplex {
    const { program, costs, engine } = this;
    const matrix = new Matrix(rows, this.scales);
    const simplex = new DualSimplex(matrix, costs, engine);
    rows.forEach((row, i) => {
      simplex.lows[costs.length + i] = -Math.min(row.high, mostOf(row, program)) * matrix.rowScales[i];
      simplex.highs[costs.length + i] = -Math.max(row.low, leastOf(row, program)) * matrix.rowScales[i];
    });
    this.active = rows;
    this.magnitudes = Float64Array.from(rows, (row) => rowMagnitude(row, program));
    this.multipliers = new Float64Array(rows.length);
    engine.fuel -= 500 + costs.length + 10 * rows.length + matrix.byRow.values.length;
    return simplex;
  }

  private readPoint(): void {
    const { point, lows, highs, scales } = this;
    const { values } = this.simplex.vertex;
    for (let column = 0; column < point.length; column++) {
      const value = values[column] * scales[column];
      point[column] = value > highs[column] ? highs[column] : value > lows[column] ? value : lows[column];
    }
    this.engine.fuel -= point.length >> 2;
  }

  /** The waiting rows that the point breaks most. */
  private brokenRows(): Row[] {
    const broken: { row: Row; distance: number }[] = [];
    let work = 0;
    for (const row of this.waiting) {
      const value = valueAt(row, this.point);
      const excess = Math.max(row.low - value, value - row.high);
      work += 4 + 2 * row.columns.length;
      if (excess > 10 * TOLERANCE) broken.push({ row, distance: excess / lengthOf(row) });
    }
    this.engine.fuel -= (work / STEPS_PER_FUEL) | 0;
    if (broken.length === 0) return [];
    broken.sort((a, b) => b.distance - a.distance);
    return broken.slice(0, Math.max(LEAST_BATCH, this.active.length)).map(({ row }) => row);
  }

  private admit(rows: readonly Row[]): void {
    const admitted = new Set(rows);
    this.waiting = this.waiting.filter((row) => !admitted.has(row));
    this.setActive(this.active.concat(rows));
  }

  private prove(status: Status): void {
    const { multipliers, active } = this;
    const { matrix, vertex, inverseRow, raySign } = this.simplex;
    const isRay = status === Status.Infeasible;
    for (let i = 0; i < active.length; i++)
      multipliers[i] =
        matrix.rowScales[i] * (isRay ? raySign * inverseRow[i] : vertex.reducedCosts[matrix.width + i]);
    const work = this.proof.combine(active, this.magnitudes, multipliers, !isRay);
    this.engine.fuel -= (work / STEPS_PER_FUEL) | 0;
  }
}
