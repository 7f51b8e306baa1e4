import type { Steps } from '../../budget.js';
import { BasisFactors } from './basis-factors.js';
import { NOISE } from './eta-file.js';
import { addMultiple, type Matrix, type Meter, STEPS_PER_FUEL } from './matrix.js';
import { RatioTest } from './ratio-test.js';
import { Vertex } from './vertex.js';

export const enum Status {
  Optimal,
  /** `inverseRow`, times `raySign`, combines the rows into one that cannot hold. */
  Infeasible,
  /** The cost has passed the cutoff. */
  CutOff,
  /** It ran out of pivots. The duals still give a bound. */
  Unfinished,
  /** The basis could not be factored, and nothing is known. */
  Stuck,
}

const PRIMAL_TOLERANCE = 1e-8;
const LEAST_PIVOT = 1e-9;
/** The pivot is computed by row and by column. If the two differ by this share, the factors have decayed. */
const MAX_DRIFT = 1e-6;
const PIVOTS_PER_PROBE = 25;
const LEAST_EDGE_WEIGHT = 1e-4;

/**
 * Minimises costs · x, where matrix · x + slacks = 0, by the dual simplex method with steepest edges and bound flips.
 * Every variable has two finite bounds, so any basis is a warm start: each of the others goes to its cheaper bound.
 * It works in floating point, and nothing that it says is to be trusted.
 */
export class DualSimplex {
  /** By variable. They may be changed between calls. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly vertex: Vertex;
  /** The row of the basis's inverse that was last computed. */
  readonly inverseRow: Float64Array;
  raySign = 1;
  private readonly factors: BasisFactors;
  private isFactored = false;
  private readonly ratioTest: RatioTest;
  private readonly dualTolerance: number;
  private saved: Vertex | undefined = undefined;
  /** The pivot row by variable, and the variables at which it is not zero. */
  private readonly pivotRow: Float64Array;
  private readonly support: Int32Array;
  private supportSize = 0;
  /** By position. */
  private readonly pivotColumn: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    readonly matrix: Matrix,
    private readonly costs: Float64Array,
    private readonly meter: Meter,
  ) {
    const { width, height } = matrix;
    this.lows = new Float64Array(width + height);
    this.highs = new Float64Array(width + height);
    this.vertex = new Vertex(matrix);
    this.inverseRow = new Float64Array(height);
    this.factors = new BasisFactors(meter);
    this.ratioTest = new RatioTest(width + height);
    this.dualTolerance = costs.reduce((tolerance, cost) => Math.max(tolerance, 1e-12 * Math.abs(cost)), 1e-9);
    this.pivotRow = new Float64Array(width + height);
    this.support = new Int32Array(width + height);
    this.pivotColumn = new Float64Array(height);
    this.scratch = new Float64Array(height);
  }

  /** Goes on from the last basis. The steps may be dropped at any pause. */
  *solve(cutoff: number, maxPivots: number): Steps<Status> {
    if (this.isFactored) this.placeVariables();
    for (let pivots = 0; ; pivots++) {
      if (this.factors.isWorn(this.matrix.height)) this.isFactored = false;
      if (!this.isFactored && !(yield* this.refactor())) return Status.Stuck;
      if (pivots >= maxPivots) return Status.Unfinished;
      const status = this.iterate(cutoff);
      if (status !== undefined) return status;
      if (this.meter.fuel < 0) yield;
    }
  }

  /** After `solve`: the cost that a few pivots reach with a basic variable held to a range. It changes nothing. */
  probe(variable: number, low: number, high: number, cutoff: number): number {
    const { lows, highs, vertex, factors } = this;
    const [oldLow, oldHigh, updateCount] = [lows[variable], highs[variable], factors.updates.count];
    const saved = (this.saved ??= new Vertex(this.matrix));
    saved.copy(vertex);
    lows[variable] = low;
    highs[variable] = high;
    let status: Status | undefined;
    for (let pivots = 0; pivots < PIVOTS_PER_PROBE && status === undefined && this.isFactored; pivots++)
      status = this.iterate(cutoff);
    const cost = status === Status.Infeasible ? Infinity : vertex.cost;
    lows[variable] = oldLow;
    highs[variable] = oldHigh;
    vertex.copy(saved);
    factors.updates.truncate(updateCount);
    this.isFactored = true;
    this.spend(lows.length);
    return cost;
  }

  /** Fills `inverseRow` for the basic variable at a position. */
  computeInverseRow(position: number): Float64Array {
    const { inverseRow } = this;
    inverseRow.fill(0);
    inverseRow[position] = 1;
    this.factors.solveTransposed(inverseRow);
    return inverseRow;
  }

  private *refactor(): Steps<boolean> {
    const { basis, sides } = this.vertex;
    const ordered = yield* this.factors.factor(this.matrix, basis);
    if (!ordered) return false;
    for (const variable of basis) sides[variable] = 1;
    basis.set(ordered);
    for (const variable of basis) sides[variable] = 0;
    this.isFactored = true;
    this.computeReducedCosts();
    this.placeVariables();
    return true;
  }

  private computeReducedCosts(): void {
    const { costs, scratch: duals } = this;
    const { basis, reducedCosts } = this.vertex;
    const { width, height, byRow } = this.matrix;
    for (let row = 0; row < height; row++) duals[row] = basis[row] < width ? costs[basis[row]] : 0;
    this.factors.solveTransposed(duals);
    reducedCosts.set(costs);
    let work = 3 * height;
    for (let row = 0; row < height; row++) {
      reducedCosts[width + row] = -duals[row];
      if (duals[row] !== 0) work += addMultiple(reducedCosts, byRow, row, -duals[row]);
    }
    for (let row = 0; row < height; row++) reducedCosts[basis[row]] = 0;
    this.spend(work);
  }

  /** Puts each variable outside the basis at its cheaper bound, and computes the others and the cost. */
  private placeVariables(): void {
    const { lows, highs, costs, scratch, vertex, dualTolerance } = this;
    const { basis, sides, values, reducedCosts } = vertex;
    scratch.fill(0);
    let work = 3 * sides.length;
    for (let variable = 0; variable < sides.length; variable++) {
      if (sides[variable] === 0) continue;
      if (sides[variable] * reducedCosts[variable] < -dualTolerance) sides[variable] *= -1;
      const value = (values[variable] = sides[variable] > 0 ? lows[variable] : highs[variable]);
      if (value !== 0) work += addMultiple(scratch, this.matrix.byColumn, variable, -value);
    }
    this.factors.solve(scratch);
    for (let row = 0; row < basis.length; row++) values[basis[row]] = scratch[row];
    let cost = 0;
    for (let column = 0; column < costs.length; column++) cost += costs[column] * values[column];
    vertex.cost = cost;
    this.spend(work);
  }

  /** Makes one pivot, unless it has a result. */
  private iterate(cutoff: number): Status | undefined {
    const { vertex, lows, highs, pivotColumn } = this;
    if (vertex.cost > cutoff) return Status.CutOff;
    const position = this.chooseLeaving();
    if (position < 0) return Status.Optimal;
    const leaving = vertex.basis[position];
    const side = vertex.values[leaving] < lows[leaving] ? 1 : -1;
    const target = side > 0 ? lows[leaving] : highs[leaving];
    this.computePivotRow(position, side);
    const violation = Math.abs(vertex.values[leaving] - target) - PRIMAL_TOLERANCE;
    const entering = this.ratioTest.choose(violation, this.dualTolerance);
    this.raySign = side;
    if (entering < 0) return Status.Infeasible;

    pivotColumn.fill(0);
    addMultiple(pivotColumn, this.matrix.byColumn, entering, 1);
    this.factors.solve(pivotColumn);
    const pivot = pivotColumn[position];
    if (!(Math.abs(pivot - this.pivotRow[entering]) <= MAX_DRIFT * Math.abs(pivot))) {
      this.isFactored = false;
      return this.factors.updates.count === 0 ? Status.Stuck : undefined;
    }
    this.flipBounds();
    this.updateEdgeWeights(position, entering);
    this.move(entering, (vertex.values[leaving] - target) / pivot);
    this.updateReducedCosts(leaving, entering, pivot);
    vertex.values[leaving] = target;
    vertex.sides[leaving] = side;
    vertex.sides[entering] = 0;
    vertex.basis[position] = entering;
    this.factors.exchange(position, pivotColumn);
    this.spend(100 + 7 * pivotColumn.length + 2 * this.supportSize + 10 * this.ratioTest.count);
    return undefined;
  }

  /** The position of the basic variable that is furthest out of its bounds, for the length of its edge; or -1. */
  private chooseLeaving(): number {
    const { lows, highs } = this;
    const { basis, values, edgeWeights } = this.vertex;
    let best = -1;
    let bestScore = 0;
    for (let position = 0; position < basis.length; position++) {
      const variable = basis[position];
      const value = values[variable];
      const violation = value < lows[variable] ? lows[variable] - value : value - highs[variable];
      if (violation <= PRIMAL_TOLERANCE || violation * violation <= bestScore * edgeWeights[variable])
        continue;
      bestScore = (violation * violation) / edgeWeights[variable];
      best = position;
    }
    return best;
  }

  /** Also hands the ratio test the variables that can move the leaving one toward its bound on `side`. */
  private computePivotRow(position: number, side: number): void {
    const { pivotRow, support, ratioTest, lows, highs } = this;
    const { sides, reducedCosts } = this.vertex;
    const { width, height, byRow } = this.matrix;
    const inverseRow = this.computeInverseRow(position);
    pivotRow.fill(0);
    let work = 2 * pivotRow.length;
    for (let row = 0; row < height; row++) {
      if (Math.abs(inverseRow[row]) <= NOISE) continue;
      pivotRow[width + row] = inverseRow[row];
      work += addMultiple(pivotRow, byRow, row, inverseRow[row]);
    }
    let size = 0;
    ratioTest.count = 0;
    for (let variable = 0; variable < pivotRow.length; variable++) {
      if (pivotRow[variable] === 0 || sides[variable] === 0) continue;
      support[size++] = variable;
      const pivot = -side * sides[variable] * pivotRow[variable];
      if (pivot < LEAST_PIVOT || lows[variable] === highs[variable]) continue;
      const reducedCost = Math.max(0, sides[variable] * reducedCosts[variable]);
      ratioTest.add(variable, reducedCost, pivot, highs[variable] - lows[variable]);
    }
    this.supportSize = size;
    this.spend(work + 2 * size);
  }

  private flipBounds(): void {
    const { lows, highs, scratch, vertex } = this;
    const { variables, flipCount } = this.ratioTest;
    const { basis, sides, values, reducedCosts } = vertex;
    if (flipCount === 0) return;
    scratch.fill(0);
    let work = basis.length;
    for (let i = 0; i < flipCount; i++) {
      const variable = variables[i];
      const change = sides[variable] * (highs[variable] - lows[variable]);
      values[variable] = sides[variable] > 0 ? highs[variable] : lows[variable];
      sides[variable] *= -1;
      vertex.cost += change * reducedCosts[variable];
      work += addMultiple(scratch, this.matrix.byColumn, variable, change);
    }
    this.factors.solve(scratch);
    for (let position = 0; position < basis.length; position++) values[basis[position]] -= scratch[position];
    this.spend(work);
  }

  private updateEdgeWeights(position: number, entering: number): void {
    const { inverseRow, pivotColumn, scratch: overlaps } = this;
    const { basis, edgeWeights } = this.vertex;
    let weight = 0;
    for (let row = 0; row < inverseRow.length; row++) weight += inverseRow[row] * inverseRow[row];
    overlaps.set(inverseRow);
    this.factors.solve(overlaps);
    const inversePivot = 1 / pivotColumn[position];
    for (let other = 0; other < basis.length; other++) {
      if (pivotColumn[other] === 0) continue;
      const ratio = pivotColumn[other] * inversePivot;
      const updated = edgeWeights[basis[other]] + ratio * (ratio * weight - 2 * overlaps[other]);
      edgeWeights[basis[other]] = updated > LEAST_EDGE_WEIGHT ? updated : LEAST_EDGE_WEIGHT;
    }
    edgeWeights[entering] = Math.max(weight * inversePivot * inversePivot, LEAST_EDGE_WEIGHT);
  }

  private move(entering: number, step: number): void {
    const { pivotColumn, vertex } = this;
    const { basis, values } = vertex;
    for (let position = 0; position < basis.length; position++)
      values[basis[position]] -= step * pivotColumn[position];
    values[entering] += step;
    vertex.cost += step * vertex.reducedCosts[entering];
  }

  private updateReducedCosts(leaving: number, entering: number, pivot: number): void {
    const { pivotRow, support, supportSize } = this;
    const { reducedCosts } = this.vertex;
    const step = reducedCosts[entering] / pivot;
    for (let i = 0; i < supportSize; i++) reducedCosts[support[i]] -= step * pivotRow[support[i]];
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = -step;
  }

  private spend(steps: number): void {
    this.meter.fuel -= (steps / STEPS_PER_FUEL) | 0;
  }
}
