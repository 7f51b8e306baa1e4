import { FUEL_PER_SLICE } from '../kernel/core/fixpoint.js';
import type { SearchEvent, TreeSearch } from './tree-search.js';

/** The plain search runs alone at first: most small problems end before learning could pay. */
const HEAD_START = 10;
/** The slices that the favourite gets for each of the other's. */
const ODDS = 7;

/** How the solutions of the two searches combine. */
export type RaceKind =
  /** Any solution counts; under an objective, each raises the bar for both searches. */
  | 'best'
  /** Both can list the solutions in one order, so each is reported by whichever gets to it first. */
  | 'sameOrder'
  /** They cannot, so the first to find a solution goes on alone. */
  | 'ownOrder';

interface Runner {
  readonly search: TreeSearch;
  found: number;
}

/**
 * Runs a plain search and a learning one in turns. The first is many times faster a node and the second may
 * need far fewer nodes, and nothing tells beforehand which will win. Turns are measured in fuel and not in
 * time, so a race is deterministic.
 */
export class Race {
  /** The search that holds the latest solution. */
  holder: TreeSearch;
  private runners: Runner[];
  private turn = 0;
  /** Above zero it is the plain search's turn. */
  private credit = HEAD_START;
  private reported = 0;

  /** With one search there is no race. Of two, the plain one comes first. */
  constructor(
    searches: readonly TreeSearch[],
    private readonly kind: RaceKind,
  ) {
    this.runners = searches.map((search) => ({ search, found: 0 }));
    this.holder = searches[0];
    for (const { k } of searches) k.fuel = FUEL_PER_SLICE;
  }

  /** Tells every search that the objective must reach `value`. */
  require(value: number): void {
    for (const { search } of this.runners) search.required = Math.max(search.required, value);
  }

  next(): SearchEvent {
    for (;;) {
      const runner = this.runners[this.turn];
      const event = runner.search.next();
      if (event === 'paused') this.endTurn();
      if (event !== 'solution' || this.isNews(runner)) return event;
    }
  }

  private isNews(runner: Runner): boolean {
    this.holder = runner.search;
    if (this.kind === 'best') {
      this.require(runner.search.required);
      return true;
    }
    if (this.reported === 0 && this.runners.length > 1) {
      if (this.kind === 'sameOrder' && this.turn === 0) this.runners[1].search.keepToOrder();
      else [this.runners, this.turn] = [[runner], 0];
    }
    if (++runner.found <= this.reported) return false;
    this.reported++;
    return true;
  }

  private endTurn(): void {
    const { runners } = this;
    runners[this.turn].search.k.fuel = FUEL_PER_SLICE;
    if (runners.length === 1) return;
    const [plain, learning] = runners;
    const odds =
      this.reported > 0 ? (plain.found >= learning.found ? ODDS : 1 / ODDS) : learning.search.oddsAgainst();
    this.credit += this.turn === 0 ? -1 : odds;
    this.turn = this.credit > 0 ? 0 : 1;
  }
}
