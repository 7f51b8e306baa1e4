import type { Assignment } from '../state/assignment.js';
import { MovePool } from '../moves/move-pool.js';
import { Penalties } from './penalties.js';
import type { Random } from '../random.js';

const MOVES_PER_BATCH = 16;
/** The work of proposing a move, beside that of evaluating it. */
const WORK_PER_MOVE = 6;
const WORK_PER_REBALANCE = 300_000;
const LEAST_WORK_PER_ADAPTATION = 1000;
const ADAPTATION_WORK_PER_SLOT = 20;
/** How much the guide counts beside the cost. */
const GUIDANCE = 0.5;
/** How soft an extreme in the cost is: in temperatures, and at least in its own units. */
const SOFTNESS = 2;
const LEAST_SOFTNESS = 0.4;
/** A rise of less than this many temperatures is no climb. */
const LEAST_CLIMB = 0.01;
const SAMPLED_MOVES = 400;

/** Quantiles of the exponential distribution: what a move may cost, in temperatures. */
const ALLOWANCES = Float64Array.from({ length: 4096 }, (_, i) => -Math.log((i + 0.5) / 4096));

/** Walks through the assignments at one temperature, by the Metropolis rule, and keeps the best solution met. */
export class Walker {
  readonly best: Int32Array;
  bestCost = Infinity;
  /** The least cost of a solution since this was last set. */
  recentCost = Infinity;
  /** The moves that were tried, and those that were kept though they raised the price. */
  moveCount = 0;
  climbCount = 0;
  readonly penalties: Penalties;
  private readonly pool: MovePool;
  private margin = Infinity;
  private temperature = 1;
  private readonly basePrices: Float64Array;
  private hasMetSolution = false;
  private workPerAdaptation = 0;
  private adaptedAt = 0;
  private rebalancedAt = 0;

  constructor(
    readonly assignment: Assignment,
    private readonly random: Random,
  ) {
    this.best = new Int32Array(assignment.values.length);
    this.basePrices = new Float64Array(assignment.evaluator.prices.length);
    this.penalties = new Penalties(assignment, this.basePrices);
    this.pool = new MovePool(assignment, random);
  }

  load(values: Int32Array): void {
    this.assignment.load(values);
    this.noteSolution();
  }

  /** Takes a better solution, its own or another search's, as the best. */
  adopt(values: Int32Array, cost: number): void {
    this.best.set(values);
    this.bestCost = cost;
    this.assignment.evaluator.target = cost - this.margin;
  }

  /** From now on only the constraints count, as `Penalties.reset` prices them at a temperature of 1. */
  ignoreCost(price: number, tolerance: number): void {
    this.basePrices.fill(0);
    this.penalties.reset(price, tolerance);
    this.temperature = 1;
    this.workPerAdaptation = LEAST_WORK_PER_ADAPTATION;
  }

  /** From now on the cost counts too, down to `margin` below the best. A typical breach starts at `price`. */
  heedCost(margin: number, price: number): void {
    const { evaluator, landscape, slots } = this.assignment;
    const { cost, guide } = landscape;
    this.margin = margin;
    evaluator.target = this.bestCost - margin;
    cost.nodes.forEach((node, i) => (this.basePrices[node] = cost.weights[i]));
    guide.nodes.forEach((node, i) => (this.basePrices[node] = GUIDANCE * guide.weights[i]));
    this.penalties.reset(price);
    this.workPerAdaptation = Math.max(
      LEAST_WORK_PER_ADAPTATION,
      ADAPTATION_WORK_PER_SLOT * slots.movable.length,
    );
  }

  setTemperature(temperature: number): void {
    const { evaluator, landscape } = this.assignment;
    this.temperature = temperature;
    landscape.guide.nodes.forEach((node, i) => {
      evaluator.soften(node, Math.max(LEAST_SOFTNESS, (SOFTNESS * temperature) / landscape.guide.weights[i]));
    });
  }

  /** The median size of the changes that simple moves make to the cost, if they make any. */
  typicalStep(): number {
    const { assignment } = this;
    const steps: number[] = [];
    for (let i = 0; i < SAMPLED_MOVES; i++) {
      this.pool.simpleMoves[i % this.pool.simpleMoves.length].propose(Infinity);
      assignment.evaluator.propagate();
      if (assignment.evaluator.costRise !== 0) steps.push(Math.abs(assignment.evaluator.costRise));
      assignment.undo();
    }
    return steps.sort((a, b) => a - b)[steps.length >> 1] ?? 1;
  }

  /** Walks until the evaluator has done `work` in all, or a solution costs no more than `goal`. */
  walk(work: number, goal: number): void {
    const { evaluator } = this.assignment;
    while (evaluator.work < work && this.bestCost > goal) {
      this.batch();
      if (evaluator.work - this.adaptedAt >= this.workPerAdaptation) {
        this.penalties.adapt(this.hasMetSolution);
        this.hasMetSolution = evaluator.brokenCount === 0;
        this.adaptedAt = evaluator.work;
      }
      if (evaluator.work - this.rebalancedAt >= WORK_PER_REBALANCE) {
        this.pool.rebalance();
        this.rebalancedAt = evaluator.work;
      }
    }
  }

  private batch(): void {
    const { assignment, random, temperature } = this;
    const { evaluator } = assignment;
    const candidate = this.pool.next();
    const workBefore = evaluator.work;
    let gain = 0;
    for (let left = MOVES_PER_BATCH; left > 0; left--) {
      const allowance = temperature * ALLOWANCES[random.below(ALLOWANCES.length)];
      candidate.move.propose(allowance);
      if (assignment.movedCount === 0) continue;
      evaluator.propagate();
      const { rise } = evaluator;
      if (rise > allowance) {
        assignment.undo();
        continue;
      }
      if (rise < 0) gain -= rise;
      else if (rise > LEAST_CLIMB * temperature) this.climbCount++;
      assignment.commit();
      this.noteSolution();
    }
    this.moveCount += MOVES_PER_BATCH;
    evaluator.work += MOVES_PER_BATCH * WORK_PER_MOVE;
    this.pool.record(candidate, evaluator.work - workBefore, gain);
  }

  private noteSolution(): void {
    const { brokenCount, cost } = this.assignment.evaluator;
    if (brokenCount > 0) return;
    this.hasMetSolution = true;
    if (cost < this.recentCost) this.recentCost = cost;
    if (cost < this.bestCost) this.adopt(this.assignment.values, cost);
  }
}
