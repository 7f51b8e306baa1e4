import { Budget, type Steps } from '../../budget.js';
import { compile, type Compiled } from '../../compiler/compile.js';
import { Lowering } from '../../compiler/lowering.js';
import type { Domain } from '../../domain/ranges.js';
import { irToJSON } from '../../ir/json.js';
import type { BoolNode, Constraint, IR, Objective } from '../../ir/nodes.js';
import { objectivesOf } from '../../ir/objectives.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { addClause } from '../../kernel/core/build.js';
import { propagateInSteps } from '../../kernel/core/fixpoint.js';
import { negate } from '../../kernel/core/literals.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import type { Goal } from '../../solve/plan.js';
import type { SearchOptions } from '../../solve/results.js';
import { Session } from '../../solve/session.js';
import { type Fact, VariableNames } from '../choices.js';
import { conditionOf, literalOf } from './facts.js';
import { Solver } from './solver.js';
import { Witnesses } from './witnesses.js';

/** How many expressions the model is kept compiled for. */
const MAX_OPTIMISERS = 8;

/** The solver that all the configurations of a model share. */
export interface SharedSolver {
  readonly solver: Solver;
  readonly witnesses: Witnesses;
  /** The model before any query, which is never written to. */
  readonly pristine: Compiled;
}

/** The same model, with a literal that switches on each rule. */
export interface GuardedSolver {
  readonly solver: Solver;
  readonly rules: readonly Constraint[];
}

/** Work that is done once, by whichever queries need it, each going on where the last one stopped. */
class Once<T> {
  private result: IteratorResult<void, T> | undefined = undefined;
  private steps: Steps<T> | undefined = undefined;

  constructor(private readonly start: () => Steps<T>) {}

  *get(): Steps<T> {
    while (!this.result?.done) {
      const steps = this.steps ?? this.start();
      // A generator that has thrown cannot go on.
      this.steps = undefined;
      this.result = steps.next();
      if (this.result.done) break;
      this.steps = steps;
      yield;
    }
    return this.result.value;
  }
}

/** All that is kept for one model. Each part is made when a query first needs it. */
export class ModelCache {
  readonly variables: VariableNames;
  /** The model without its objective, which only `complete` pursues. */
  readonly ir: IR;
  /** Pays for compiling, on behalf of whichever query is running. */
  readonly budget = new Budget();
  private sharedSolver = new Once(() => this.makeShared());
  private guardedSolver = new Once(() => this.makeGuarded());
  /** By expression, the latest used last. */
  private readonly optimisers = new Map<string, Once<Compiled>>();

  constructor(readonly original: IR) {
    const { variables, constraints, branchings } = original;
    const mustBeDefined = objectivesOf(original).map(({ value }): Constraint => ({
      condition: { op: 'eq', args: [value, value] },
      label: 'the objective has a value',
    }));
    this.variables = new VariableNames(variables);
    this.ir = { variables, constraints: constraints.concat(mustBeDefined), branchings };
  }

  shared(): Steps<SharedSolver> {
    return this.sharedSolver.get();
  }

  guarded(): Steps<GuardedSolver> {
    return this.guardedSolver.get();
  }

  /** Lets go of solvers that an error may have left half changed. */
  discard(): void {
    this.optimisers.clear();
    this.sharedSolver = new Once(() => this.makeShared());
    this.guardedSolver = new Once(() => this.makeGuarded());
  }

  /** An engine of the caller's own, in which `facts` hold for good. What it finds owes nothing to earlier queries. */
  *fork(facts: readonly Fact[], objective?: Objective): Steps<Compiled> {
    const source = objective ? yield* this.withObjective(objective) : (yield* this.shared()).pristine;
    const { declarations } = source;
    const engine = source.k.clone();
    engine.budget = this.budget;
    engine.reserve();
    const fork = { ...source, k: engine, lowering: new Lowering(engine, declarations) };
    for (const fact of facts) addClause(engine, [literalOf({ engine, declarations }, fact)]);
    return fork;
  }

  /** A run of the solver under `facts`, as `solve` would make it, but compiled only once for many such runs. */
  session(facts: readonly Fact[], ir: IR, options: SearchOptions, goal: Goal, budget: Budget): Session {
    const chosen = facts.map((fact) => ({ condition: conditionOf(this.variables, fact) }));
    const constraints = ir.constraints.concat(chosen);
    return new Session({ ...ir, constraints }, options, goal, {
      budget,
      compile: (wanted) =>
        wanted.constraints === constraints && !wanted.preferences?.length
          ? this.fork(facts, wanted.objective)
          : compile(wanted, { budget, looseObjective: true }),
    });
  }

  /** The model compiled with an objective, whose view is bounded both ways and so serves either direction. */
  *withObjective({ direction, value }: Objective): Steps<Compiled> {
    const { optimisers } = this;
    const objective = { direction: 'maximize', value } as const;
    const key = JSON.stringify(irToJSON({ variables: [], constraints: [], branchings: [], objective }));
    const once = optimisers.get(key) ?? new Once(() => this.compile({ ...this.ir, objective }, false));
    optimisers.delete(key);
    optimisers.set(key, once);
    if (optimisers.size > MAX_OPTIMISERS) optimisers.delete(optimisers.keys().next().value!);
    const compiled = yield* once.get();
    if (direction === 'maximize' || !compiled.objective) return compiled;
    return { ...compiled, objective: { ...compiled.objective, view: negate(compiled.objective.view) } };
  }

  private *compile(ir: IR, guarded: boolean): Steps<Compiled> {
    const compiled = yield* compile(ir, { guarded, budget: this.budget });
    compiled.k.budget = undefined;
    yield* propagateInSteps(compiled.k);
    return compiled;
  }

  private *makeShared(): Steps<SharedSolver> {
    const compiled = yield* this.compile(this.ir, false);
    const pristine = { ...compiled, k: compiled.k.clone() };
    return { solver: new Solver(compiled), witnesses: new Witnesses(compiled.k), pristine };
  }

  private *makeGuarded(): Steps<GuardedSolver> {
    const rules = mergeByLabel(this.ir.constraints);
    const compiled = yield* this.compile({ ...this.ir, constraints: rules }, true);
    return { solver: new Solver(compiled), rules };
  }
}

/** What the constraints alone imply of a set that was declared without a bound. */
export const impliedBound = ({ pristine }: SharedSolver, { id }: Decidable): Domain =>
  pristine.k.failed ? [] : upperOf(pristine.k, id);

/** Constraints under one label are one rule. */
function mergeByLabel(constraints: readonly Constraint[]): Constraint[] {
  const groups = new Map<string | number, BoolNode[]>();
  constraints.forEach(({ condition, label }, index) => {
    if (!groups.get(label ?? index)?.push(condition)) groups.set(label ?? index, [condition]);
  });
  return Array.from(groups, ([key, args]) => ({
    condition: args.length > 1 ? { op: 'and', args } : args[0],
    label: typeof key === 'string' ? key : undefined,
  }));
}
