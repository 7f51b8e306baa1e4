import { compile, type Compiled, type Steps } from '../compiler/compile.js';
import { readSolution } from '../compiler/read-values.js';
import type { IR } from '../ir/nodes.js';
import type { Engine } from '../kernel/core/engine.js';
import { FUEL_PER_SLICE, Outcome, propagate } from '../kernel/core/fixpoint.js';
import { Deadline, OutOfTime } from '../search/deadline.js';
import type { SearchPlan } from '../search/guide.js';
import { Race } from '../search/race.js';
import { Effort, TreeSearch } from '../search/tree-search.js';
import { type Goal, planSearch } from './plan.js';
import type { SearchOptions, Stats, Values } from './results.js';

export type SessionEvent = 'solution' | 'exhausted' | 'paused' | 'stopped';

/** One run of the solver on one model, in short steps. It does not check its options. */
export class Session {
  /** The objective's value in the latest solution. */
  objective: number | undefined = undefined;
  /** How many solutions were found. */
  solutionCount = 0;
  /** Which limit stopped the run. */
  limit: 'timeLimit' | 'failureLimit' | undefined = undefined;
  /** Absent until compiling is done. */
  compiled: Compiled | undefined = undefined;
  readonly deadline: Deadline;
  private readonly effort: Effort;
  private readonly compiling: Steps<Compiled>;
  private plan!: SearchPlan;
  private race: Race | undefined = undefined;
  private required = -Infinity;

  constructor(
    private readonly ir: IR,
    private readonly options: SearchOptions,
    private readonly goal: Goal,
  ) {
    this.deadline = new Deadline(options.timeLimit);
    this.effort = new Effort(options.failureLimit);
    this.compiling = compile(ir, { onGrowth: () => this.deadline.check(), looseObjective: true });
  }

  /**
   * Works until something happens, or for about a millisecond. After `'solution'`, `values` reads it; if there
   * is an objective and the goal is not to enumerate, each is better than the last. `'stopped'` is a limit.
   */
  step(): SessionEvent {
    if (this.limit) return 'stopped';
    const event = this.race
      ? this.searchSome(this.race)
      : this.compiled
        ? this.startSome()
        : this.compileSome();
    if (event !== 'paused') return event;
    if (this.effort.isSpent()) this.limit = 'failureLimit';
    else if (this.deadline.isPast()) this.limit = 'timeLimit';
    return this.limit ? 'stopped' : 'paused';
  }

  values(): Values {
    return this.read(this.race!.holder.k, this.options.sets === 'ranges');
  }

  stats(): Stats {
    const { nodes, failures, restarts } = this.effort;
    return { nodes, failures, solutions: this.solutionCount, restarts, time: this.deadline.elapsed() };
  }

  /** From now on, looks only for solutions whose objective is better than `value`. */
  requireBetterThan(value: number): void {
    this.required = Math.max(this.required, this.gainOf(value) + 1);
  }

  /** Turns a value of the objective into one of the view that is maximised, and back. */
  private gainOf(value: number): number {
    return this.ir.objective?.direction === 'minimize' ? 0 - value : value + 0;
  }

  private read(k: Engine, asRanges: boolean): Values {
    return readSolution(k, this.compiled!.declarations, asRanges, this.goal.over);
  }

  private compileSome(): SessionEvent {
    try {
      const step = this.compiling.next();
      if (!step.done) return 'paused';
      step.value.k.onGrowth = undefined;
      this.plan = planSearch(this.ir, step.value, this.goal, this.options.seed);
      this.compiled = step.value;
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
    return 'paused';
  }

  /** Propagates at the root, which the searches then need not do twice, and sets them up. */
  private startSome(): SessionEvent {
    const { k } = this.compiled!;
    const { learning } = this.options;
    k.fuel = FUEL_PER_SLICE;
    if (propagate(k) === Outcome.Paused) return 'paused';
    const searchOn = (engine: Engine, learns: boolean): TreeSearch =>
      new TreeSearch(engine, this.plan, learns, this.effort);
    const searches =
      learning === undefined ? [searchOn(k, false), searchOn(k.clone(), true)] : [searchOn(k, learning)];
    const keyOf = (engine: Engine): string => JSON.stringify(this.read(engine, true));
    this.race = new Race(searches, this.goal.enumerate ? keyOf : undefined);
    return this.searchSome(this.race);
  }

  private searchSome(race: Race): SessionEvent {
    race.require(this.required);
    const event = race.next();
    if (event !== 'solution') return event;
    this.solutionCount++;
    if (this.plan.objective !== undefined)
      this.objective = this.gainOf(race.holder.k.max(this.plan.objective));
    return event;
  }
}
