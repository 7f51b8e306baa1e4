import { Budget, type Steps } from '../budget.js';
import { type Domain, sizeOf } from '../domain/ranges.js';
import { LimitError } from '../errors.js';
import { boundsOf } from '../ir/analysis/bounds.js';
import { standaloneConditions } from '../ir/analysis/listed-numbers.js';
import type { IR, Variable } from '../ir/nodes.js';
import { printNode } from '../ir/print.js';
import { memberCount } from '../ir/structure.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { newBoolean, newEngine, newInt } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import { Outcome, propagateBriefly } from '../kernel/core/fixpoint.js';
import { type IntView, type Literal, negateIf, not, TRUE } from '../kernel/core/literals.js';
import { boundsOfSum, postAtMost, TooWide } from '../kernel/post/linear.js';
import { upperOf } from '../kernel/post/set-algebra.js';
import { domainOf } from '../kernel/variables/ints.js';
import { cardOf } from '../kernel/variables/set-layout.js';
import { MAX_LISTED } from '../limits.js';
import { add, type Affine, plain, scale } from './affine.js';
import { Declarations, type InferredBounds } from './declare.js';
import { Lowering } from './lowering.js';
import { append } from './multimap.js';
import { ConditionPoster, type Demand } from './post-condition.js';

export interface CompileOptions {
  /** Makes each constraint hold only where a literal of its own is true, for explanations. */
  readonly guarded?: boolean;
  /** Keeps the cardinality of every declared set, even where the model does not use it. */
  readonly withCards?: boolean;
  /** Bounds the objective's view only from above, which is all that a search needs, and half the work. */
  readonly looseObjective?: boolean;
  /** Pays for the work, and stays the engine's budget afterwards. */
  readonly budget?: Budget;
}

export interface Compiled {
  readonly k: Engine;
  readonly declarations: Declarations;
  /** Lowers further expressions, at the root. */
  readonly lowering: Lowering;
  /** Under `guarded`, the literal that switches on each constraint. */
  readonly guards: readonly Literal[];
  /** The view to maximise, which is the negated variable when minimising, and the sum that the variable equals. */
  readonly objective?: { readonly view: IntView; readonly sum: Affine };
}

/** The work of declaring a variable or posting a condition, besides what that charges itself. */
const FUEL_PER_POST = 30;

export function* compile(ir: IR, options: CompileOptions = {}): Steps<Compiled> {
  const bounds = options.guarded ? undefined : yield* inferBounds(ir, options);
  return yield* translate(ir, options, bounds);
}

/**
 * Bounds for the variables declared without any. Relations between sets usually bound them all. Otherwise the model
 * is posted and propagated once, as the kernel can hold the whole universe; compiling it again within what is left
 * makes narrow, fast variables.
 */
export function* inferBounds(ir: IR, options: CompileOptions = {}): Steps<InferredBounds> {
  const unbounded = ir.variables.filter(({ kind, domain, names }) => kind !== 'bool' && !domain && !names);
  const sets = unbounded.filter(({ kind }) => kind === 'set');
  const setBounds = yield* impliedSetBounds(ir, sets, options.budget);
  const areListable = [...setBounds.values()].flat().every((domain) => sizeOf(domain) <= MAX_LISTED);
  if (sets.length === unbounded.length && areListable) return setBounds;

  const { k: engine, declarations } = yield* translate(ir, options, setBounds, true);
  propagateBriefly(engine);
  const boundOf = ({ kind, id }: Decidable): Domain => {
    if (kind === 'set') return engine.failed ? [] : upperOf(engine, id);
    return engine.failed ? [[0, 0]] : domainOf(engine, id);
  };
  return new Map(unbounded.map(({ name }) => [name, declarations.membersOf({ name }).map(boundOf)]));
}

function* impliedSetBounds(ir: IR, sets: readonly Variable[], budget?: Budget): Steps<InferredBounds> {
  const bounds = new Map<string, Domain[]>();
  for (const variable of sets) {
    const { name, shape } = variable;
    for (let index = 0; index < memberCount(variable); index++) {
      append(
        bounds,
        name,
        boundsOf(ir).implied(shape ? { op: 'setVar', name, index } : { op: 'setVar', name }),
      );
      budget?.charge(10 * FUEL_PER_POST);
      if (budget?.isPauseDue()) yield;
    }
  }
  return bounds;
}

/** A trial only looks for bounds, so it leaves out the objective and any constraint that is too wide. */
function* translate(
  ir: IR,
  options: CompileOptions,
  bounds: InferredBounds | undefined,
  isTrial = false,
): Steps<Compiled> {
  const { budget = new Budget() } = options;
  const engine = newEngine(budget);
  const declarations = new Declarations(ir);
  for (const variable of ir.variables) {
    declarations.declare(engine, variable, bounds?.get(variable.name));
    const wantsCards = options.withCards && variable.kind === 'set';
    if (wantsCards) for (const { id } of declarations.membersOf(variable)) cardOf(engine, id);
    budget.charge(FUEL_PER_POST);
    if (budget.isPauseDue()) yield;
  }
  const lowering = new Lowering(engine, declarations, options.guarded);
  const guards = options.guarded ? ir.constraints.map(() => newBoolean(engine)) : [];
  const conditions = options.guarded
    ? standaloneConditions(ir)
    : ir.constraints.map(({ condition }) => condition);
  const demands = conditions.map((condition, i) => ({
    node: condition,
    holds: true,
    escapes: options.guarded ? [not(guards[i])] : [],
  }));
  yield* postAll(lowering, budget, demands, isTrial);
  const objective = isTrial ? undefined : lowerObjective(lowering, ir, options);
  yield* lowering.finishInSteps(objective?.view);
  return { k: engine, declarations, lowering, guards, objective };
}

/** A constraint that is too wide to post may fit once the others have narrowed its variables, so it waits. */
function* postAll(lowering: Lowering, budget: Budget, demands: Demand[], isTrial: boolean): Steps<void> {
  const { engine } = lowering;
  let poster = new ConditionPoster(lowering);
  for (let pending = demands.reverse(), waitingBefore = Infinity; ;) {
    const waiting: Demand[] = [];
    let firstError: LimitError | undefined;
    while (pending.length > 0 && !engine.failed) {
      const demand = pending.pop()!;

      try {
        const posting = poster.post(demand, pending);
        if (posting) yield* posting;
      } catch (error) {
        if (!(error instanceof TooWide)) throw error;
        firstError ??= new LimitError(`${printNode(demand.node, undefined, 200)}: ${error.message}`);
        waiting.push(demand);
      }
      budget.charge(FUEL_PER_POST);
      if (budget.isPauseDue()) yield;
    }
    if (!firstError || engine.failed) return;
    if (waiting.length >= waitingBefore) {
      if (isTrial) return;
      throw firstError;
    }
    propagateBriefly(engine);
    [pending, waitingBefore, poster] = [waiting.reverse(), waiting.length, new ConditionPoster(lowering)];
  }
}

function lowerObjective(
  lowering: Lowering,
  { objective }: IR,
  options: CompileOptions,
): Compiled['objective'] {
  const { engine } = lowering;
  if (!objective || engine.failed) return undefined;
  const isMinimised = objective.direction === 'minimize';
  const lower = (): Compiled['objective'] => {
    const sum = lowering.sum(objective.value);
    if (!options.looseObjective || sum.terms.length < 2)
      return { view: negateIf(isMinimised, lowering.variableOf(sum)), sum };
    const [low, high] = boundsOfSum(engine, sum.terms).map((bound) => bound + sum.offset);
    const total = newInt(engine, low, high);
    const { terms, offset } = scale(add([plain(total), scale(sum, -1)]), isMinimised ? -1 : 1);
    postAtMost(engine, terms, 0 - offset);
    lowering.deferred.noteInequality(terms, 0 - offset, TRUE);
    return { view: negateIf(isMinimised, total), sum };
  };
  try {
    return lower();
  } catch (error) {
    if (!(error instanceof TooWide)) throw error;
    return propagateBriefly(engine) === Outcome.Failed ? undefined : lower();
  }
}
