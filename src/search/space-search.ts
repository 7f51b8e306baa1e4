import { Budget, clock, FUEL_PER_SLICE } from '../budget.js';
import { Call } from '../kernel/alice/call.js';
import { Space } from '../kernel/alice/space.js';
import type { Store } from '../kernel/alice/store.js';
import { PlanGuide } from './guides/plan-guide.js';
import { TreeSearch } from './tree-search.js';

/** What a search did. */
export interface SearchStats {
  readonly nodes: number;
  readonly failures: number;
}

/** Settings that every search takes. A limit that runs out throws `LimitError`. */
export interface Options {
  /** Milliseconds after which to give up. */
  readonly timeLimit?: number;
  /** Dead ends after which to give up. */
  readonly failureLimit?: number;
  /** Learn from dead ends; off by default. `searchBest` does not take it. */
  readonly learning?: boolean;
  /** Called when the search ends, however it ends. */
  readonly onStats?: (stats: SearchStats) => void;
}

const isLimit = (value: unknown): boolean => typeof value === 'number' && value >= 0;
const PLAIN_OPTIONS = {
  timeLimit: [isLimit, 'a timeLimit that is not negative'],
  failureLimit: [isLimit, 'a failureLimit that is not negative'],
  onStats: [(value: unknown) => typeof value === 'function', 'a function for onStats'],
} as const;
const OPTIONS = {
  ...PLAIN_OPTIONS,
  learning: [(value: unknown) => typeof value === 'boolean', 'true or false for learning'],
} as const;

type Improve = (current: Space, best: Space) => void;

/** Checks the arguments and copies the space now; the search itself waits until it is read. */
function start(space: Space, name: string, options: Options, improve?: Improve): Generator<Space, undefined> {
  const call = new Call(space, `Search.${name}()`);
  if (typeof options !== 'object' || options === null) call.refuse('an object of options', options);
  for (const [key, value] of Object.entries(options)) {
    const [isValid, expected] = call.option<readonly [(value: unknown) => boolean, string]>(
      key,
      improve ? PLAIN_OPTIONS : OPTIONS,
    );
    if (value !== undefined && !isValid(value)) call.refuse(expected, value);
  }
  const { where, store } = call;
  const budget = new Budget(options, where);
  store.settle(where, budget);
  return explore(store.snapshot(), options, budget, improve);
}

function* explore(
  store: Store,
  { learning, onStats }: Options,
  budget: Budget,
  improve?: Improve,
): Generator<Space, undefined> {
  const { k } = store;
  const search = new TreeSearch(k, { learning: learning === true, budget });
  search.start(new PlanGuide({ given: store.branchers }, search.learner?.activity));
  try {
    for (let event; (k.fuel = FUEL_PER_SLICE), (event = search.next()) !== 'exhausted';) {
      if (event === 'solution') {
        const solved = new Space(store.snapshot());
        const foundAt = clock.now();
        yield solved;
        budget.skipSince(foundAt);
        if (improve) search.strengthenRoot(() => lend(store, (current) => improve(current, solved)));
      }
      budget.check();
    }
  } finally {
    onStats?.({ nodes: budget.nodes, failures: budget.failures });
  }
}

/** Shows the search's own store as a space, for the length of one callback. */
function lend(store: Store, use: (space: Space) => void): void {
  const space = new Space(store);
  store.isStable = false;
  try {
    use(space);
  } finally {
    space.discard();
  }
}

/** The solved spaces, one at a time as they are asked for, depth first. `space` stays as it is. */
export function solutions(space: Space, options: Options = {}): IterableIterator<Space> {
  return start(space, 'solutions', options);
}

/** The first solved space, or `undefined` if there is none. */
export function searchOne(space: Space, options: Options = {}): Space | undefined {
  const [first] = start(space, 'searchOne', options);
  return first;
}

/** All the solved spaces. */
export function searchAll(space: Space, options: Options = {}): Space[] {
  return [...start(space, 'searchAll', options)];
}

/**
 * Branch and bound. After each solution, `improve` constrains `current` to be better than `best`; `current`
 * is valid only during that call. Returns the last solution, or `undefined` if there is none.
 */
export function searchBest(
  space: Space,
  improve: (current: Space, best: Space) => void,
  options: Omit<Options, 'learning'> = {},
): Space | undefined {
  if (typeof improve !== 'function') new Call(space, 'Search.searchBest()').refuse('a function', improve);
  let best: Space | undefined;
  for (best of start(space, 'searchBest', options, improve));
  return best;
}
