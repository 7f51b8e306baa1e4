/** Beside the two tree searches, which have 2 between them. */
const FULL_SHARE = 8;
const TRIAL_SHARE = 1.5;
const IDLE_SHARE = 0.04;
/** The trial of a large model begins with this share, which grows as the code warms up. */
const FIRST_SHARE = 0.3;
const SHARE_PER_TURN = 0.02;
/** A step of the bound that closed the whole gap would earn this many turns, and this many times those before it. */
const REWARD_TURNS = 200;
const REWARD_FACTOR = 20;
/** The full share needs a step of at least this part of the gap. */
const FULL_STEP = 0.2;
/** A trial lasts at least this many turns. A better solution earns one too. */
const TRIAL_TURNS = 40;
/** Once the turns that it was given are used up, a share falls with this power of the overdraft. */
const DECAY = 3;

/** How many turns the relaxation deserves: many while the gap between the bound and the best is closing, else few. */
export class Share {
  turns = 0;
  /** A small model's first bound costs little, so it is worth having at once. */
  isSmall = false;
  private trialEnd = 0;
  /** How far the bound last moved, and at which turn. */
  private step = 0;
  private stepTurn = 0;

  /** Each step takes some times the work of the last, so only a gap of a few steps is within reach. */
  at(gap: number): number {
    const closed = this.step / (this.step + gap);
    const earned = closed > 0 ? this.stepTurn * (1 + REWARD_FACTOR * closed ** 2) + REWARD_TURNS * closed : 0;
    const under = (end: number): number => Math.min(1, end / (this.turns + 1)) ** DECAY;
    const trialShare = this.isSmall
      ? TRIAL_SHARE
      : Math.min(TRIAL_SHARE, FIRST_SHARE + SHARE_PER_TURN * this.turns);
    const reach = Math.min(1, closed / FULL_STEP);
    return Math.max(IDLE_SHARE, trialShare * under(this.trialEnd), FULL_SHARE * reach * under(earned));
  }

  /** From now, for a number of turns beyond the usual. */
  beginTrial(extraTurns = 0): void {
    this.trialEnd = Math.max(this.trialEnd, this.turns + TRIAL_TURNS + extraTurns);
  }

  endTrial(): void {
    this.trialEnd = 0;
  }

  noteStep(size: number): void {
    this.step = size;
    this.stepTurn = this.turns;
  }
}
