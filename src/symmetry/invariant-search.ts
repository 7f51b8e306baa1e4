import type { Budget, Steps } from '../budget.js';
import type { Permutation } from '../ir/analysis/interchangeable.js';
import type { Engine } from '../kernel/core/engine.js';
import { difference, postAtMost } from '../kernel/post/linear.js';
import { postIff } from '../kernel/post/logic.js';
import { PlanGuide, type SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import { TreeSearch } from '../search/tree-search.js';
import { thresholds } from '../thresholds.js';
import type { Spelling } from './spelling.js';

export interface InvariantTask {
  readonly spelling: Spelling;
  readonly plan: SearchPlan;
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  /** A new engine at the model's root. */
  cloneRoot(): Engine;
}

/** Each round gives a permutation this many times the failures of the round before. */
const GROWTH = 3;

/**
 * Looks for solutions that a symmetry maps to themselves. One member then decides its whole orbit, and designs often
 * have such solutions. Finding none proves nothing. It ends when every permutation is refuted.
 */
export function* seekInvariantSolutions(
  task: InvariantTask,
  permutations: readonly Permutation[],
): Steps<void> {
  let open = permutations;
  for (let maxFailures = 3 * thresholds.failuresPerRun; open.length > 0; maxFailures *= GROWTH) {
    const undecided: Permutation[] = [];
    for (const permutation of open) {
      let isFound;
      while ((isFound = yield* seek(task, permutation, maxFailures))) yield;
      if (isFound === undefined) undecided.push(permutation);
    }
    open = undecided;
  }
}

/** Whether there is an invariant solution of interest, which the incumbent then has; undefined if it is not known. */
function* seek(
  task: InvariantTask,
  permutation: Permutation,
  maxFailures: number,
): Steps<boolean | undefined> {
  const { spelling, plan, incumbent, budget } = task;
  const engine = task.cloneRoot();
  for (const { kind, own, image } of spelling.pairs(engine, permutation)) {
    if (kind === 'literal') postIff(engine, own, image);
    // The last of a cycle is at most the first, so all are equal.
    else postAtMost(engine, difference(own, image), 0);
    if (engine.failed) return false;
    if (budget.isPauseDue()) yield;
  }
  if (plan.objective !== undefined) engine.setMin(plan.objective, incumbent.required);
  // The search is not told of the objective, or it would publish bounds that hold only of invariant solutions.
  const search = new TreeSearch(engine, { learning: true, budget, incumbent });
  const guide = new PlanGuide({ ...plan, objective: undefined }, search.learner!.activity);
  return yield* search.solve([], guide, maxFailures);
}
