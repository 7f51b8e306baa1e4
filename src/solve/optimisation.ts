import type { Budget, Steps } from '../budget.js';
import { scale } from '../compiler/affine.js';
import { assumedBounds } from '../ir/analysis/assumed-bounds.js';
import { evaluatorAt } from '../ir/analysis/check-solution.js';
import { roughRange } from '../ir/analysis/rough-range.js';
import type { Value } from '../ir/evaluate.js';
import type { IR, Objective } from '../ir/nodes.js';
import { objectivesOf } from '../ir/objectives.js';
import { HeadStart, isLarge } from '../local-search/head-start.js';
import type { LocalSearch } from '../local-search/local-search.js';
import { Incumbent } from '../search/incumbent.js';
import { Race } from '../search/race.js';
import { open } from './opening.js';
import { solvers } from './participants.js';
import { gainOf, isBetter, isWithinGap, modelOfRank, type Reached } from './ranks.js';
import type { Run, SolveRun } from './run.js';

/** Under a time limit, an objective that is not proved leaves this share of the time to those after it. */
const SHARE_FOR_TIES = 1 / 3;

/** How a search for the best has ended, apart from limits. */
export type Ending = 'exhausted' | 'closeEnough';

/** A solution that another search has found. */
export interface Foreign {
  readonly values: readonly Value[];
  readonly objectives: readonly number[];
}

/** The search for one solution, or for the best by each objective in turn. */
export class Optimisation {
  /** The best solution's values, by member. */
  best: readonly Value[] | undefined = undefined;
  private readonly ranked: readonly Objective[];
  /** That of the race that is on, and of the latest race for the first objective. */
  private incumbent: Incumbent | undefined = undefined;
  private first: Incumbent | undefined = undefined;
  private reached: Reached[] = [];
  private knownObjectives: readonly number[] | undefined = undefined;
  private boundCheck: { readonly objective: number | undefined; readonly isSure: boolean } | undefined =
    undefined;
  private foreign: Foreign | undefined = undefined;
  /** On the gain, while the model is not compiled. */
  private roughBound = Infinity;
  private begun: LocalSearch | undefined = undefined;

  constructor(
    private readonly ir: IR,
    private readonly budget: Budget,
    private readonly hint: SolveRun['hint'],
    private readonly gap: number | undefined,
  ) {
    this.ranked = objectivesOf(ir);
  }

  /** The value of each objective in the best solution. */
  get objectives(): readonly number[] | undefined {
    if (!this.best || this.ranked.length === 0) return undefined;
    if (!this.knownObjectives) {
      const valueOf = evaluatorAt(this.ir, this.best);
      this.knownObjectives = this.ranked.map(({ value }) => valueOf(value) as number);
    }
    return this.knownObjectives;
  }

  /** No solution's first objective is better than this. It is infinite while nothing is known. */
  get bound(): number {
    return gainOf(this.ranked[0], this.first?.bound ?? this.roughBound);
  }

  /** Whether nothing better is left to find. */
  isSettled(): boolean {
    const isLast = !this.best || this.reached.length >= this.ranked.length - 1;
    return isLast && !!this.incumbent?.isSettled() && this.reached.every(({ isProven }) => isProven);
  }

  /** From now on, looks only for what is better. Under ranked objectives each search keeps to its own solutions. */
  hearOf(foreign: Foreign): void {
    if (
      this.ranked.length > 1 ||
      (this.foreign && !isBetter(this.ir, foreign.objectives, this.foreign.objectives))
    )
      return;
    this.foreign = foreign;
    this.incumbent?.adopt(foreign.values, gainOf(this.ranked[0], foreign.objectives[0]));
  }

  /** For a search that a limit stopped before it had a solution: takes the hint, if that is one. */
  fallBackOnHint(): void {
    const { ir, hint } = this;
    if (
      this.best ||
      !hint ||
      hint.includes(undefined) ||
      (this.ranked.length === 0 && ir.branchings.length > 0)
    )
      return;
    const values = hint as readonly Value[];
    const valueOf = evaluatorAt(ir, values);
    const isDefined = this.ranked.every(({ value }) => valueOf(value) !== undefined);
    if (isDefined && ir.constraints.every(({ condition }) => valueOf(condition))) this.best = values;
  }

  /** Gives local search a head start, if the model is large. */
  *beginLocally(seed: number): Generator<'solution' | void, void> {
    const ir = modelOfRank(this.ir, []);
    if (!ir.objective || !isLarge(ir)) return;
    this.roughBound = Math.max(...roughRange(ir, ir.objective.value).map((end) => gainOf(ir.objective, end)));
    const steps = new HeadStart(ir, this.budget).run(this.hint, seed);
    let step;
    while (!(step = steps.next()).done) {
      const found = step.value;
      yield found ? this.keep(found.values, found.objective) : undefined;
      if (found && gainOf(ir.objective, found.objective) >= this.roughBound) return;
    }
    this.begun = step.value;
  }

  /** `prepare` compiles a model for a race. */
  *run(prepare: (ir: IR) => Steps<Run>): Generator<'solution' | void, Ending> {
    for (;;) {
      const run = yield* prepare(modelOfRank(this.ir, this.reached));
      const isProven = yield* this.race(run);
      if (this.isSettled()) return 'exhausted';
      this.incumbent = undefined;
      const rank = this.reached.length;
      if (rank < this.ranked.length - 1) {
        this.reached.push({ value: this.objectives![rank], isProven });
        continue;
      }
      // Time is left, so it goes back to the first objective that gave way for lack of it.
      const unfinished = this.reached.findIndex(
        ({ isProven }, at) => !isProven && !(at === 0 && this.isCloseEnough()),
      );
      if (unfinished < 0) return 'closeEnough';
      this.reached.length = unfinished;
    }
  }

  /** Whether the bound holds beyond the solver's own range, for variables that were given none. */
  isBoundSure(): boolean {
    const objective = this.objectives?.[0];
    if (!this.boundCheck || (!this.boundCheck.isSure && this.boundCheck.objective !== objective)) {
      this.boundCheck = { objective, isSure: assumedBounds(this.ir, objective).length === 0 };
    }
    return this.boundCheck.isSure;
  }

  private isCloseEnough(): boolean {
    const { gap, first } = this;
    if (gap === undefined || !first?.lead || !this.best) return false;
    return isWithinGap(first.required - 1, first.bound, gap) && this.isBoundSure();
  }

  /** Optimises one objective until it is proved, close enough or out of its time, and tells whether it is proved. */
  private *race(base: Run): Generator<'solution' | void, boolean> {
    const { budget } = this;
    const rank = this.reached.length;
    const incumbent = this.newIncumbent(base, rank);
    const timeForTies =
      rank < this.ranked.length - 1 && budget.timeLeft() < Infinity ? SHARE_FOR_TIES * budget.timeLeft() : 0;
    const timeLeft = (): number => budget.timeLeft() - (this.best ? timeForTies : 0);
    const { begun } = this;
    this.begun = undefined;
    const run: SolveRun = { ...base, incumbent, timeLeft, begun, hint: this.best ? undefined : this.hint };
    const keepBest = (): 'solution' =>
      this.keep(incumbent.best!.values, gainOf(this.ranked[0], incumbent.gain));

    if (!incumbent.lead) {
      yield* open(run);
      if (incumbent.best) yield keepBest();
    }
    const race = new Race(solvers(run), incumbent, budget);
    while (!incumbent.isSettled()) {
      if ((rank === 0 && this.isCloseEnough()) || (timeForTies > 0 && this.best && timeLeft() <= 0))
        return false;
      yield race.next() === 'solution' ? keepBest() : undefined;
    }
    return true;
  }

  private newIncumbent({ ir, compiled, plan }: Run, rank: number): Incumbent {
    const { declarations, objective, k: engine } = compiled;
    const members = ir.variables.flatMap((variable) => declarations.membersOf(variable));
    const incumbent = new Incumbent(members, objective && scale(objective.sum, gainOf(ir.objective, 1)));
    for (const known of [this.best && { values: this.best, objectives: this.objectives! }, this.foreign]) {
      if (known) incumbent.adopt(known.values, gainOf(ir.objective, known.objectives[rank]));
    }
    if (plan.objective !== undefined && !engine.failed) incumbent.limit(engine.max(plan.objective));
    if (rank === 0) {
      incumbent.limit(this.first?.bound ?? this.roughBound);
      this.first = incumbent;
    }
    return (this.incumbent = incumbent);
  }

  /** `objective` counts only if the model has no other. */
  private keep(values: readonly Value[], objective: number): 'solution' {
    this.best = values;
    this.knownObjectives = this.ranked.length === 1 ? [objective] : undefined;
    return 'solution';
  }
}
