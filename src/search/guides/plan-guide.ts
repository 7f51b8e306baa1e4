import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import type { IntView } from '../../kernel/core/literals.js';
import type { Activity } from '../../kernel/learning/activity.js';
import { thresholds } from '../../thresholds.js';
import type { Incumbent } from '../incumbent.js';
import { ActiveBrancher } from './active-brancher.js';
import { decideBy, Decision, type Guide } from './guide.js';
import { ObjectiveProbe } from './objective-probe.js';
import { TowardBest } from './toward-best.js';

export interface SearchPlan {
  /** The user's branchings, in order. A search that has none is free to restart. */
  readonly given: readonly Brancher[];
  /** For what those and recent conflicts leave open. With none, the search decides nothing of its own. */
  readonly fallbacks?: readonly Brancher[];
  /** Another order, which a learning search tries in some of its runs. */
  readonly alternatives?: readonly Brancher[];
  /** For variables that do not tell solutions apart, of which one assignment is enough. */
  readonly completers?: readonly Brancher[];
  /** By atom, when only some tell solutions apart: 1 for those. */
  readonly eligible?: Uint8Array;
  /** The view to maximise. */
  readonly objective?: IntView;
}

const RUN_TOWARD_BEST = 2;

/**
 * Follows a plan. Left to itself, a learning search restarts after 1, 1, 2,
 * 1, 1, 2, 4, … units of failures, and runs each length twice by activity, once in the model's order and once
 * in another. One of the runs by activity branches toward the best solution so far.
 */
export class PlanGuide implements Guide {
  /** The orders that the runs take in turn. */
  private readonly orders: Brancher[][];
  private readonly completers: readonly Brancher[];
  private run = 0;
  private readonly probe: ObjectiveProbe | undefined;
  private readonly mayRestart: boolean;
  private isRestartWanted = false;
  private failures = 0;
  private round = 1;
  private units = 1;

  constructor(plan: SearchPlan, activity?: Activity, incumbent?: Incumbent) {
    const { given, fallbacks, alternatives = [], completers = [], eligible, objective } = plan;
    this.completers = completers;
    const isFree = given.length === 0 && fallbacks !== undefined;
    if (activity) activity.eligible = eligible;
    const active = activity && fallbacks && new ActiveBrancher(activity);
    this.probe = isFree && objective !== undefined ? new ObjectiveProbe(objective) : undefined;
    this.mayRestart = isFree && activity !== undefined;
    const before = [this.probe, ...given].filter((brancher) => !!brancher);
    const leads = active ? [[active], [], [active], alternatives] : [[]];
    this.orders = leads.map((lead, run) => {
      const own = [...lead, ...(fallbacks ?? [])];
      if (run !== RUN_TOWARD_BEST || !incumbent) return [...before, ...own];
      return [...before, ...own.map((brancher) => new TowardBest(brancher, incumbent))];
    });
  }

  decide(k: Engine, choice: Choice): Decision {
    const decision = decideBy(this.orders[this.run], k, choice);
    if (decision !== Decision.None) return decision;
    const completion = decideBy(this.completers, k, choice);
    return completion === Decision.Distinct ? Decision.Completing : completion;
  }

  onSolution(value: number): void {
    if (this.probe?.onSolution(value)) this.isRestartWanted = true;
  }

  onFailure(): boolean {
    this.probe?.onFailure();
    if (this.mayRestart && ++this.failures >= this.units * thresholds.failuresPerRun) this.endRun();
    return false;
  }

  private endRun(): void {
    this.failures = 0;
    this.isRestartWanted = true;
    this.probe?.giveUp();
    if ((this.run = (this.run + 1) % this.orders.length) > 0) return;
    // Knuth's "reluctant doubling" gives the sequence.
    if ((this.round & -this.round) === this.units) [this.round, this.units] = [this.round + 1, 1];
    else this.units *= 2;
  }

  takeRestart(): boolean {
    if (!this.isRestartWanted) return false;
    this.isRestartWanted = false;
    return true;
  }
}
