import { Budget, type Steps } from '../../budget.js';
import { compile, type Compiled } from '../../compiler/compile.js';
import { Lowering } from '../../compiler/lowering.js';
import type { Domain } from '../../domain/ranges.js';
import type { BoolNode, Constraint, IR } from '../../ir/nodes.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { addClause } from '../../kernel/core/build.js';
import type { Engine } from '../../kernel/core/engine.js';
import { upperOf } from '../../kernel/post/set-algebra.js';
import { Catalogue, type Fact } from '../choices.js';
import { findHierarchy, type Siblings } from '../optimise/hierarchy.js';
import { literalsOf } from './facts.js';
import { Prover, settle } from './prover.js';
import { Witnesses } from './witnesses.js';

/** The solver that all the configurations of a model share. */
export interface Shared {
  readonly prover: Prover;
  readonly witnesses: Witnesses;
  /** The engine before any query, which is never written to. */
  readonly pristine: Engine;
}

/** The same model, with a literal that switches on each rule. */
export interface Guarded {
  readonly prover: Prover;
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
export class Workshop {
  readonly catalogue: Catalogue;
  /** The model without its objective, which only `complete` pursues. */
  readonly ir: IR;
  /** Pays for compiling, on behalf of whichever query is running. */
  readonly budget = new Budget();
  private sharedSolver = new Once(() => this.makeShared());
  private guardedSolver = new Once(() => this.makeGuarded());
  private siblings: readonly Siblings[] | undefined = undefined;

  constructor(readonly original: IR) {
    const { variables, constraints, objective, branchings } = original;
    const mustBeDefined = (objective ? [objective.value] : []).map((value): Constraint => ({
      condition: { op: 'eq', args: [value, value] },
      label: 'the objective has a value',
    }));
    this.catalogue = new Catalogue(variables);
    this.ir = { variables, constraints: constraints.concat(mustBeDefined), branchings };
  }

  shared(): Steps<Shared> {
    return this.sharedSolver.get();
  }

  guarded(): Steps<Guarded> {
    return this.guardedSolver.get();
  }

  *hierarchy(): Steps<readonly Siblings[]> {
    const { prover, pristine } = yield* this.shared();
    return (this.siblings ??= findHierarchy(this.ir, { ...prover.compiled, k: pristine }));
  }

  /** Lets go of solvers that an error may have left half changed. */
  discard(): void {
    this.sharedSolver = new Once(() => this.makeShared());
    this.guardedSolver = new Once(() => this.makeGuarded());
  }

  /** A solver of the caller's own, in which `facts` hold for good. What it finds owes nothing to earlier queries. */
  *fork(facts: readonly Fact[]): Steps<Prover> {
    const { prover: shared, pristine } = yield* this.shared();
    const { declarations } = shared.compiled;
    const k = pristine.clone();
    k.budget = this.budget;
    const prover = new Prover({ k, declarations, lowering: new Lowering(k, declarations), guards: [] });
    for (const literal of literalsOf(prover, facts)) addClause(k, [literal]);
    yield* settle(k);
    return prover;
  }

  private *compile(ir: IR, guarded: boolean): Steps<Compiled> {
    const compiled = yield* compile(ir, { guarded, budget: this.budget });
    compiled.k.budget = undefined;
    yield* settle(compiled.k);
    return compiled;
  }

  private *makeShared(): Steps<Shared> {
    const compiled = yield* this.compile(this.ir, false);
    const pristine = compiled.k.clone();
    return { prover: new Prover(compiled, true), witnesses: new Witnesses(compiled.k), pristine };
  }

  private *makeGuarded(): Steps<Guarded> {
    const rules = mergeByLabel(this.ir.constraints);
    const compiled = yield* this.compile({ ...this.ir, constraints: rules }, true);
    return { prover: new Prover(compiled, true), rules };
  }
}

/** What the constraints alone imply of a set that was declared without a bound. */
export const impliedBound = ({ pristine }: Shared, { id }: Decidable): Domain =>
  pristine.failed ? [] : upperOf(pristine, id);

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
