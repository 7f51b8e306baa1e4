import { FUEL_PER_SLICE } from '../budget.js';
import type { Engine } from '../kernel/core/engine.js';
import type { SearchEvent, TreeSearch } from './tree-search.js';

/** The plain search runs alone at first: most small problems end before learning could pay. */
const HEAD_START = 2;
/** The most slices that the favourite gets for each of the other's. */
const MAX_ODDS = 8;
/** The learner's `blamedShare` at which neither is the favourite, and how far from it one is so outright. */
const EVEN_SHARE = 0.45;
const DECISIVE_LEAD = 0.25;
/** A search drops out when it is this many solutions behind, or their keys take this many characters. */
const MAX_OWED = 2_000;
const MAX_OWED_LENGTH = 20_000_000;

class Runner {
  slices = 1;
  found = 0;
  /** The solutions that the other search has reported and this one has yet to reach. */
  readonly owed = new Set<string>();

  constructor(readonly search: TreeSearch) {
    search.k.fuel = FUEL_PER_SLICE;
  }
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

  /**
   * With one search there is no race. Of two, the plain one comes first. With `keyOf`, which names a solution,
   * they list all solutions between them, each once. Without it, each solution raises the bar for both.
   */
  constructor(
    searches: readonly TreeSearch[],
    private readonly keyOf?: (k: Engine) => string,
  ) {
    this.runners = searches.map((search) => new Runner(search));
    this.holder = searches[0];
  }

  /** Tells every search that the objective must reach `value`. */
  require(value: number): void {
    for (const { search } of this.runners) search.required = Math.max(search.required, value);
  }

  next(): SearchEvent {
    for (;;) {
      const runner = this.runners[this.turn];
      const event = runner.search.next();
      if (event === 'paused') this.endTurn(runner);
      if (event !== 'solution' || this.isNews(runner)) return event;
    }
  }

  private isNews(runner: Runner): boolean {
    const { search, owed } = runner;
    const rival = this.runners.length > 1 ? this.runners[1 - this.turn] : undefined;
    this.holder = search;
    if (!this.keyOf) this.require(search.required);
    if (!this.keyOf || (!rival && owed.size === 0)) return true;
    runner.found++;
    const key = this.keyOf(search.k);
    if (owed.delete(key)) return false;
    const behind = rival?.owed.add(key).size ?? 0;
    if (behind > MAX_OWED || behind * key.length > MAX_OWED_LENGTH) [this.runners, this.turn] = [[runner], 0];
    return true;
  }

  private endTurn(runner: Runner): void {
    runner.search.k.fuel = FUEL_PER_SLICE;
    runner.slices++;
    if (this.runners.length === 1) return;
    this.credit += this.turn === 0 ? -1 : Math.max(1 / MAX_ODDS, Math.min(MAX_ODDS, this.oddsOnPlain()));
    this.turn = this.credit > 0 ? 0 : 1;
  }

  /** Once solutions are listed, their rates tell. Until then, the clauses hint at whether learning pays. */
  private oddsOnPlain(): number {
    const [plain, learning] = this.runners;
    const rateOf = ({ found, slices }: Runner): number => (found + 1) / slices;
    if (plain.found + learning.found > 0) return (rateOf(plain) / rateOf(learning)) ** 2;
    return MAX_ODDS ** ((learning.search.learner!.blamedShare - EVEN_SHARE) / DECISIVE_LEAD);
  }
}
