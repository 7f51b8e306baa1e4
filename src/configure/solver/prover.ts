import { FUEL_PER_SLICE } from '../../budget.js';
import type { Compiled, Steps } from '../../compiler/compile.js';
import { type Brancher, Choice, type Decidable } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { Outcome, propagate, propagateInSteps } from '../../kernel/core/fixpoint.js';
import {
  ALL_BITS,
  type IntView,
  type Literal,
  maskOf,
  not,
  type Word,
  wordOf,
} from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import { NO_LITERAL } from '../../kernel/learning/activity.js';
import { decisionsBehind } from '../../kernel/learning/decisions-behind.js';
import { Learner } from '../../kernel/learning/learner.js';
import { isNarrow } from '../../kernel/variables/set-layout.js';
import { defaultBrancher } from '../../solve/plan.js';
import { Mender } from './mender.js';
import { addBits, Wishes } from './wishes.js';

/** A literal, or that a view is at least a value, which spares making a literal for it. */
export type Assumption = Literal | { readonly view: IntView; readonly value: number };

/** A search follows its wishes for this many conflicts. Then it restarts, ever more rarely, and goes by activity. */
const FIRST_RESTART = 60;
const RESTART_GROWTH = 1.1;

const enum Verdict {
  Solved,
  Refuted,
  Paused,
}

/** One call of `solve`. */
class Attempt {
  conflicts = 0;
  isHard = false;
  /** The level of the latest wish, while nothing has been undone since. */
  wishLevel = -1;
  /** The opposite of a wish that has just failed. Deciding it closes the wishes that would fail for its sake. */
  denial = NO_LITERAL;
  restartGap = FIRST_RESTART;
  restartAt = FIRST_RESTART;

  constructor(
    readonly assumptions: readonly Assumption[],
    readonly wishes: Wishes | undefined,
  ) {}
}

export const settle = propagateInSteps;

/**
 * Answers whether a model has a solution under assumptions, again and again, and keeps what it learns.
 * Assumption n is decision level n + 1, so a call starts from the assumptions it shares with the one before.
 * Calls may interleave: one that finds the trail changed when it resumes sets it up again.
 */
export class Prover {
  readonly k: Engine;
  readonly effort = { nodes: 1, failures: 0, restarts: 0 };
  failureLimit = Infinity;
  /** The bits of the latest solution, by word. */
  solution: Int32Array | undefined = undefined;
  /** Branchers that decide first. */
  order: readonly Brancher[] = [];
  /** Branchers that decide before the defaults do. */
  hints: readonly Brancher[] = [];
  private readonly learner: Learner;
  private readonly choice = new Choice();
  /** The defaults: Booleans false and narrow sets small, then the other variables. */
  private readonly absences: Wishes;
  private readonly others: Brancher;
  private readonly mender: Mender | undefined;
  /** Whose assumptions are on the trail. */
  private attempt = new Attempt([], undefined);

  /** With `mayMend`, a solution may be left incomplete in the engine, and the network must not gain constraints. */
  constructor(
    readonly compiled: Compiled,
    mayMend = false,
  ) {
    const k = (this.k = compiled.k);
    const absences = new Map<Word, number>();
    const others: Decidable[] = [];
    for (const { members } of compiled.declarations.byName.values()) {
      for (const member of members) {
        const { kind, id } = member;
        if (kind === 'bool') addBits(absences, wordOf(not(id)), maskOf(id));
        else if (kind === 'int' || !isNarrow(k, id)) others.push(member);
        else for (const word of k.net.sets[id].slots) addBits(absences, word ^ 1, ALL_BITS);
      }
    }
    this.learner = new Learner(k);
    this.absences = Wishes.of(absences);
    this.others = defaultBrancher(k, others, compiled);
    this.mender = mayMend && Mender.suits(k) ? new Mender(k) : undefined;
    k.fuel = FUEL_PER_SLICE;
  }

  /** Drops all assumptions, so that the network may grow. */
  toRoot(): void {
    this.adopt(new Attempt([], undefined));
  }

  /**
   * Whether there is a solution; undefined if `effort.failures` reaches `failureLimit` first. What the
   * engine, `solution` and `core` tell of the outcome holds until the caller next yields.
   */
  *solve(assumptions: readonly Assumption[], wishes?: Wishes): Steps<boolean | undefined> {
    const { k, effort } = this;
    const attempt = new Attempt(assumptions, wishes);
    this.adopt(attempt);
    for (let slices = 0; ;) {
      const { conflicts } = attempt;
      const verdict = this.search(attempt);
      if (verdict !== Verdict.Paused) return verdict === Verdict.Solved;
      if (effort.failures >= this.failureLimit) return undefined;
      slices = attempt.conflicts > conflicts ? 1 : slices + 1;
      yield;
      k.fuel = FUEL_PER_SLICE;
      if (this.attempt === attempt) continue;
      // Without fuel for the work that was lost, two searches could undo each other for ever.
      k.fuel += slices * FUEL_PER_SLICE;
      this.adopt(attempt);
    }
  }

  /** After a refutation under literals: some of them that are enough for it. */
  core(): Set<Literal> {
    if (this.k.failed) return new Set();
    const refuted = this.attempt.assumptions[this.k.level] as Literal;
    return new Set(decisionsBehind(this.k, this.learner, not(refuted))).add(refuted);
  }

  private adopt(attempt: Attempt): void {
    const before = this.attempt.assumptions;
    const after = attempt.assumptions;
    const most = Math.min(this.k.level, before.length, after.length);
    let shared = 0;
    while (shared < most && before[shared] === after[shared]) shared++;
    // Only a search that met conflicts has anything to tell the activity heap, and telling it is slow.
    if (this.attempt.conflicts > 0) this.learner.backtrack(shared);
    else this.k.backtrack(shared);
    this.attempt = attempt;
    this.rewind();
    this.k.fuel -= shared >> 4;
  }

  private rewind(): void {
    this.attempt.wishLevel = -1;
    this.attempt.denial = NO_LITERAL;
    this.attempt.wishes?.rewind();
    this.absences.rewind();
    this.mender?.rewind();
  }

  private search(attempt: Attempt): Verdict {
    const { k } = this;
    const { assumptions } = attempt;
    for (;;) {
      const outcome = propagate(k);
      if (outcome === Outcome.Paused) return Verdict.Paused;
      if (outcome === Outcome.Failed) {
        if (!this.recover(attempt)) return Verdict.Refuted;
      } else if (k.level < assumptions.length) {
        if (!this.assume(assumptions[k.level])) return Verdict.Refuted;
      } else if (attempt.conflicts >= attempt.restartAt) this.restart(attempt);
      else if (!this.branch(attempt)) break;
    }
    this.keepSolution();
    return Verdict.Solved;
  }

  private assume(assumption: Assumption): boolean {
    const { k } = this;
    const isLiteral = typeof assumption === 'number';
    if (isLiteral ? k.isFalse(assumption) : k.max(assumption.view) < assumption.value) return false;
    this.learner.tidy();
    // Tidying at the root may recycle literals, but never one that was asked for by name.
    k.openLevel();
    return isLiteral
      ? k.set(assumption, Reason.None)
      : k.setMin(assumption.view, assumption.value, Reason.None);
  }

  /** Learns from a conflict. False if it needs no assumption, and so will always stand. */
  private recover(attempt: Attempt): boolean {
    const { learner } = this;
    const { k } = this;
    this.effort.failures++;
    if (attempt.wishLevel === k.level) {
      // Learning would often jump back over many unrelated wishes, only to make them again.
      k.backtrack(k.level - 1);
      const failed = attempt.wishes!.dropLatest();
      this.rewind();
      attempt.denial = not(failed);
      return true;
    }
    attempt.conflicts++;
    const level = learner.conflictLevel();
    if (level === 0) {
      learner.backtrack(0);
      this.k.fail();
      return false;
    }
    learner.learn(level, 0);
    this.rewind();
    return true;
  }

  private restart(attempt: Attempt): void {
    this.effort.restarts++;
    attempt.isHard = true;
    attempt.restartAt = attempt.conflicts + (attempt.restartGap *= RESTART_GROWTH);
    this.learner.tidy();
    this.learner.backtrack(attempt.assumptions.length);
    this.rewind();
  }

  /** Decides something, or adds to the network so that it can. False at a solution. */
  private branch(attempt: Attempt): boolean {
    const { isHard, wishes } = attempt;
    const { k, mender, solution } = this;
    if (attempt.denial !== NO_LITERAL && k.isOpen(attempt.denial)) return this.decide(attempt.denial);
    if (this.follow(this.order)) return true;
    if (isHard) {
      if (this.decide(this.learner.activity.pick(k))) return true;
    } else if (wishes && this.decide(wishes.next(k))) {
      attempt.wishLevel = k.level;
      return true;
    }
    if (mender && solution && !isHard) return this.decide(mender.next(solution));
    return this.follow(this.hints) || this.decide(this.absences.next(k)) || this.ask(this.others);
  }

  private decide(literal: Literal): boolean {
    if (literal === NO_LITERAL) return false;
    this.effort.nodes++;
    this.k.openLevel();
    return this.k.set(literal, Reason.None);
  }

  private follow(branchers: readonly Brancher[]): boolean {
    for (let i = 0; i < branchers.length; i++) if (this.ask(branchers[i])) return true;
    return false;
  }

  private ask(brancher: Brancher): boolean {
    const { k, choice } = this;
    if (!brancher.hasWork(k)) return false;
    if (!brancher.choose(k, choice, true)) return true;
    this.effort.nodes++;
    k.openLevel();
    choice.take(k, true);
    return true;
  }

  private keepSolution(): void {
    const { k, solution: base } = this;
    const { bits } = k;
    const solution = bits.slice(0, k.net.words.length);
    if (this.mender && base) {
      for (let word = 0; word < base.length; word++) solution[word] |= base[word] & ~bits[word ^ 1];
    }
    this.solution = solution;
    k.fuel -= solution.length >> 3;
  }
}
