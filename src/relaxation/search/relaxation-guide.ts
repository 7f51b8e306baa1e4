import type { Steps } from '../../budget.js';
import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { holdsView, unpackView } from '../../kernel/core/literals.js';
import { decideBy, Decision, type Guide } from '../../search/guides/guide.js';
import { highOf, lowOf } from '../program/program.js';
import type { Relaxation } from '../relaxation.js';
import { Status } from '../simplex/dual-simplex.js';
import { Direction, type Losses, type PseudoCosts } from './pseudo-costs.js';

/** A column's branches are tried out until each has been measured this often. */
const RELIABLE_COUNT = 2;
/** Trying out ends after this many columns that are no better than the best. */
const LOOKAHEAD = 8;
const LEAST_LOSS = 1e-6;

/** A column with a fractional value, and the simplex method's cost at that node. */
interface Split {
  readonly column: number;
  readonly value: number;
  readonly cost: number;
}

/** Solves a relaxation at each node, prunes by what it proves, and branches where its solution is fractional. */
export class RelaxationGuide implements Guide {
  /** The work on this node that was paused. */
  private steps: Steps<Decision> | undefined = undefined;
  /** Whether the relaxation's solution is that of this node or of one above it. */
  private isSolved = false;
  /** By the level of its node. */
  private readonly splits: (Split | undefined)[] = [];
  /** The split whose branch was just taken. */
  private taken: Split | undefined = undefined;
  /** By column. */
  private readonly losses: (readonly [Losses, Losses])[];

  /** `fallbacks` decide what has no column. A dive takes the likeliest branch, where a proof takes the most telling. */
  constructor(
    private readonly relaxation: Relaxation,
    pseudoCosts: PseudoCosts,
    private readonly fallbacks: readonly Brancher[],
    private readonly isDive: boolean,
  ) {
    this.losses = relaxation.program.items.map((item) => pseudoCosts.of(item));
  }

  decide(_engine: Engine, choice: Choice): Decision {
    const step = (this.steps ??= this.examine(choice)).next();
    if (!step.done) return Decision.Postponed;
    this.steps = undefined;
    return step.value;
  }

  takeRestart(): boolean {
    return false;
  }

  onFailure(): boolean {
    return false;
  }

  onBacktrack(): void {
    this.steps = undefined;
    this.isSolved = false;
    this.taken = this.splits[this.relaxation.engine.level];
  }

  private *examine(choice: Choice): Steps<Decision> {
    const { relaxation } = this;
    const { engine } = relaxation;
    if (!this.isSolved || !relaxation.readBounds()) {
      const status = yield* relaxation.solve();
      this.isSolved = status === Status.Optimal;
      if (this.taken) this.measure(this.taken, status);
      this.taken = undefined;
      const changes = engine.trail.size;
      if (!relaxation.prune() || engine.trail.size > changes) return Decision.Postponed;
    }
    this.splits[engine.level] = undefined;
    if (!this.isSolved) return decideBy(this.fallbacks, engine, choice);
    const columns = relaxation.fractionalColumns();
    engine.fuel -= 40 + 4 * columns.length;
    if (columns.length === 0)
      return this.follow(choice) ? Decision.Distinct : decideBy(this.fallbacks, engine, choice);
    const column = this.isDive ? this.likeliest(columns) : yield* this.mostTelling(columns);
    const value = relaxation.point[column];
    const item = relaxation.program.items[column];
    // A better solution from elsewhere may have narrowed the engine during a pause.
    if (value < lowOf(engine, item) || value > highOf(engine, item)) return Decision.Postponed;
    this.taken = this.splits[engine.level] = { column, value, cost: relaxation.cost };
    this.branch(choice, column, Math.ceil(value), this.isUpLikelier(column));
    return Decision.Distinct;
  }

  private measure({ column, value, cost }: Split, status: Status): void {
    const { relaxation } = this;
    const isDown = highOf(relaxation.engine, relaxation.program.items[column]) < value;
    const reached = status === Status.Infeasible ? Infinity : relaxation.cost;
    this.record(column, value, isDown ? Direction.Down : Direction.Up, reached, cost);
  }

  /** Returns the loss, where a branch that fails loses all that there was to lose. */
  private record(column: number, value: number, direction: Direction, reached: number, cost: number): number {
    const { cutoff } = this.relaxation;
    const loss = Math.max(0, (reached < Infinity ? reached : cutoff < Infinity ? cutoff : cost + 1) - cost);
    this.losses[column][direction].add(loss / distanceOf(value, direction));
    return loss;
  }

  private expectedLoss(column: number, direction: Direction): number {
    return this.losses[column][direction].mean() * distanceOf(this.relaxation.point[column], direction);
  }

  private isUpLikelier(column: number): boolean {
    if (this.isDive && !holdsView(this.relaxation.program.items[column])) return true;
    return this.expectedLoss(column, Direction.Up) <= this.expectedLoss(column, Direction.Down);
  }

  /** Of the columns, the one nearest to its next whole number up. */
  private likeliest(columns: readonly number[]): number {
    const { point } = this.relaxation;
    const rise = (column: number): number => distanceOf(point[column], Direction.Up);
    return columns.reduce((best, column) => (rise(column) < rise(best) ? column : best));
  }

  /** Of the columns, the one whose two branches both lower the bound most. */
  private *mostTelling(columns: readonly number[]): Steps<number> {
    const { engine } = this.relaxation;
    const ranked = columns.map((column) => ({
      column,
      score: scoreOf(this.expectedLoss(column, Direction.Down), this.expectedLoss(column, Direction.Up)),
    }));
    ranked.sort((a, b) => b.score - a.score);
    let best = { column: -1, score: -1 };
    for (let i = 0, idle = 0; i < ranked.length && idle < LOOKAHEAD; i++) {
      const candidate = ranked[i];
      if (this.losses[candidate.column].some(({ count }) => count < RELIABLE_COUNT))
        candidate.score = scoreOf(
          this.probe(candidate.column, Direction.Down),
          this.probe(candidate.column, Direction.Up),
        );
      if (candidate.score > best.score) [best, idle] = [candidate, 0];
      else idle++;
      if (engine.fuel < 0) yield;
    }
    return best.column;
  }

  private probe(column: number, direction: Direction): number {
    const { relaxation } = this;
    const value = relaxation.point[column];
    const reached =
      direction === Direction.Up
        ? relaxation.probe(column, Math.ceil(value), relaxation.highs[column])
        : relaxation.probe(column, relaxation.lows[column], Math.floor(value));
    return this.record(column, value, direction, reached, relaxation.cost);
  }

  /** Takes a step toward a solution of the relaxation that is whole. False if all the columns are fixed. */
  private follow(choice: Choice): boolean {
    const { point, lows, highs } = this.relaxation;
    this.relaxation.readBounds();
    let open = -1;
    for (let column = 0; column < point.length; column++) {
      const value = Math.min(Math.round(point[column]), highs[column]);
      if (value > lows[column]) return this.branch(choice, column, value, true);
      if (open < 0 && lows[column] < highs[column]) open = column;
    }
    return open >= 0 && this.branch(choice, open, lows[open] + 1, false);
  }

  /** Splits a column into below `threshold` and from there up. */
  private branch(choice: Choice, column: number, threshold: number, isUpFirst: boolean): true {
    const item = this.relaxation.program.items[column];
    if (holdsView(item)) choice.atLeast(unpackView(item), threshold);
    else choice.literal(item);
    if (!isUpFirst) choice.swapBranches();
    return true;
  }
}

const distanceOf = (value: number, direction: Direction): number =>
  direction === Direction.Up ? Math.ceil(value) - value : value - Math.floor(value);

const scoreOf = (down: number, up: number): number => Math.max(down, LEAST_LOSS) * Math.max(up, LEAST_LOSS);
