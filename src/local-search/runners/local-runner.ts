import type { Steps } from '../../budget.js';
import type { Participant } from '../../search/race.js';
import type { SearchEvent } from '../../search/tree-search.js';
import { thresholds } from '../../thresholds.js';
import { Improver, type Task } from './improver.js';

/** Confirming may have to search for the variables that have no slots. */
const FAILURES_TO_CONFIRM = 100;
/** It walks this many turns for each that confirming took, before it confirms again. */
const TURNS_PER_CONFIRMING_TURN = 8;

/** Shares of the race, beside the 2 that the tree searches have together. */
const SHARES = {
  trial: 8,
  promising: 12,
  stalled: 0.25,
  lasting: 5,
  matched: 1,
  beaten: 0.6,
  unsolved: 0.25,
  longUnsolved: 3,
};
/** It is promising until it has had this many times the turns that it took to its latest improvement. */
const PATIENCE = 6;
const TRIAL_TURNS = 30;
/** A tree search that has not ended by the first of these times, in milliseconds, is ever less likely to. */
const [DOUBT_BEGINS, DOUBT_IS_FULL] = [600, 2000];
/** The same for a run that may not read the clock, in turns of a participant whose share is 1. */
const MILLISECONDS_PER_ROUND = 2.5;

/** Local search as a participant in a race. */
export class LocalRunner implements Participant {
  improver: Improver | undefined = undefined;
  private readonly steps = this.run();
  private ownCost = Infinity;
  private turns = 0;
  private improvedAt = 0;
  /** How long the race has run, in turns of a participant whose share is 1. */
  private rounds: number;

  constructor(
    private readonly task: Task,
    readonly delay: number,
  ) {
    this.rounds = delay;
    this.turns = (task.begun?.assignment.evaluator.work ?? 0) / thresholds.fuelPerTurn;
    if (task.incumbent.lead) this.improvedAt = this.turns;
  }

  step(): SearchEvent | 'retired' {
    const { incumbent } = this.task;
    const { best } = incumbent;
    const { done } = this.steps.next();
    if (this.improver) this.turns++;
    if (incumbent.best === best) return done ? 'retired' : 'paused';
    this.improvedAt = this.turns;
    return 'solution';
  }

  share(): number {
    const share = this.deservedShare();
    this.rounds += 1 / share;
    return share;
  }

  private deservedShare(): number {
    const { incumbent, search } = this.task;
    if (this.task.isFavoured) return SHARES.promising;
    const isTimed = this.task.timeLeft() < Infinity;
    const time = isTimed ? search.budget.elapsed() : this.rounds * MILLISECONDS_PER_ROUND;
    const doubt = Math.max(0, Math.min(1, (time - DOUBT_BEGINS) / (DOUBT_IS_FULL - DOUBT_BEGINS)));
    const rising = (from: number, to: number): number => from * (to / from) ** doubt;
    if (!this.task.ir.objective) return rising(SHARES.unsolved, SHARES.longUnsolved);
    if (!incumbent.lead) return SHARES.trial;
    if (this.improvedAt > 0 && this.turns < PATIENCE * this.improvedAt + TRIAL_TURNS) return SHARES.promising;
    if (this.turns < TRIAL_TURNS) return rising(SHARES.trial, SHARES.promising);
    // Without a time limit, what the caller waits for is the proof.
    if (!isTimed) return SHARES.stalled;
    if (this.improver?.local.annealer.hasSettled) return rising(SHARES.stalled, SHARES.matched);
    return rising(SHARES.stalled, this.ownCost > 1 - incumbent.required ? SHARES.beaten : SHARES.lasting);
  }

  private *run(): Steps<void> {
    const { task } = this;
    const { incumbent, search } = task;
    const improver = (this.improver = yield* Improver.prepare(task));
    if (!improver) return;
    const { local, link } = improver;
    const { walker } = local;

    let confirmedCost = Infinity;
    let turnsToWait = 0;
    let confirmingTime = 0;
    for (let isOver = false; !isOver; yield) {
      const leadCost = 1 - incumbent.required;
      if (incumbent.lead && leadCost < walker.bestCost) walker.adopt(improver.lead()!, leadCost);
      isOver = !local.turn();
      this.ownCost = Math.min(this.ownCost, walker.recentCost);

      const isDue = --turnsToWait <= 0 || isOver || task.timeLeft() < 4 * confirmingTime;
      if (!isDue || walker.bestCost >= Math.min(leadCost, confirmedCost)) continue;
      confirmedCost = walker.bestCost;
      const startTime = search.budget.elapsed();
      const confirming = link.confirm(walker.best.slice(), confirmedCost, FAILURES_TO_CONFIRM);
      search.k.fuel = thresholds.fuelPerTurn;
      let turns = 0;
      for (; !confirming.next().done; turns++) yield;
      turnsToWait = TURNS_PER_CONFIRMING_TURN * (turns + 1 - search.k.fuel / thresholds.fuelPerTurn);
      confirmingTime = search.budget.elapsed() - startTime;
    }
  }
}
