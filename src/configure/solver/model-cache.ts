import { Budget, type Steps } from '../../budget.js';
import { compile, type Compiled, type CompileOptions } from '../../compiler/compile.js';
import { Lowering } from '../../compiler/lowering.js';
import { append } from '../../compiler/multimap.js';
import type { Domain } from '../../domain/ranges.js';
import { irToJSON } from '../../ir/json.js';
import type { BoolNode, Constraint, IR, Objective } from '../../ir/nodes.js';
import { objectivesOf } from '../../ir/objectives.js';
import { variableLookup } from '../../ir/structure.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { addClause } from '../../kernel/core/build.js';
import { propagateInSteps } from '../../kernel/core/fixpoint.js';
import type { Literal } from '../../kernel/core/literals.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import { Catalogue } from '../catalogue/catalogue.js';
import { type Fact, VariableNames } from '../choices.js';
import { FlipSearch } from '../witnesses/flip-search.js';
import { Witnesses } from '../witnesses/witnesses.js';
import { isAlwaysDefined } from './defined.js';
import { literalOf } from './facts.js';
import { Once } from './once.js';
import { Optimiser } from './optimiser.js';
import { RecentlyUsed } from './recently-used.js';
import { Solver } from './solver.js';

/** For how many objectives work is kept. The two ends of a range are two. */
const MAX_OPTIMISERS = 12;

/** The solver that all the configurations of a model share. */
export interface SharedSolver {
  readonly solver: Solver;
  readonly witnesses: Witnesses;
  readonly flips: FlipSearch | undefined;
  /** For some rows of a table, the literal that one of them is chosen. */
  readonly frontLiterals: WeakMap<readonly number[], Literal>;
  /** The model before any query, which is never written to. */
  readonly pristine: Compiled;
}

/** The same model, with a literal that switches on each rule. */
export interface GuardedSolver {
  readonly solver: Solver;
  readonly rules: readonly Constraint[];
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
  private readonly rulesCatalogue = new Once(() => Catalogue.of(this.ir, [], this.budget));
  private readonly optimisers = new RecentlyUsed<Optimiser>(MAX_OPTIMISERS);

  constructor(readonly original: IR) {
    const { variables, constraints, branchings } = original;
    const mustBeDefined = objectivesOf(original)
      .filter(({ value }) => !isAlwaysDefined(value, variableLookup(variables)))
      .map(({ value }): Constraint => ({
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

  /** The model's tables as its rules see them, if it has any. */
  catalogue(): Steps<Catalogue | undefined> {
    return this.rulesCatalogue.get();
  }

  /** What is kept for optimising these objectives. */
  optimiser(objectives: readonly Objective[]): Optimiser {
    const [objective, ...tieBreakers] = objectives;
    const stub = { variables: [], constraints: [], branchings: [], objective };
    const key = JSON.stringify(irToJSON(tieBreakers.length > 0 ? { ...stub, tieBreakers } : stub));
    return this.optimisers.get(key, () => new Optimiser(this, objectives));
  }

  /** A copy of the model for the caller alone, in which `facts` hold for good. It owes nothing to earlier queries. */
  *fork(facts: readonly Fact[], source?: Compiled): Steps<Compiled> {
    const { k: root, ...rest } = source ?? (yield* this.shared()).pristine;
    const { declarations } = rest;
    const engine = root.clone();
    engine.budget = this.budget;
    engine.reserve();
    for (const fact of facts) addClause(engine, [literalOf({ engine, declarations }, fact)]);
    return { ...rest, k: engine, lowering: new Lowering(engine, declarations) };
  }

  /** A model at its root's fixpoint, in an engine that outlives the query that paid for it. */
  *compile(ir: IR, options: CompileOptions = {}): Steps<Compiled> {
    const compiled = yield* compile(ir, { ...options, budget: this.budget });
    compiled.k.budget = undefined;
    yield* propagateInSteps(compiled.k);
    return compiled;
  }

  private *makeShared(): Steps<SharedSolver> {
    const compiled = yield* this.compile(this.ir);
    const pristine = { ...compiled, k: compiled.k.clone() };
    const flips = FlipSearch.of(compiled.k);
    return {
      solver: new Solver(compiled),
      witnesses: new Witnesses(compiled.k),
      flips,
      frontLiterals: new WeakMap(),
      pristine,
    };
  }

  private *makeGuarded(): Steps<GuardedSolver> {
    const rules = mergeByLabel(this.ir.constraints);
    const compiled = yield* this.compile({ ...this.ir, constraints: rules }, { guarded: true });
    return { solver: new Solver(compiled), rules };
  }
}

/** What the constraints alone imply of a set that was declared without a bound. */
export const impliedBound = ({ pristine }: SharedSolver, { id }: Decidable): Domain =>
  pristine.k.failed ? [] : upperOf(pristine.k, id);

/** Constraints under one label are one rule. */
export function mergeByLabel(constraints: readonly Constraint[]): Constraint[] {
  const groups = new Map<string | number, BoolNode[]>();
  constraints.forEach(({ condition, label }, index) => append(groups, label ?? index, condition));
  return Array.from(groups, ([key, args]) => ({
    condition: args.length > 1 ? { op: 'and', args } : args[0],
    label: typeof key === 'string' ? key : undefined,
  }));
}
