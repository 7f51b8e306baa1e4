import { Budget, type Limits, OverBudget } from '../budget.js';
import { compile, type Compiled } from '../compiler/compile.js';
import { readSolution } from '../compiler/read-values.js';
import { LimitError } from '../errors.js';
import type { IR } from '../ir/nodes.js';
import type { Engine } from '../kernel/core/engine.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import { Race } from '../search/race.js';
import { type SearchEvent, TreeSearch } from '../search/tree-search.js';
import { type Goal, planSearch } from './plan.js';
import type { SearchOptions, Stats, Values } from './results.js';

export type SessionEvent = SearchEvent | 'stopped';

/** One run of the solver on one model, in short steps. It does not check its options. */
export class Session {
  /** The objective's value in the latest solution. */
  objective: number | undefined = undefined;
  /** How many solutions were found. */
  solutionCount = 0;
  /** Which limit stopped the run. */
  limit: keyof Limits | undefined = undefined;
  /** Absent until compiling is done. */
  compiled: Compiled | undefined = undefined;
  readonly budget: Budget;
  private readonly events = this.run();
  private race: Race | undefined = undefined;
  private required = -Infinity;

  constructor(
    private readonly ir: IR,
    private readonly options: SearchOptions,
    private readonly goal: Goal,
  ) {
    this.budget = new Budget(options);
  }

  /**
   * Works until something happens, or for about a millisecond. After `'solution'`, `values` reads it; if there
   * is an objective and the goal is not to enumerate, each is better than the last. `'stopped'` is a limit.
   */
  step(): SessionEvent {
    if (this.limit) return 'stopped';
    try {
      const event = this.events.next().value;
      if (event && event !== 'paused') return event;
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
    }
    this.limit = this.budget.limitReached();
    return this.limit ? 'stopped' : 'paused';
  }

  /** Goes on to the next solution, and tells whether there was one. A limit is an error, since it would hide some. */
  findNext(where: string): boolean {
    let event;
    while ((event = this.step()) === 'paused');
    if (event !== 'stopped') return event === 'solution';
    const limit = this.limit === 'failureLimit' ? 'failureLimit' : 'timeLimit';
    throw new LimitError(
      `${where}: the ${limit} of ${this.options[limit]} ran out after ${this.solutionCount} solutions, and there may be more; raise it`,
    );
  }

  values(): Values {
    return this.read(this.race!.holder.k, this.options.sets === 'ranges');
  }

  stats(): Stats {
    const { nodes, failures, restarts } = this.budget;
    return { nodes, failures, solutions: this.solutionCount, restarts, time: this.budget.elapsed() };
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

  /** Compiles, propagates at the root so that the searches need not do so twice, and searches. */
  private *run(): Generator<SearchEvent | void, never> {
    const { ir, options, goal } = this;
    const compiled = yield* compile(ir, { budget: this.budget, looseObjective: true });
    const { k } = compiled;
    k.budget = undefined;
    const plan = planSearch(ir, compiled, goal, options.seed);
    this.compiled = compiled;
    yield;
    yield* propagateInSteps(k);

    const { learning } = options;
    const searchOn = (engine: Engine, learns: boolean): TreeSearch =>
      new TreeSearch(engine, plan, learns, this.budget);
    const searches =
      learning === undefined ? [searchOn(k, false), searchOn(k.clone(), true)] : [searchOn(k, learning)];
    const keyOf = (engine: Engine): string => JSON.stringify(this.read(engine, true));
    const race = (this.race = new Race(searches, goal.enumerate ? keyOf : undefined));
    for (;;) {
      race.require(this.required);
      const event = race.next();
      if (event === 'solution') {
        this.solutionCount++;
        if (plan.objective !== undefined) this.objective = this.gainOf(race.holder.k.max(plan.objective));
      }
      yield event;
    }
  }
}
