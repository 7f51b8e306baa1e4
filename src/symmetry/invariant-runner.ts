import type { Budget, Steps } from '../budget.js';
import type { Interchangeable, Permutation } from '../ir/analysis/interchangeable.js';
import type { Engine } from '../kernel/core/engine.js';
import { difference, postAtMost } from '../kernel/post/linear.js';
import { postIff } from '../kernel/post/logic.js';
import { PlanGuide, type SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import type { Participant } from '../search/race.js';
import { TreeSearch } from '../search/tree-search.js';
import { thresholds } from '../thresholds.js';
import { promisingRotations } from './rotations.js';
import type { Spelling } from './spelling.js';

export interface InvariantTask {
  readonly found: Interchangeable;
  readonly spelling: Spelling;
  readonly plan: SearchPlan;
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  /** A new engine at the model's root. */
  cloneRoot(): Engine;
}

/** Each round gives a rotation this many times the failures of the round before. */
const GROWTH = 3;
const FIRST_SHARE = 2;
const LEAST_SHARE = 0.1;
/** It has half its share after this many turns, or after the second if there is an objective. */
const HALF_LIFE = 1_000;
const OPTIMISING_HALF_LIFE = 50;

/**
 * Looks for solutions that a rotation maps to themselves. One member then decides its whole orbit, and designs often
 * have such solutions. Finding none proves nothing, so it retires when every rotation is refuted.
 */
export class InvariantRunner implements Participant {
  private readonly steps = this.run();
  private turns = 0;
  private isDone = false;

  constructor(private readonly task: InvariantTask) {}

  step(): 'solution' | 'paused' | 'retired' {
    const { incumbent } = this.task;
    const { best } = incumbent;
    this.turns++;
    this.isDone = this.steps.next().done === true;
    if (incumbent.best !== best) return 'solution';
    return this.isDone ? 'retired' : 'paused';
  }

  share(): number {
    if (this.isDone) return 0;
    const halfLife = this.task.plan.objective === undefined ? HALF_LIFE : OPTIMISING_HALF_LIFE;
    return Math.max(LEAST_SHARE, FIRST_SHARE / (1 + this.turns / halfLife));
  }

  private *run(): Steps<void> {
    let open = yield* promisingRotations(this.task.found, this.task.budget);
    for (let maxFailures = GROWTH * thresholds.failuresPerRun; open.length > 0; maxFailures *= GROWTH) {
      const undecided: Permutation[] = [];
      for (const rotation of open) {
        let outcome;
        do {
          outcome = yield* this.seek(rotation, maxFailures);
          yield;
        } while (outcome === true);
        if (outcome === undefined) undecided.push(rotation);
      }
      open = undecided;
    }
  }

  /** Whether there is an invariant solution of interest, which the incumbent then has; undefined if it is not known. */
  private *seek(rotation: Permutation, maxFailures: number): Steps<boolean | undefined> {
    const { spelling, plan, incumbent, budget } = this.task;
    const engine = this.task.cloneRoot();
    for (const { kind, own, image } of spelling.pairs(engine, rotation)) {
      if (kind === 'literal') postIff(engine, own, image);
      // Where each integer of a cycle is at most the next, all are equal.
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
}
