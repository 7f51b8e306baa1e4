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
  /** How many turns such a participant has before this one's first. */
  readonly delay?: number;
}

interface Entrant {
  readonly participant: Participant;
  /** When its next turn is due, in turns of a participant whose share is 1. */
  due: number;
}

/**
 * Runs participants in turns, since nothing tells beforehand which will win. Turns are measured in fuel and not in
 * time, so a race is deterministic. At least one participant must never retire.
 */
export class Race {
  private entrants: Entrant[];
  private current: Entrant;

  constructor(
    participants: readonly Participant[],
    private readonly incumbent?: Incumbent,
  ) {
    this.entrants = participants.map((participant) => ({ participant, due: participant.delay ?? 0 }));
    this.current = this.mostDue();
  }

  next(): SearchEvent {
    if (this.incumbent?.isSettled()) return 'exhausted';
    const { current } = this;
    const event = current.participant.step();
    if (event === 'exhausted') this.incumbent?.limit(-Infinity);
    if (event === 'solution' || event === 'exhausted') return event;
    if (event === 'retired') this.entrants = this.entrants.filter((entrant) => entrant !== current);
    else current.due += 1 / current.participant.share();
    this.current = this.mostDue();
    return 'paused';
  }

  private mostDue(): Entrant {
    return this.entrants.reduce((first, entrant) => (entrant.due < first.due ? entrant : first));
  }
}
