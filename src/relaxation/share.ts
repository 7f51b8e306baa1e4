/** Beside the two tree searches, which have 2 between them. */
const FULL_SHARE = 8;
const IDLE_SHARE = 0.04;
/** While the first bound is being computed. */
const TRIAL_SHARE = 1.5;
/** A trial begins to lose its share after this many turns. */
const TRIAL_TURNS = 30;
/** Closing a whole gap would earn this many turns, and this many times those that it has had. */
const REWARD_TURNS = 100;
const REWARD_FACTOR = 10;
/** Once its earned turns are used up, the share falls with this power of the overdraft. */
const DECAY = 3;

/** How many turns the relaxation deserves: many while it closes the gap between the bound and the best, else few. */
export class Share {
  private turns = 0;
  private earnedTurns = 0;
  private trialTurns = 0;

  get value(): number {
    const under = (allowed: number): number => Math.min(1, allowed / (this.turns + 1)) ** DECAY;
    return Math.max(IDLE_SHARE, TRIAL_SHARE * under(this.trialTurns), FULL_SHARE * under(this.earnedTurns));
  }

  /** Grants a trial, with a number of turns beyond the usual. */
  beginTrial(extraTurns: number): void {
    this.trialTurns = TRIAL_TURNS + extraTurns;
  }

  endTrial(): void {
    this.trialTurns = 0;
  }

  /** Counts a turn, which closed this share of the gap. */
  count(closed: number): void {
    this.turns++;
    if (closed <= 0) return;
    const reward = closed * (REWARD_TURNS + REWARD_FACTOR * this.turns);
    this.earnedTurns = Math.max(this.earnedTurns, this.turns) + reward;
  }
}
