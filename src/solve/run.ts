import type { Budget, Steps } from '../budget.js';
import type { Compiled } from '../compiler/compile.js';
import type { Value } from '../ir/evaluate.js';
import type { IR } from '../ir/nodes.js';
import type { Engine } from '../kernel/core/engine.js';
import type { LocalSearch } from '../local-search/local-search.js';
import type { SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import type { Goal } from './plan.js';

/** What the participants of one race are made from. */
export interface Run {
  /** It has one objective at most, and no preferences. */
  readonly ir: IR;
  /** Its engine is at the root's fixpoint. The first tree search takes it over, so clone it before the race. */
  readonly compiled: Compiled;
  /** Compiles a variant of the model, under the run's budget. */
  readonly compile: (ir: IR) => Steps<Compiled>;
  /** The fuel that compiling took, which says how large the model is. */
  readonly compileWork: number;
  readonly goal: Goal;
  readonly plan: SearchPlan;
  readonly budget: Budget;
  readonly learning: boolean | undefined;
  readonly seed: number;
}

/** A run for one solution, or for the best. */
export interface SolveRun extends Run {
  readonly incumbent: Incumbent;
  /** By member. */
  readonly hint: readonly (Value | undefined)[] | undefined;
  /** The local search that had a head start, if one had. */
  readonly begun: LocalSearch | undefined;
  /** Milliseconds until the race is ended, or Infinity. */
  timeLeft(): number;
}

export function cloneRoot({ compiled, budget }: Run): Engine {
  const engine = compiled.k.clone();
  engine.budget = budget;
  return engine;
}

/** Whether the caller was promised the first solution in the model's own order, so that nothing else may find one. */
export const isOrdered = ({ ir }: Run): boolean => !ir.objective && ir.branchings.length > 0;
