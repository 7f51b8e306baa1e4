import { Budget, FUEL_PER_SLICE, type Steps } from '../budget.js';
import { Choice } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { Outcome, propagate, propagateFully } from '../kernel/core/fixpoint.js';
import { type IntView, type Literal, not, TRUE } from '../kernel/core/literals.js';
import { Reason } from '../kernel/core/trail.js';
import { Learner } from '../kernel/learning/learner.js';
import { Decision, type Guide } from './guides/guide.js';
import type { Incumbent } from './incumbent.js';

export type SearchEvent = 'solution' | 'exhausted' | 'paused';

/** Many facts that are set at once, as decisions. A tree under them has no core. */
export interface Pins {
  post(k: Engine): void;
}

/** A literal, or that a view is at least a value, which spares making a literal for it. */
export type Assumption = Literal | { readonly view: IntView; readonly value: number };

const arePins = (assumption: Assumption | Pins): assumption is Pins =>
  typeof assumption === 'object' && 'post' in assumption;

export interface TreeSearchOptions {
  readonly learning: boolean;
  /** Counts the nodes, failures and restarts. The search pauses at its failure limit. */
  readonly budget?: Budget;
  /** Is offered each solution. */
  readonly incumbent?: Incumbent;
  /** A view that is at most a solution's gain. With it, the search finds only what the incumbent requires. */
  readonly objective?: IntView;
}

/**
 * The one search loop. It walks a tree without recursion, and can pause anywhere.
 *
 * Assumption n is level n + 1, so a new tree starts from the assumptions that it shares with the one before, and
 * from all that was learned. The second branch of a choice is taken at the level of its parent. Learning never jumps
 * back over such a branch, so every solution comes once without a clause to block it.
 */
export class TreeSearch {
  readonly learner: Learner | undefined;
  readonly budget: Budget;
  /** The lowest level at which a second branch was taken. The lower, the less of the tree is left. */
  lowestSecondBranch = Infinity;
  readonly incumbent: Incumbent | undefined;
  readonly objective: IntView | undefined;
  private guide!: Guide;
  private assumptions: readonly (Assumption | Pins)[] = [];
  /** The level at which the tree begins. */
  private base = 0;
  /** The choice that opened each level above the base, from level 1. */
  private readonly choices: Choice[] = [];
  /** The highest level that holds a second branch. */
  private floor = 0;
  /** The highest level whose choice tells solutions apart. */
  private distinctLevel = 0;
  /** The assumption that those before it make false. */
  private refuted: Assumption | undefined = undefined;
  private isAtSolution = false;
  private isExhausted = false;
  /** How many trees were begun. */
  private trees = 0;

  constructor(
    readonly k: Engine,
    { learning, budget = new Budget(), incumbent, objective }: TreeSearchOptions,
  ) {
    this.learner = learning ? new Learner(k) : undefined;
    this.budget = budget;
    this.incumbent = incumbent;
    this.objective = objective;
    k.fuel = FUEL_PER_SLICE;
  }

  /** Begins the only tree of this search. What it has been through is lost to the engine for good. */
  start(guide: Guide): this {
    this.guide = guide;
    return this;
  }

  /** Begins a tree under assumptions, in place of the one before. */
  startUnder(assumptions: readonly (Assumption | Pins)[], guide: Guide): void {
    const before = this.assumptions;
    const most = Math.min(this.k.level, before.length, assumptions.length);
    let shared = 0;
    while (shared < most && before[shared] === assumptions[shared]) shared++;
    this.k.fuel -= shared >> 4;
    this.leaveTree(shared);
    this.assumptions = assumptions;
    // A level of the tree's own takes its second branches, which would otherwise stay among the assumptions.
    this.base = assumptions.length + 1;
    this.guide = guide;
    guide.onBacktrack?.();
  }

  /** Drops the tree and its assumptions, so that the network may grow. */
  toRoot(): void {
    this.leaveTree(0);
  }

  /** Goes on until something happens or the engine's fuel runs out. At a solution, the engine holds it. */
  next(): SearchEvent {
    const { k, budget, learner, guide, incumbent, objective } = this;
    if (this.isAtSolution) this.leaveSolution();
    while (!this.isExhausted) {
      if (objective !== undefined && k.min(objective) < incumbent!.required) {
        // A learned clause may rest only on the model and on the root.
        if (learner) this.backtrack(0);
        k.setMin(objective, incumbent!.required, Reason.None);
      }
      const outcome = propagate(k);
      if (outcome === Outcome.Paused) return 'paused';
      if (outcome === Outcome.Failed) {
        this.recover();
        budget.failures++;
        if (budget.isOutOfFailures() && !this.isExhausted) return 'paused';
        continue;
      }
      if (learner && k.level === 0 && objective !== undefined) incumbent!.limit(k.max(objective));
      learner?.tidy();
      if (k.level < this.base) this.assume(this.assumptions[k.level] ?? TRUE);
      else if (guide.takeRestart()) this.restart();
      else if (!this.branch()) return this.reachSolution();
    }
    return 'exhausted';
  }

  /**
   * Whether there is a solution under the assumptions; undefined if `maxFailures` were not enough to tell. What the
   * engine and `core` say of the outcome holds until the caller next yields. Calls may take turns.
   */
  *solve(
    assumptions: readonly (Assumption | Pins)[],
    guide: Guide,
    maxFailures = Infinity,
  ): Steps<boolean | undefined> {
    const { k, budget } = this;
    this.startUnder(assumptions, guide);
    for (let failures = 0, slices = 1; ;) {
      const failuresBefore = budget.failures;
      const event = this.next();
      if (event !== 'paused') return event === 'solution';
      failures += budget.failures - failuresBefore;
      if (failures >= maxFailures) return undefined;
      const { trees } = this;
      yield;
      k.fuel = FUEL_PER_SLICE;
      if (this.trees === trees) continue;
      // Without ever more fuel for the work that was lost, two calls could undo each other for ever.
      k.fuel += slices++ * FUEL_PER_SLICE;
      this.startUnder(assumptions, guide);
    }
  }

  /** After a tree without solutions: assumptions that are enough for that. Only learning can leave some out. */
  core(): Set<Assumption> {
    const { k, learner, refuted } = this;
    const assumptions = this.assumptions as readonly Assumption[];
    if (k.failed) return new Set();
    if (!learner || refuted === undefined) return new Set(assumptions);
    const premises = k.because();
    if (typeof refuted === 'number') premises.literal(not(refuted));
    else premises.atMost(refuted.view, refuted.value - 1);
    return new Set(learner.levelsBehind(premises.head).map((level) => assumptions[level - 1])).add(refuted);
  }

  /** At a solution of a search without learning: lets `post` add to the root, and returns to the rest of the tree. */
  strengthenRoot(post: () => void): void {
    const { k } = this;
    const { trail } = k;
    const path = Array.from({ length: trail.size }, (_, entry) => ({
      target: trail.targets[entry],
      value: trail.targets[entry] >= 0 ? trail.changes[entry] : trail.newBounds[entry],
    }));
    const starts = Array.from({ length: k.level }, (_, level) => k.levelStart(level + 1));
    this.backtrack(0);
    post();
    while (k.level < starts.length && propagateFully(k, this.budget)) {
      const facts = path.slice(starts[k.level], starts[k.level + 1]);
      k.openLevel();
      for (const { target, value } of facts) {
        if (target >= 0) k.setBits(target, value, Reason.None);
        else k.setMin(~target, value, Reason.None);
      }
    }
    this.distinctLevel = k.level;
  }

  private leaveTree(level: number): void {
    if (this.learner) this.learner.leaveTree(level);
    else this.k.backtrack(level);
    this.trees++;
    this.floor = this.distinctLevel = 0;
    this.isAtSolution = this.isExhausted = false;
    this.refuted = undefined;
  }

  private assume(assumption: Assumption | Pins): void {
    const { k } = this;
    if (arePins(assumption)) {
      k.openLevel();
      // Learning needs a level with one decision, so a conflict at this one only ends the tree.
      this.floor = Math.max(this.floor, k.level);
      return assumption.post(k);
    }
    const isLiteral = typeof assumption === 'number';
    if (isLiteral ? k.isFalse(assumption) : k.max(assumption.view) < assumption.value) {
      this.refuted = assumption;
      this.isExhausted = true;
      return;
    }
    k.openLevel();
    if (isLiteral) k.set(assumption, Reason.None);
    else k.setMin(assumption.view, assumption.value, Reason.None);
  }

  /** Opens a level, or adds to the network so that it can. False when nothing is left to decide. */
  private branch(): boolean {
    const { k, choices } = this;
    while (choices.length <= k.level) choices.push(new Choice());
    const choice = choices[k.level];
    const decision = this.guide.decide(k, choice);
    if (decision === Decision.None) return false;
    if (decision === Decision.Postponed) return true;
    k.openLevel();
    if (decision === Decision.Distinct) this.distinctLevel = k.level;
    this.budget.nodes++;
    choice.take(k, true);
    return true;
  }

  private reachSolution(): 'solution' {
    this.isAtSolution = true;
    const { incumbent } = this;
    if (incumbent?.offer(this.k)) this.guide.onSolution?.(incumbent.gain);
    return 'solution';
  }

  private leaveSolution(): void {
    this.isAtSolution = false;
    if (this.objective === undefined) this.takeSecondBranch(this.distinctLevel);
    else if (!this.learner) this.takeSecondBranch(this.k.level);
  }

  private restart(): void {
    this.budget.restarts++;
    // Without learning, a restart gives up the finished part of the tree too.
    if (!this.learner) this.floor = 0;
    this.backtrack(Math.max(this.floor, this.base));
  }

  private recover(): void {
    const { k, learner, guide } = this;
    if (guide.onFailure(k)) {
      k.backtrack(k.level - 1);
      guide.onBacktrack?.();
      return;
    }
    const level = learner ? learner.conflictLevel() : k.level;
    if (!learner || level <= this.floor) return this.takeSecondBranch(level);
    learner.learn(level, this.floor);
    guide.onBacktrack?.();
    this.distinctLevel = Math.min(this.distinctLevel, k.level);
    this.budget.nodes++;
  }

  /** Leaves the subtree of the choice that opened `level`, in which nothing is left. */
  private takeSecondBranch(level: number): void {
    if (level <= this.base) return this.exhaust(level);
    this.backtrack((this.floor = level - 1));
    if (level < this.lowestSecondBranch) this.lowestSecondBranch = level;
    this.budget.nodes++;
    this.choices[level - 1].take(this.k, false);
  }

  /** Ends the tree. A conflict at `level` is undone, unless it is at the root, where it stands for every tree. */
  private exhaust(level: number): void {
    this.isExhausted = true;
    if (!this.k.failed) return;
    this.backtrack(Math.max(level - 1, 0));
    if (level === 0) this.k.fail();
  }

  private backtrack(level: number): void {
    const { learner } = this;
    if (learner) learner.backtrack(level);
    else this.k.backtrack(level);
    this.guide.onBacktrack?.();
    if (level < this.distinctLevel) this.distinctLevel = level;
  }
}
