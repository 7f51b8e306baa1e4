import type { Steps } from '../../budget.js';
import type { Participant } from '../../search/race.js';
import type { SearchEvent } from '../../search/tree-search.js';
import { thresholds } from '../../thresholds.js';
import type { Improver } from './improver.js';
import { Hold } from './kernel-link.js';
import type { LocalRunner } from './local-runner.js';
import { type Neighbourhood, neighbourhoodsFor } from './neighbourhoods.js';

const FIRST_SHARE_FREED = 0.15;
const MOST_FREED_AT_FIRST = 30;
const LEAST_FREED = 2;
const GROWTH = 1.08;
const FAILURES_PER_NEIGHBOURHOOD = 150;
const FUEL_PER_FREED_SLOT = 20;
/** How much of a kind's record is left after each try, and the least that it counts for beside the best record. */
const FADE = 0.9;
const LEAST_MERIT = 0.15;

/** Shares of the race, beside the 2 that the tree searches have together. */
const SHARES = { waiting: 0.1, least: 0.1, most: 12 };
/** Its share halves when it has had this many turns without an improvement, and as many more as its luck has earned. */
const FIRST_PATIENCE = 4;
const PATIENCE_PER_IMPROVEMENT = 3;

interface Kind {
  readonly neighbourhood: Neighbourhood;
  /** How many slots it frees. This adapts, so that about half of the tries are searched to the end. */
  size: number;
  /** How often it has improved the solution lately. */
  merit: number;
}

/** Large neighbourhood search: keeps most of the best solution, and lets the kernel look for a better rest. */
export class NeighbourhoodRunner implements Participant {
  readonly delay: number;
  private steps: Steps<never> | undefined = undefined;
  private improvements = 0;
  private idleTurns = 0;

  constructor(private readonly local: LocalRunner) {
    this.delay = Math.max(0, 2 * local.delay);
  }

  step(): SearchEvent {
    const { improver } = this.local;
    if (!improver?.lead()) return 'paused';
    const { incumbent, search } = improver.task;
    const { best } = incumbent;
    search.k.fuel = thresholds.fuelPerTurn;
    (this.steps ??= this.run(improver)).next();
    this.idleTurns++;
    if (incumbent.best === best) return 'paused';
    this.improvements++;
    this.idleTurns = 0;
    return 'solution';
  }

  share(): number {
    if (!this.steps) return SHARES.waiting;
    const patience = FIRST_PATIENCE + PATIENCE_PER_IMPROVEMENT * this.improvements;
    const peak = Math.min(SHARES.most, 1 + this.improvements);
    return Math.max(SHARES.least, peak / Math.sqrt(1 + this.idleTurns / patience));
  }

  private *run(improver: Improver): Steps<never> {
    const { link } = improver;
    const { random, assignment } = improver.local;
    const { slots, landscape } = assignment;
    const engine = link.search.k;
    const count = slots.movable.length;
    const size = Math.min(FIRST_SHARE_FREED * count, MOST_FREED_AT_FIRST);
    const kinds = neighbourhoodsFor(landscape).map((neighbourhood): Kind => ({
      neighbourhood,
      size,
      merit: 0,
    }));
    const holds = new Uint8Array(landscape.slots.length);
    for (;;) {
      const kind = pickByMerit(kinds, random.fraction());
      const values = improver.lead()!;
      const freed = Math.max(LEAST_FREED, Math.round(kind.size));
      holds.fill(kind.neighbourhood.hold);
      for (const slot of kind.neighbourhood.pick({ landscape, slots, random, values }, freed))
        holds[slot] = Hold.Free;
      engine.fuel -= count + FUEL_PER_FREED_SLOT * freed;
      const isImproved = yield* link.improve(values, holds, FAILURES_PER_NEIGHBOURHOOD);
      kind.merit = FADE * kind.merit + Number(isImproved === true);
      if (isImproved === undefined) kind.size = Math.max(kind.size / GROWTH, LEAST_FREED);
      else if (!isImproved) kind.size = Math.min(kind.size * GROWTH, count);
      if (isImproved || engine.fuel <= 0) yield;
    }
  }
}

function pickByMerit(kinds: readonly Kind[], fraction: number): Kind {
  const best = Math.max(...kinds.map(({ merit }) => merit));
  const weights = kinds.map(({ merit }) => (best > 0 ? Math.max(merit / best, LEAST_MERIT) : 1));
  let left = fraction * weights.reduce((a, b) => a + b);
  return kinds.find((_, i) => (left -= weights[i]) < 0) ?? kinds[0];
}
