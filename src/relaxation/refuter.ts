import type { Steps } from '../budget.js';
import { addClause } from '../kernel/core/build.js';
import type { Engine } from '../kernel/core/engine.js';
import { Outcome, propagate } from '../kernel/core/fixpoint.js';
import { type Literal, not } from '../kernel/core/literals.js';
import { Reason } from '../kernel/core/trail.js';
import { postAtMost } from '../kernel/post/linear.js';
import { atLeast } from '../kernel/variables/bound-literals.js';
import type { Guide } from '../search/guides/guide.js';
import type { Assumption, TreeSearch } from '../search/tree-search.js';
import { thresholds } from '../thresholds.js';
import { presolve } from './program/presolve.js';
import { isTooLargeToRead, readNetwork } from './program/read-network.js';
import { relax } from './relax.js';
import { Relaxation } from './relaxation.js';
import { Status } from './simplex/dual-simplex.js';
import { inTurns, settle } from './turns.js';

/** Most questions are answered with fewer. */
const FAILURES_BEFORE_HELP = 200;
/** After an attempt in vain, a question must take this many times its turns before there is another. */
const BACK_OFF = 4;

/**
 * Helps a learning search with the questions that only counting can answer. When one proves hard, it looks for a
 * combination of rows that the assumptions break, and posts it. The search then fails on that like on any constraint,
 * so its core names the rules whose switches are in the combination.
 */
export class Refuter {
  /** How many turns a question has before the relaxation joins in. */
  private patience = 0;

  /** The search's engine must hold only what is true under any assumptions. */
  constructor(private readonly search: TreeSearch) {}

  /** As `TreeSearch.solve`. */
  *solve(assumptions: readonly Assumption[], guide: Guide): Steps<boolean> {
    const { budget, k: engine } = this.search;
    const searching = this.search.solve(assumptions, guide);
    let attempt: Steps<void> | undefined;
    for (let turns = 0, failures = 0; ; turns++) {
      const failuresBefore = budget.failures;
      const step = searching.next();
      if (step.done) return step.value!;
      failures += budget.failures - failuresBefore;
      yield;
      const isHard = failures >= FAILURES_BEFORE_HELP && turns >= this.patience;
      if (!isHard || isTooLargeToRead(engine)) continue;
      if (!(attempt ??= this.attempt(assumptions)).next().done) yield;
    }
  }

  /** Posts what rules the assumptions out, if the relaxation can show that. */
  *attempt(assumptions: readonly Assumption[]): Steps<void> {
    const engine = yield* this.cloneRoot();
    const steps = inTurns(engine, this.refute(engine, assumptions));
    let turns = 1;
    let step = steps.next();
    for (; !step.done; step = steps.next(), turns++) yield;
    this.patience = step.value ? 0 : Math.max(2 * this.patience, BACK_OFF * turns);
  }

  /** Other questions may move the engine during a pause. */
  private *cloneRoot(): Steps<Engine> {
    const { search } = this;
    for (; ; yield) {
      search.toRoot();
      search.k.fuel = thresholds.fuelPerTurn;
      if (propagate(search.k) === Outcome.Paused) continue;
      const engine = search.k.clone();
      engine.fuel = 0;
      engine.reserve();
      return engine;
    }
  }

  /** Tells whether it posted something that rules the assumptions out. `engine` is its own. */
  private *refute(engine: Engine, assumptions: readonly Assumption[]): Steps<boolean> {
    const read = (yield* settle(engine)) && (yield* readNetwork(engine));
    if (!read) return false;
    // Made before the assumptions, these rows hold without them, and so does any combination.
    const program = yield* presolve(engine, read);
    for (const assumption of assumptions) {
      if (typeof assumption === 'number') engine.set(assumption, Reason.None);
      else engine.setMin(assumption.view, assumption.value, Reason.None);
    }
    if (yield* settle(engine)) {
      const relaxation = new Relaxation(engine, program, undefined);
      if ((yield* relaxation.solve()) === Status.Infeasible && !relaxation.prune()) {
        this.search.toRoot();
        postAtMost(this.search.k, relaxation.proof.terms(), relaxation.proof.bound);
        return true;
      }
    }
    // Parity, and cliques under switches, show only once the assumptions are put in. Then all of them get the blame.
    if (yield* relax(engine, program)) return false;
    this.search.toRoot();
    addClause(
      this.search.k,
      assumptions.map((assumption) => not(this.literalOf(assumption))),
    );
    return true;
  }

  private literalOf(assumption: Assumption): Literal {
    return typeof assumption === 'number'
      ? assumption
      : atLeast(this.search.k, assumption.view, assumption.value);
  }
}
