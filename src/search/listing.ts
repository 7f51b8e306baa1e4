import type { Engine } from '../kernel/core/engine.js';
import { thresholds } from '../thresholds.js';
import type { Participant } from './race.js';
import { shareAtOdds, type TreeRunner } from './tree-runner.js';
import type { SearchEvent } from './tree-search.js';

/** A search drops out when the keys of the solutions that it has yet to reach take this many characters. */
const MAX_OWED_LENGTH = 20_000_000;

/** One search, or two rivals, that list all the solutions between them, each once. */
export class Listing {
  readonly participants: readonly Lister[];
  /** The engine that holds the latest solution. */
  holder: Engine;

  /** `keyOf` names the solution that an engine holds. */
  constructor(
    runners: readonly TreeRunner[],
    readonly keyOf: (k: Engine) => string,
  ) {
    const listers = runners.map((runner) => new Lister(this, runner));
    if (listers.length === 2) [listers[0].rival, listers[1].rival] = [listers[1], listers[0]];
    this.participants = listers;
    this.holder = runners[0].search.k;
  }
}

class Lister implements Participant {
  readonly delay: number;
  rival: Lister | undefined = undefined;
  private hasDroppedOut = false;
  private turns = 1;
  private found = 0;
  /** The solutions that the rival has reported and this search has yet to reach. */
  private readonly owed = new Set<string>();

  constructor(
    private readonly listing: Listing,
    private readonly runner: TreeRunner,
  ) {
    this.delay = runner.delay;
  }

  step(): SearchEvent | 'retired' {
    if (this.hasDroppedOut) return 'retired';
    for (;;) {
      const event = this.runner.step();
      if (event === 'paused') this.turns++;
      if (event !== 'solution' || this.isNews()) return event;
    }
  }

  /** Once there are solutions, their rates tell which search is the faster. */
  share(): number {
    const { rival } = this;
    if (!rival || this.found + rival.found === 0) return this.runner.share();
    return shareAtOdds((this.rate() / rival.rate()) ** 2);
  }

  private rate(): number {
    return (this.found + 1) / this.turns;
  }

  private isNews(): boolean {
    const { listing, rival, owed } = this;
    const k = (listing.holder = this.runner.search.k);
    if (!rival && owed.size === 0) return true;
    this.found++;
    const key = listing.keyOf(k);
    k.fuel -= key.length >> 2;
    if (owed.delete(key)) return false;
    if (!rival) return true;
    const behind = rival.owed.add(key).size;
    if (behind > thresholds.maxSolutionsBehind || behind * key.length > MAX_OWED_LENGTH) {
      rival.hasDroppedOut = true;
      this.rival = undefined;
    }
    return true;
  }
}
