import type { Assignment } from '../state/assignment.js';
import type { NodeId } from '../state/graph.js';

/** At each adaptation a broken constraint's price grows by this share. */
const GROWTH = 0.05;
/** All prices fall by this share if a solution was met since the last adaptation. */
const FALL = 0.01;
const USUAL_TOLERANCE = 0.3;
/** How far a price may fall below its start, and rise above it. */
const LOWEST_FLOOR = 0.03;
const CEILING = 1e6;
/**
 * Of thousands of constraints few are broken at a time, and the rest would sink until the search is lost among
 * them. So while the cost counts and no solution is met, the floor rises by this share, up to a limit.
 */
const FLOOR_GROWTH = 0.001;
const HIGHEST_FLOOR = 1;

/**
 * Prices the constraints. One that is broken grows dearer, and all grow cheaper while there are solutions, so each
 * settles at about what it takes to keep it. The search then passes through near-solutions instead of round them.
 */
export class Penalties {
  /** Whether a price has reached the ceiling since `reset`. */
  isStuck = false;
  /** Scales every change. Prices that swing stir the search as heat does, so they calm down as it cools. */
  vigour = 1;
  private readonly nodes: Int32Array;
  /** By node: its price as a constraint. */
  private readonly weights: Float64Array;
  /** By node: one over how much one change typically breaks it. */
  private readonly units: Float64Array;
  private startPrice = 0;
  private tolerance = 0;
  /** The logarithm of the fall that is due to all. */
  private dueFall = 0;
  /** The least price, beside that at the start: as it should be, and as it was last applied. */
  private floor = LOWEST_FLOOR;
  private appliedFloor = LOWEST_FLOOR;
  private floorGrowth = 0;

  /** `basePrices` are those that the nodes have for their part in the cost. */
  constructor(
    private readonly assignment: Assignment,
    private readonly basePrices: Float64Array,
  ) {
    this.nodes = Int32Array.from(assignment.landscape.constraints);
    this.weights = new Float64Array(basePrices.length);
    this.units = new Float64Array(basePrices.length);
    for (const node of this.nodes) this.units[node] = 1 / this.typicalStep(node);
  }

  /**
   * Sets every node's price afresh, with a typical breach of each constraint at `price`. A search for a first
   * solution gives a `tolerance`: all prices then fall by as much as so many broken constraints make them grow.
   */
  reset(price: number, tolerance?: number): void {
    this.tolerance = tolerance ?? USUAL_TOLERANCE;
    this.startPrice = price;
    this.isStuck = false;
    this.dueFall = 0;
    this.floor = this.appliedFloor = LOWEST_FLOOR;
    this.floorGrowth = tolerance === undefined ? FLOOR_GROWTH : 0;
    this.vigour = 1;
    this.assignment.evaluator.prices.set(this.basePrices);
    for (const node of this.nodes) this.setWeight(node, price * this.units[node]);
  }

  adapt(hasMetSolution: boolean): void {
    const { evaluator } = this.assignment;
    const { nodes, weights, units, startPrice, vigour } = this;
    for (let i = 0; i < evaluator.brokenCount; i++) {
      const node = evaluator.broken[i];
      if (weights[node] >= CEILING * startPrice * units[node]) this.isStuck = true;
      else this.setWeight(node, weights[node] * (1 + GROWTH * vigour));
    }
    evaluator.work += evaluator.brokenCount;
    this.dueFall += vigour * (hasMetSolution ? FALL : (GROWTH * this.tolerance) / (nodes.length + 3));
    const floor = this.floor * (hasMetSolution ? 1 - vigour * FALL : 1 + vigour * this.floorGrowth);
    this.floor = Math.max(LOWEST_FLOOR, Math.min(HIGHEST_FLOOR, floor));
    if (this.dueFall < GROWTH * vigour && this.floor < this.appliedFloor * (1 + GROWTH)) return;
    this.appliedFloor = this.floor;
    const factor = Math.exp(-this.dueFall);
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      this.setWeight(node, Math.max(weights[node] * factor, this.floor * startPrice * units[node]));
    }
    evaluator.work += nodes.length >> 2;
    this.dueFall = 0;
  }

  private setWeight(node: NodeId, weight: number): void {
    this.weights[node] = weight;
    this.assignment.evaluator.prices[node] = this.basePrices[node] + weight;
  }

  private typicalStep(node: NodeId): number {
    const { starts, weights } = this.assignment.evaluator.graph.operands;
    let total = 0;
    for (let at = starts[node]; at < starts[node + 1]; at++) total += Math.abs(weights[at]);
    return total > 0 ? total / (starts[node + 1] - starts[node]) : 1;
  }
}
