import type { Learner } from '../kernel/learning/learner.js';
import { thresholds } from '../thresholds.js';
import type { Participant } from './race.js';
import type { SearchEvent, TreeSearch } from './tree-search.js';

/** The most turns that the favourite of two searches gets for each of the other's. */
const MAX_ODDS = 8;
/** The learner's `blamedShare` at which neither is the favourite, and how far from it one is so outright. */
const EVEN_SHARE = 0.45;
const DECISIVE_LEAD = 0.25;
/**
 * A plain search that soon backtracks to within so many levels of the root has a small tree. For its first turns the
 * tree searches then get more, since they may well end before the code of any other method is warm.
 */
const SMALL_TREE_LEVELS = 14;
const SMALL_TREE_TURNS = 160;
const SMALL_TREE_FAVOUR = 16;

/** The share of a search whose turns should be to its rival's as `odds` to 1. The two shares add up to 2. */
export function shareAtOdds(odds: number): number {
  const bounded = Math.max(1 / MAX_ODDS, Math.min(MAX_ODDS, odds));
  return (2 * bounded) / (1 + bounded);
}

/** A tree search as a participant in a race. */
export class TreeRunner implements Participant {
  /** Of a plain search and a learning one that race each other, the other. */
  rival: TreeRunner | undefined = undefined;
  private turns = 0;

  constructor(
    readonly search: TreeSearch,
    readonly delay = 0,
  ) {
    search.k.fuel = thresholds.fuelPerTurn;
  }

  step(): SearchEvent {
    const event = this.search.next();
    if (event !== 'paused') return event;
    this.search.k.fuel = thresholds.fuelPerTurn;
    this.turns++;
    return event;
  }

  /** A plain search is many times faster a node, and a learning one may need far fewer. Its clauses hint at that. */
  share(): number {
    if (!this.rival) return 2;
    const [plain, learning] = this.search.learner ? [this.rival, this] : [this, this.rival];
    const odds = oddsOnPlain(learning.search.learner!);
    return shareAtOdds(this === plain ? odds : 1 / odds) * (plain.seemsSmall() ? SMALL_TREE_FAVOUR : 1);
  }

  private seemsSmall(): boolean {
    const { objective, incumbent, lowestSecondBranch } = this.search;
    // The others must not wait while there is not even a solution to improve.
    if (objective !== undefined && !incumbent!.lead) return false;
    return this.turns < SMALL_TREE_TURNS && lowestSecondBranch <= SMALL_TREE_LEVELS;
  }
}

const oddsOnPlain = ({ blamedShare }: Learner): number =>
  MAX_ODDS ** ((blamedShare - EVEN_SHARE) / DECISIVE_LEAD);
