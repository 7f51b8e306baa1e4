import { Budget } from '../budget.js';
import { Choice } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { Outcome, propagate } from '../kernel/core/fixpoint.js';
import { Reason } from '../kernel/core/trail.js';
import { Learner } from '../kernel/learning/learner.js';
import { firstWithWork, Guide, type SearchPlan } from './guide.js';

export type SearchEvent = 'solution' | 'exhausted' | 'paused';

/**
 * Walks a search tree without recursion, and can pause anywhere. The second branch of a choice is taken at
 * the level of its parent. Learning never jumps back over such a branch, so every solution comes once
 * without a clause to block it.
 */
export class TreeSearch {
  /** The least objective value that is still of interest. */
  required = -Infinity;
  /** The choice that opened each level, from level 1. */
  private readonly choices: Choice[] = [];
  /** The highest level that holds a second branch. */
  private floor = 0;
  /** The highest level whose choice tells solutions apart. */
  distinctLevel = 0;
  readonly learner: Learner | undefined;
  private readonly guide: Guide;
  private isAtSolution = false;
  private isExhausted = false;

  constructor(
    readonly k: Engine,
    private readonly plan: SearchPlan,
    learning: boolean,
    private readonly budget = new Budget(),
  ) {
    this.learner = learning ? new Learner(k) : undefined;
    this.guide = new Guide(plan, this.learner?.activity);
  }

  /** Goes on until something happens or the engine's fuel runs out. At a solution, the engine holds it. */
  next(): SearchEvent {
    const { k, budget, learner, guide } = this;
    const { objective } = this.plan;
    if (this.isAtSolution) this.leaveSolution();
    while (!this.isExhausted) {
      if (objective !== undefined && k.min(objective) < this.required) {
        // A learned clause may rest only on the model and on the root.
        if (learner) this.backtrack(0);
        k.setMin(objective, this.required, Reason.None);
      }
      const outcome = propagate(k);
      if (outcome === Outcome.Paused) return 'paused';
      if (outcome === Outcome.Failed) {
        this.recover();
        budget.failures++;
        if (budget.isOutOfFailures() && !this.isExhausted) return 'paused';
      } else if (guide.takeRestart()) this.restart();
      else {
        learner?.tidy();
        if (this.branch()) continue;
        this.isAtSolution = true;
        if (objective === undefined) return 'solution';
        this.required = k.max(objective) + 1;
        guide.onSolution(k.max(objective));
        return 'solution';
      }
    }
    return 'exhausted';
  }

  private leaveSolution(): void {
    this.isAtSolution = false;
    if (this.plan.objective === undefined) this.takeSecondBranch(this.distinctLevel);
    else if (!this.learner) this.takeSecondBranch(this.k.level);
  }

  private restart(): void {
    this.budget.restarts++;
    // Without learning, a restart gives up the finished part of the tree too.
    if (!this.learner) this.floor = 0;
    this.backtrack(this.floor);
  }

  /** Opens a level, or adds to the network so that it can. False when nothing is left to decide. */
  private branch(): boolean {
    const { k, choices } = this;
    const { completers } = this.plan;
    const primary = this.guide.pick(k);
    const brancher = primary ?? (completers && firstWithWork(k, completers));
    if (!brancher) return false;
    if (k.level === choices.length) choices.push(new Choice());
    const choice = choices[k.level];
    if (!brancher.choose(k, choice, true)) return true;
    k.openLevel();
    if (primary) this.distinctLevel = k.level;
    this.budget.nodes++;
    choice.take(k, true);
    return true;
  }

  private recover(): void {
    const { learner } = this;
    this.guide.onFailure();
    const level = learner ? learner.conflictLevel() : this.k.level;
    if (!learner || level <= this.floor) return this.takeSecondBranch(level);
    learner.learn(level, this.floor);
    this.distinctLevel = Math.min(this.distinctLevel, this.k.level);
    this.budget.nodes++;
  }

  /** Leaves the subtree of the choice that opened `level`, in which nothing is left. */
  private takeSecondBranch(level: number): void {
    if (level === 0) {
      this.isExhausted = true;
      return;
    }
    this.backtrack((this.floor = level - 1));
    this.budget.nodes++;
    this.choices[level - 1].take(this.k, false);
  }

  backtrack(level: number): void {
    const { learner } = this;
    if (learner) learner.backtrack(level);
    else this.k.backtrack(level);
    if (level < this.distinctLevel) this.distinctLevel = level;
  }
}
