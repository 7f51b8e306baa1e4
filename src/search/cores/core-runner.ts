import { OverBudget, type Steps } from '../../budget.js';
import { LimitError } from '../../errors.js';
import type { Incumbent } from '../incumbent.js';
import type { Participant } from '../race.js';
import type { SearchEvent } from '../tree-search.js';

/** The tree searches end most small problems before cores could pay. */
const DELAY = 32;
const PROMISING_SHARE = 16;
const TRIAL_SHARE = 4;
const IDLE_SHARE = 0.15;
/** It is promising if it would close the gap within this many times the turns that it has just had. */
const PATIENCE = 4;
/** The same, if it has also closed more of the gap than all the others. */
const LEADERS_PATIENCE = 40;

/** The search for cores as a participant in a race. It gets many turns while it closes the gap, and else few. */
export class CoreRunner implements Participant {
  readonly delay = DELAY;
  private currentShare = TRIAL_SHARE;
  private turns = 0;
  /** How much of the gap it has closed since its progress was last judged. */
  private progress = 0;
  private gapWhenJudged = Infinity;

  /** It is first judged after `judgedAt` turns. */
  constructor(
    private readonly steps: Steps<void>,
    private readonly incumbent: Incumbent,
    private judgedAt: number,
  ) {}

  step(): SearchEvent | 'retired' {
    const { incumbent } = this;
    const { best, bound } = incumbent;
    try {
      const { done } = this.steps.next();
      if (bound < Infinity) this.progress += bound - incumbent.bound;
      if (incumbent.best !== best) return 'solution';
      if (done) return 'exhausted';
    } catch (error) {
      // A rewritten sum may be too large where the objective itself is not.
      if (error instanceof LimitError && !(error instanceof OverBudget)) return 'retired';
      throw error;
    }
    if (++this.turns >= this.judgedAt) this.judge();
    return 'paused';
  }

  share(): number {
    return this.currentShare;
  }

  private judge(): void {
    const { bound, required } = this.incumbent;
    const gap = bound - required;
    const isLeader = this.gapWhenJudged === Infinity || 2 * this.progress > this.gapWhenJudged - gap;
    const isPromising = this.progress * (isLeader ? LEADERS_PATIENCE : PATIENCE) > gap;
    this.currentShare = isPromising ? PROMISING_SHARE : IDLE_SHARE;
    this.gapWhenJudged = gap;
    this.progress = 0;
    this.judgedAt *= 1.5;
  }
}
