import type { Budget } from '../budget.js';
import type { Incumbent } from './incumbent.js';
import type { SearchEvent } from './tree-search.js';

/** One way to look for solutions or bounds. It tells the others of them through the incumbent that they share. */
export interface Participant {
  /**
   * Works for about `thresholds.fuelPerTurn`, and says `'paused'`. Before that it may say `'solution'`, for one
   * that is news, and then its turn goes on. `'exhausted'` is a proof that none is left, and ends the race.
   * `'retired'` leaves the race to the others.
   */
  step(): SearchEvent | 'retired';
  /** How many turns it should now get for each turn of a participant whose share is 1. */
  share(): number;
  /** How many turns such a participant has before this one's first. Below 0, it has a head start. */
  readonly delay?: number;
}

/** Under a time limit, turns count by the clock after this many milliseconds. A shorter run repeats exactly. */
const CLOCKED_AFTER = 150;
/** The least that a turn counts for then, so that one which does nothing is not repeated for ever. */
const SHORTEST_TURN = 0.2;

interface Entrant {
  readonly participant: Participant;
  /** When its next turn is due, in turns of a participant whose share is 1. */
  due: number;
}

/**
 * Runs participants in turns, since nothing tells beforehand which will win. Turns are measured in fuel, so a race is
 * deterministic; only under a time limit does the clock correct for work that is slower than its fuel says.
 * At least one participant must never retire.
 */
export class Race {
  private entrants: Entrant[];
  private current: Entrant;
  private turnTime = 0;

  constructor(
    participants: readonly Participant[],
    private readonly incumbent?: Incumbent,
    private readonly budget?: Budget,
  ) {
    this.entrants = participants.map((participant) => ({ participant, due: participant.delay ?? 0 }));
    this.current = this.mostDue();
  }

  next(): SearchEvent {
    if (this.incumbent?.isSettled()) return 'exhausted';
    const { current } = this;
    const isTimed = this.budget !== undefined && this.budget.timeLeft() < Infinity;
    const start = isTimed ? this.budget.elapsed() : 0;
    const event = current.participant.step();
    if (start >= CLOCKED_AFTER) this.turnTime += this.budget!.elapsed() - start;
    if (event === 'exhausted') this.incumbent?.limit(-Infinity);
    if (event === 'solution' || event === 'exhausted') return event;
    if (event === 'retired') this.entrants = this.entrants.filter((entrant) => entrant !== current);
    else
      current.due +=
        (start >= CLOCKED_AFTER ? Math.max(this.turnTime, SHORTEST_TURN) : 1) / current.participant.share();
    this.turnTime = 0;
    this.current = this.mostDue();
    return 'paused';
  }

  private mostDue(): Entrant {
    return this.entrants.reduce((first, entrant) => (entrant.due < first.due ? entrant : first));
  }
}
