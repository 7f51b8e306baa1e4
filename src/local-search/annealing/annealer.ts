import { Kind, type Landscape } from '../state/graph.js';
import type { Walker } from './walker.js';

/** The share of moves that go uphill, at the start of a cooling and at its end. The temperature follows these. */
const FIRST_CLIMB_RATE = 0.01;
const LAST_CLIMB_RATE = 0.0001;
/** How far one stage corrects the temperature toward the wanted rate. */
const CORRECTION = 0.3;
/** Under a limited margin the cost is flat, so less heat is needed to keep the search moving. */
const LIMITED_MARGIN_CHILL = 0.2;
const STAGES = 100;
const LONGEST_STAGE = 200_000;
/** What is left of the penalties' vigour at the end of a cooling. */
const LAST_VIGOUR = 0.12;
/** The work of the first cooling, for each slot. */
const FIRST_LENGTH = 1500;
const LENGTHENING = 3;
/** After this share of a cooling, its solutions no longer come from where it began. */
const WARM_UP = 0.2;
/** The last cooling leaves this share of its time, for its best solution to be confirmed. */
const TIME_TO_SPARE = 0.02;
/** The first price of a typical breach, and the first and the least temperature, in typical steps of the cost. */
const FIRST_PRICE = 2;
const FIRST_TEMPERATURE = 0.1;
const LEAST_TEMPERATURE = 0.001;
/** A cost term is a fixed charge if any of at least this many slots incurs it. */
const LEAST_CHARGERS = 16;
const ROUNDS_TO_SETTLE = 3;
/** The ways to look for a first solution, taken in turn: each suits other constraints. See `Penalties.reset`. */
const ATTEMPTS = [
  { price: 4, tolerance: 0.3 },
  { price: 3, tolerance: 5 },
  { price: 16, tolerance: 1 },
];
/** The work of the first attempt, for each slot. */
const FIRST_ATTEMPT = 15_000;
const ATTEMPT_LENGTHENING = 1.4;
const WORK_PER_CHECK = 10_000;

/** How the annealer's caller paces it. */
export interface Pace {
  /** It yields when the evaluator has done this much work in all. */
  until: number;
  /** Milliseconds until the run ends, or Infinity. */
  timeLeft(): number;
}

/** A way to cool. One that loses a round to another sits out ever more of the next. */
interface Recipe {
  /**
   * How far below the best cost a state is still rewarded. Where the cost counts bins, an unlimited reward would
   * pour everything into one; where it is fine-grained, a limit hides the slope.
   */
  readonly margin: number;
  losses: number;
  nextRound: number;
}

/**
 * Simulated annealing that sets its own temperatures, and needs no time limit. It finds a first solution, and then
 * cools again and again, each time for longer. Under a time limit, the last cooling ends just in time.
 */
export class Annealer {
  /** Whether several coolings in a row have ended at the best cost, which is then likely to be the least. */
  hasSettled = false;
  private typicalStep = 1;
  private firstTemperature = 1;

  constructor(
    private readonly walker: Walker,
    private readonly pace: Pace,
  ) {}

  /** Ends only if there is a solution and no cost. */
  *run(): Generator<void, void> {
    const { walker, pace } = this;
    const { slots, landscape } = walker.assignment;
    yield* this.findSolution();
    if (landscape.cost.nodes.length === 0) return;
    walker.load(walker.best);
    this.typicalStep = walker.typicalStep();
    this.firstTemperature = FIRST_TEMPERATURE * this.typicalStep;

    const recipes = marginsFor(landscape).map((margin): Recipe => ({ margin, losses: 0, nextRound: 0 }));
    let length = FIRST_LENGTH * slots.movable.length;
    let timePerWork = 0;
    for (let round = 0, repeats = 0; ; round++, length *= LENGTHENING) {
      const running = recipes
        .filter(({ nextRound }) => nextRound <= round)
        .sort((a, b) => a.losses - b.losses);
      const timeLeft = pace.timeLeft();
      const hasTimeForMore = timeLeft >= timePerWork * length * (running.length + LENGTHENING);
      if (!hasTimeForMore) for (;;) yield* this.cool(running[0], Infinity);

      const bestBefore = walker.bestCost;
      const costs: number[] = [];
      for (const recipe of running) costs.push(yield* this.cool(recipe, length));
      const least = Math.min(...costs);
      running.forEach((recipe, i) => {
        recipe.losses = costs[i] > least ? recipe.losses + 1 : 0;
        recipe.nextRound = round + recipe.losses ** 2;
      });
      repeats = least === bestBefore && least === walker.bestCost ? repeats + 1 : 0;
      this.hasSettled = repeats >= ROUNDS_TO_SETTLE;
      if (timeLeft < Infinity) timePerWork = (timeLeft - pace.timeLeft()) / (length * running.length);
    }
  }

  private *findSolution(): Generator<void, void> {
    const { walker } = this;
    const { evaluator, slots } = walker.assignment;
    let length = FIRST_ATTEMPT * slots.movable.length;
    for (let attempt = 0; walker.bestCost === Infinity; attempt++, length *= ATTEMPT_LENGTHENING) {
      const { price, tolerance } = ATTEMPTS[attempt % ATTEMPTS.length];
      walker.ignoreCost(price, tolerance);
      const end = evaluator.work + length;
      while (walker.bestCost === Infinity && evaluator.work < end && !walker.penalties.isStuck) {
        yield* this.walk(WORK_PER_CHECK, Number.MAX_VALUE);
      }
    }
  }

  /** One cooling, of so much work or else of the time that is left. Gives the least cost that it reached by itself. */
  private *cool({ margin }: Recipe, length: number): Generator<void, number> {
    const { walker, pace, typicalStep } = this;
    const { evaluator } = walker.assignment;
    walker.load(walker.best);
    walker.heedCost(margin, FIRST_PRICE * typicalStep);
    const startWork = evaluator.work;
    const time = pace.timeLeft();
    let temperature = this.firstTemperature;
    let isWarm = false;
    for (let progress = 0; progress < 1;) {
      if (!isWarm && progress > WARM_UP) {
        isWarm = true;
        walker.recentCost = Infinity;
        this.firstTemperature = temperature;
      }
      const { moveCount, climbCount } = walker;
      walker.setTemperature(temperature);
      walker.penalties.vigour = LAST_VIGOUR ** progress;
      yield* this.walk(Math.min(length / STAGES, LONGEST_STAGE), -Infinity);

      const chill = margin === Infinity ? 1 : LIMITED_MARGIN_CHILL;
      const rate = chill * FIRST_CLIMB_RATE * (LAST_CLIMB_RATE / FIRST_CLIMB_RATE) ** progress;
      // The twos keep a stage with hardly a climb from saying too much.
      const shortfall = (rate * (walker.moveCount - moveCount) + 2) / (walker.climbCount - climbCount + 2);
      temperature *= clamp(shortfall, 1 / 2, 2) ** CORRECTION;
      const hottest = isWarm ? 2 * this.firstTemperature : typicalStep;
      temperature = clamp(temperature, LEAST_TEMPERATURE * Math.min(typicalStep, 1), hottest);
      const timeShare =
        time === Infinity ? 0 : time > 0 ? (1 - pace.timeLeft() / time) / (1 - TIME_TO_SPARE) : 1;
      progress = Math.max((evaluator.work - startWork) / length, timeShare);
    }
    return walker.recentCost;
  }

  /** Walks for so much work, or until a solution costs no more than `goal`. */
  private *walk(work: number, goal: number): Generator<void, void> {
    const { walker, pace } = this;
    const { evaluator } = walker.assignment;
    for (const end = evaluator.work + work; evaluator.work < end && walker.bestCost > goal;) {
      if (evaluator.work >= pace.until) yield;
      walker.walk(Math.min(end, pace.until), goal);
    }
  }
}

/** A limited margin is tried only if the cost counts things, or has a charge that any of many slots incurs. */
function marginsFor({ graph, cost, constraints }: Landscape): number[] {
  const { starts } = graph.operands;
  const sizes = new Set(cost.weights.map(Math.abs));
  const hasCharge = cost.nodes.some(
    (node) => graph.kinds[node] === Kind.Within && starts[node + 1] - starts[node] >= LEAST_CHARGERS,
  );
  const isCoarse = constraints.length > 0 && (sizes.size === 1 || hasCharge);
  return isCoarse ? [Infinity, [...sizes].reduce((a, b) => Math.max(a, b))] : [Infinity];
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
