import type { Brancher } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import type { IntView } from '../kernel/core/literals.js';
import type { Activity } from '../kernel/learning/activity.js';
import { ActiveBrancher } from './active-brancher.js';
import { ObjectiveProbe } from './objective-probe.js';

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
  /** The view to maximise. At a solution, its upper bound is its value. */
  readonly objective?: IntView;
}

const FAILURES_PER_UNIT = 100;

/**
 * Says where a search branches and when it restarts. Left to itself, a learning search restarts after 1, 1, 2,
 * 1, 1, 2, 4, … units of failures, and runs each length twice by activity, once in the model's order and once
 * in another.
 */
export class Guide {
  /** The orders that the runs take in turn. */
  private readonly orders: Brancher[][];
  private run = 0;
  private readonly probe: ObjectiveProbe | undefined;
  private readonly mayRestart: boolean;
  private isRestartWanted = false;
  private failures = 0;
  private round = 1;
  private units = 1;

  constructor({ given, fallbacks, alternatives = [], eligible, objective }: SearchPlan, activity?: Activity) {
    const isFree = given.length === 0 && fallbacks !== undefined;
    if (activity) activity.eligible = eligible;
    const active = activity && fallbacks && new ActiveBrancher(activity);
    this.probe = isFree && objective !== undefined ? new ObjectiveProbe(objective) : undefined;
    this.mayRestart = isFree && activity !== undefined;
    const before = [this.probe, ...given].filter((brancher) => !!brancher);
    const leads = active ? [[active], [], [active], alternatives] : [[]];
    this.orders = leads.map((lead) => [...before, ...lead, ...(fallbacks ?? [])]);
  }

  /** The first brancher that has something to decide. */
  pick(k: Engine): Brancher | undefined {
    return firstWithWork(k, this.orders[this.run]);
  }

  onSolution(value: number): void {
    if (this.probe?.onSolution(value)) this.isRestartWanted = true;
  }

  onFailure(): void {
    this.probe?.onFailure();
    if (!this.mayRestart || ++this.failures < this.units * FAILURES_PER_UNIT) return;
    this.failures = 0;
    this.isRestartWanted = true;
    this.probe?.giveUp();
    if ((this.run = (this.run + 1) % this.orders.length) > 0) return;
    // Knuth's "reluctant doubling" gives the sequence.
    if ((this.round & -this.round) === this.units) [this.round, this.units] = [this.round + 1, 1];
    else this.units *= 2;
  }

  /** Asked at each fixpoint; a yes is acted on. */
  takeRestart(): boolean {
    if (!this.isRestartWanted) return false;
    this.isRestartWanted = false;
    return true;
  }
}

export function firstWithWork(k: Engine, branchers: readonly Brancher[]): Brancher | undefined {
  for (let i = 0; i < branchers.length; i++) if (branchers[i].hasWork(k)) return branchers[i];
  return undefined;
}
