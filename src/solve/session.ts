import { Budget, type Limits, OverBudget, type Steps } from '../budget.js';
import { compile, type Compiled } from '../compiler/compile.js';
import { LimitError } from '../errors.js';
import type { Value } from '../ir/evaluate.js';
import { readHint } from '../ir/hint.js';
import type { IR, Variable } from '../ir/nodes.js';
import { objectivesOf } from '../ir/objectives.js';
import { memberCount, nameCodes, variableLookup } from '../ir/structure.js';
import type { Engine } from '../kernel/core/engine.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import { valueOf } from '../search/incumbent.js';
import { Listing } from '../search/listing.js';
import { Race } from '../search/race.js';
import type { SearchEvent } from '../search/tree-search.js';
import { type Ending, Optimisation } from './optimisation.js';
import { treeRunners } from './participants.js';
import { type Goal, planSearch } from './plan.js';
import { modelOfRank } from './ranks.js';
import type { Progress, SolveOptions, Stats, Values } from './results.js';
import type { Run } from './run.js';
import { showSolution } from './solution.js';

/** `'stopped'` is a limit, or a solution within the `gap`. */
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
  private readonly optimisation: Optimisation;
  private listing: Listing | undefined = undefined;
  private readonly shown: readonly Variable[];
  private codes: ReadonlyMap<string, number> | undefined = undefined;

  constructor(
    private readonly ir: IR,
    private readonly options: SolveOptions & Limits,
    private readonly goal: Goal,
    private readonly host?: Host,
  ) {
    this.budget = host?.budget ?? new Budget(options);
    const hint = options.hint === undefined ? undefined : this.membersIn(options.hint);
    this.optimisation = new Optimisation(ir, this.budget, hint, options.gap);
    this.shown = goal.over?.map(variableLookup(ir.variables) as (name: string) => Variable) ?? ir.variables;
  }

  /** The first objective's value in the best solution. */
  get objective(): number | undefined {
    return this.optimisation.objectives?.[0];
  }

  /** No solution's first objective is better than this. It is infinite while nothing is known. */
  get bound(): number {
    return this.optimisation.bound;
  }

  /**
   * Works until something happens, or for about a millisecond. After `'solution'`, `values` reads it; if there
   * is an objective and the goal is not to enumerate, each is better than the last.
   */
  step(): SessionEvent {
    // A proof that is complete stands, whatever the limits.
    if (this.optimisation.isSettled()) return 'exhausted';
    if (this.limit) return 'stopped';
    if (this.budget.limitReached()) return this.stop();
    try {
      return this.events.next().value ?? 'paused';
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      return this.stop();
    }
  }

  /** Whether an event is the last of a search for one solution, or for the best. */
  isFinal(event: SessionEvent): boolean {
    return event === 'solution' ? objectivesOf(this.ir).length === 0 : event !== 'paused';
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
    const best = this.optimisation.best!;
    let next = 0;
    return this.show((variable) => best.slice(next, (next += memberCount(variable))), asRanges);
  }

  stats(): Stats {
    const { nodes, failures, restarts } = this.budget;
    return { nodes, failures, solutions: this.solutionCount, restarts, time: this.budget.elapsed() };
  }

  /** The progress without the solution, which may be costly to show. */
  standing(): Omit<Progress<Values>, 'solution'> {
    const { objective, bound } = this;
    const isBounded =
      objectivesOf(this.ir).length > 0 && Number.isFinite(bound) && this.optimisation.isBoundSure();
    const objectives = this.optimisation.objectives?.slice();
    return { objective, objectives, bound: isBounded ? bound : undefined, stats: this.stats() };
  }

  progress(): Progress<Values> {
    return { solution: this.optimisation.best && this.values(), ...this.standing() };
  }

  /** Tells of a solution that another search of the model has found. */
  hearOf(solution: Values, objectives: readonly number[]): void {
    this.optimisation.hearOf({ values: this.membersIn(solution) as Value[], objectives });
  }

  private membersIn(values: unknown): (Value | undefined)[] {
    return [...readHint(this.ir, values, 'hint').values()].flat();
  }

  private stop(): SessionEvent {
    this.limit = this.budget.limitReached();
    if (this.optimisation.best) return 'stopped';
    this.optimisation.fallBackOnHint();
    if (!this.optimisation.best) return 'stopped';
    this.solutionCount++;
    return 'solution';
  }

  private show(membersOf: (variable: Variable) => readonly Value[], asRanges: boolean): Values {
    return showSolution(this.shown, (this.codes ??= nameCodes(this.ir)), membersOf, asRanges);
  }

  private read(engine: Engine, asRanges: boolean): Values {
    const { declarations } = this.compiled!;
    return this.show(
      (variable) => declarations.membersOf(variable).map((member) => valueOf(engine, member)),
      asRanges,
    );
  }

  /** Compiles, and propagates at the root so that the searches need not each do so. */
  private *prepare(ir: IR): Steps<Run> {
    const { options, goal, budget, host } = this;
    const compileOne = host?.compile ?? ((model: IR) => compile(model, { budget, looseObjective: true }));
    const workBefore = budget.work;
    const compiled = yield* compileOne(ir);
    const compileWork = budget.work - workBefore;
    const plan = planSearch(ir, compiled, goal, options.seed);
    this.compiled = compiled;
    yield;
    yield* propagateInSteps(compiled.k);
    const { learning, seed = 0 } = options;
    return {
      ir,
      compiled,
      compile: compileOne,
      compileWork,
      goal,
      plan,
      budget,
      learning,
      seed,
    };
  }

  private *run(): Generator<SessionEvent | void, never> {
    const steps = this.goal.enumerate ? this.list() : this.optimise();
    let step;
    while (!(step = steps.next()).done) {
      if (step.value === 'solution') this.solutionCount++;
      yield step.value;
    }
    for (;;) yield step.value === 'exhausted' ? 'exhausted' : 'stopped';
  }

  private *optimise(): Generator<'solution' | void, Ending> {
    const { optimisation, options } = this;
    // A host has the model compiled already.
    if (options.learning !== false && !this.host) yield* optimisation.beginLocally(options.seed ?? 0);
    return yield* optimisation.run((ir) => this.prepare(ir));
  }

  private *list(): Generator<SearchEvent | void, 'exhausted'> {
    const run = yield* this.prepare(modelOfRank(this.ir, []));
    this.listing = new Listing(treeRunners(run), (engine) => JSON.stringify(this.read(engine, true)));
    const race = new Race(this.listing.participants);
    for (let event; (event = race.next()) !== 'exhausted';) yield event;
    return 'exhausted';
  }
}
