/** Beside the two tree searches, which have 2 between them, and a local search that may have ten times that. */
const SHARES = { idle: 0.04, firstOfLarge: 0.3, firstOfSmall: 3, trial: 4, tight: 8, full: 24 };
/** A trial's share grows by this much a turn, as the code warms up and the run proves to be a long one. */
const SHARE_PER_TURN = 0.08;
/** A trial lasts at least this many turns. A better solution earns one too. */
const TRIAL_TURNS = 40;
/** A gap under this share of the bound shows that the rows describe the model well, and earns so many turns. */
const TIGHT_GAP = 0.02;
const TIGHT_TURNS = 1000;
/** Closing the whole gap would earn this many turns, and this many times those that it took. */
const REWARD_TURNS = 200;
const REWARD_FACTOR = 20;
/** The full share needs this much of the gap to be closed. */
const FULL_PROGRESS = 0.5;
/** Once the turns that it was given are used up, a share falls with this power of the overdraft. */
const DECAY = 3;

/** How many turns the relaxation deserves: many while the gap between the bound and the best is closing, else few. */
export class Share {
  turns = 0;
  /** A small model's first bound costs little, so it is worth having at once. */
  isSmall = false;
  private trialEnd = 0;
  /** How far the search below the root has moved the bound, and at which turn it last did. */
  private progress = 0;
  private progressTurn = 0;

  /** Each step of the bound takes some times the work of the last, so only a gap of a few steps is within reach. */
  at(bound: number, gap: number): number {
    const first = this.isSmall ? SHARES.firstOfSmall : SHARES.firstOfLarge;
    const trial = this.until(this.trialEnd, Math.min(SHARES.trial, first + SHARE_PER_TURN * this.turns));
    if (this.progress === 0) return Math.max(SHARES.idle, trial);
    const tight = gap <= TIGHT_GAP * Math.abs(bound) ? this.until(TIGHT_TURNS, SHARES.tight) : 0;
    const closed = this.progress / (this.progress + gap);
    const earnedTurns = this.progressTurn * (1 + REWARD_FACTOR * closed ** 2) + REWARD_TURNS * closed;
    const earned = this.until(earnedTurns, SHARES.full * Math.min(1, closed / FULL_PROGRESS) ** 2);
    return Math.max(SHARES.idle, trial, tight, earned);
  }

  /** From now, for a number of turns beyond the usual. */
  beginTrial(extraTurns = 0): void {
    this.trialEnd = Math.max(this.trialEnd, this.turns + TRIAL_TURNS + extraTurns);
  }

  endTrial(): void {
    this.trialEnd = 0;
  }

  noteProgress(amount: number): void {
    this.progress += amount;
    this.progressTurn = this.turns;
  }

  private until(lastTurn: number, share: number): number {
    return share * Math.min(1, lastTurn / (this.turns + 1)) ** DECAY;
  }
}
