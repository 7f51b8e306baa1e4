import { Budget, type Limits, OverBudget, type Steps } from '../budget.js';
import { scale } from '../compiler/affine.js';
import { compile, type Compiled } from '../compiler/compile.js';
import { LimitError } from '../errors.js';
import type { IR } from '../ir/nodes.js';
import type { Engine } from '../kernel/core/engine.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import { Incumbent, valueOf } from '../search/incumbent.js';
import { Listing } from '../search/listing.js';
import { Race } from '../search/race.js';
import type { SearchEvent } from '../search/tree-search.js';
import { type Run, solvers, treeRunners } from './participants.js';
import { type Goal, planSearch } from './plan.js';
import type { Progress, SearchOptions, Stats, Values } from './results.js';
import { showSolution } from './solution.js';

export type SessionEvent = SearchEvent | 'stopped';

/** For a run that is part of a larger call. */
export interface Host {
  /** Stands for the limits among the options. */
  readonly budget: Budget;
  /** Stands for the compiler, which a host can often spare. The engine becomes the run's own. */
  readonly compile: (ir: IR) => Steps<Compiled>;
}

/** One run of the solver on one model, in short steps. It does not check its options. */
export class Session {
  /** How many solutions were found. */
  solutionCount = 0;
  /** Which limit stopped the run. */
  limit: keyof Limits | undefined = undefined;
  /** Absent until compiling is done. */
  compiled: Compiled | undefined = undefined;
  readonly budget: Budget;
  private readonly events = this.run();
  private incumbent: Incumbent | undefined = undefined;
  private listing: Listing | undefined = undefined;
  private required = -Infinity;

  constructor(
    private readonly ir: IR,
    private readonly options: SearchOptions & Limits,
    private readonly goal: Goal,
    private readonly host?: Host,
  ) {
    this.budget = host?.budget ?? new Budget(options);
  }

  /** The objective's value in the best solution. */
  get objective(): number | undefined {
    const { incumbent } = this;
    return this.ir.objective && incumbent?.best ? this.gainOf(incumbent.gain) : undefined;
  }

  /** No solution's objective is better than this. It is infinite while nothing is known. */
  get bound(): number {
    return this.gainOf(this.incumbent?.bound ?? Infinity);
  }

  /**
   * Works until something happens, or for about a millisecond. After `'solution'`, `values` reads it; if there
   * is an objective and the goal is not to enumerate, each is better than the last. `'stopped'` is a limit.
   */
  step(): SessionEvent {
    // A proof that is complete stands, whatever the limits.
    if (this.incumbent?.isSettled()) return 'exhausted';
    this.limit ??= this.budget.limitReached();
    if (this.limit) return 'stopped';
    try {
      return this.events.next().value ?? 'paused';
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      this.limit = this.budget.limitReached();
      return 'stopped';
    }
  }

  /** Whether an event is the last of a search for one solution, or for the best. */
  isFinal(event: SessionEvent): boolean {
    return event === 'solution' ? !this.ir.objective : event !== 'paused';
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

  /** The best solution, at any time after there is one. When enumerating, the latest, until the next step. */
  values(): Values {
    const asRanges = this.options.sets === 'ranges';
    if (this.listing) return this.read(this.listing.holder, asRanges);
    const { values } = this.incumbent!.best!;
    let next = 0;
    return showSolution(this.compiled!.declarations, () => values[next++], asRanges);
  }

  stats(): Stats {
    const { nodes, failures, restarts } = this.budget;
    return { nodes, failures, solutions: this.solutionCount, restarts, time: this.budget.elapsed() };
  }

  progress(): Progress<Values> {
    const solution = this.incumbent?.best && this.values();
    return { solution, objective: this.objective, stats: this.stats() };
  }

  /** From now on, looks only for solutions whose objective is better than `value`. */
  requireBetterThan(value: number): void {
    this.required = Math.max(this.required, this.gainOf(value) + 1);
  }

  /** Turns a value of the objective into the gain that is maximised, and back. */
  private gainOf(value: number): number {
    return this.ir.objective?.direction === 'minimize' ? 0 - value : value + 0;
  }

  private read(k: Engine, asRanges: boolean): Values {
    const { declarations } = this.compiled!;
    return showSolution(declarations, (member) => valueOf(k, member), asRanges, this.goal.over);
  }

  /** Compiles, propagates at the root so that the searches need not do so twice, and searches. */
  private *run(): Generator<SearchEvent | void, never> {
    const { ir, options, goal, budget, host } = this;
    const compileOne = host?.compile ?? ((model: IR) => compile(model, { budget, looseObjective: true }));
    const compiled = yield* compileOne(ir);
    const plan = planSearch(ir, compiled, goal, options.seed);
    this.compiled = compiled;
    yield;
    yield* propagateInSteps(compiled.k);

    const run: Run = { ir, compiled, compile: compileOne, goal, plan, budget, learning: options.learning };
    const race = goal.enumerate ? this.raceToList(run) : this.raceToSolve(run);
    for (;;) {
      this.incumbent?.require(this.required);
      const event = race.next();
      if (event === 'solution') this.solutionCount++;
      yield event;
    }
  }

  private raceToList(run: Run): Race {
    this.listing = new Listing(treeRunners(run), (k) => JSON.stringify(this.read(k, true)));
    return new Race(this.listing.participants);
  }

  private raceToSolve(run: Run): Race {
    const { declarations, objective } = run.compiled;
    const members = run.ir.variables.flatMap((variable) => declarations.membersOf(variable));
    const incumbent = new Incumbent(members, objective && scale(objective.sum, this.gainOf(1)));
    this.incumbent = incumbent;
    return new Race(solvers({ ...run, incumbent }), incumbent);
  }
}
