import type { Domain } from '../domain/ranges.js';

/** What a search did. Where two searches take turns, the work of both is counted. */
export interface Stats {
  /** Branches taken, the root included. */
  readonly nodes: number;
  /** Dead ends met. */
  readonly failures: number;
  /** Solutions found; when optimising, each better than the last. */
  readonly solutions: number;
  /** Times the search began again from the root, keeping what it had learned. */
  readonly restarts: number;
  /** Milliseconds in all, compiling included. */
  readonly time: number;
}

/** Limits and settings that every search takes. */
export interface SearchOptions {
  /** Milliseconds after which to stop, compiling included. */
  readonly timeLimit?: number;
  /** Dead ends after which to stop. */
  readonly failureLimit?: number;
  /** Varies the solver's own order, and any random branching that has no seed of its own. */
  readonly seed?: number;
  /**
   * `false` gives the classic depth-first tree, and `true` a search that learns from its dead ends. By default
   * the two take turns, and share what they find.
   */
  readonly learning?: boolean;
  /** `'ranges'` gives each set of integers as a domain instead of an array of its elements. */
  readonly sets?: 'arrays' | 'ranges';
}

/** What a search for one solution, or for the best, takes. */
export interface SolveOptions extends SearchOptions {
  /**
   * Values for some or all variables, in the shape of a solution. If they are one, the result is at least as good.
   * If not, the search starts near them.
   */
  readonly hint?: unknown;
  /** Stops, as `'satisfied'`, once the objective is provably within this fraction of the best: 0.01 is 1%. */
  readonly gap?: number;
}

/** What listing and counting take. */
export type ListOptions = SearchOptions & { readonly over?: readonly string[] };

/** The state of a running search. */
export interface Progress<S> {
  /** The best solution so far. */
  readonly solution: S | undefined;
  readonly objective: number | undefined;
  /** The value of each objective, the first and then those that break ties. */
  readonly objectives: number[] | undefined;
  /** No solution's objective is better than this. Undefined until the model is compiled, or without an objective. */
  readonly bound: number | undefined;
  readonly stats: Stats;
}

/** What an asynchronous search takes besides {@link SearchOptions}. */
export interface AsyncOptions<S> {
  /** Stops the search, which keeps its best solution. */
  readonly signal?: AbortSignal;
  /** Called after each better solution, and whenever the search yields to the event loop. */
  readonly onProgress?: (progress: Progress<S>) => void;
}

interface Outcome<Status, S, O, Bound> {
  readonly status: Status;
  readonly solution: S;
  readonly objective: O;
  /** The value of each objective, the first and then those that break ties. */
  readonly objectives: O extends number ? number[] : undefined;
  /** No solution's objective is better than this. It equals `objective` when that is optimal. */
  readonly bound: Bound;
  /** Why nothing is proved of a FlatZinc model whose variables have no bounds. */
  readonly assumption?: string;
  readonly stats: Stats;
}

/** The outcome of a search, narrowed by `status`. `O` is `number` when the model has an objective. */
export type SolveResult<S, O = number | undefined> =
  | Outcome<'optimal', S, number, number>
  | Outcome<'satisfied', S, O, O | undefined>
  | Outcome<'unsatisfiable' | 'unknown', undefined, undefined, number | undefined>;

/** What is known of a set: a domain for each bound, or an array of names for a named set. */
export interface SetBounds<Elements = Domain> {
  /** Elements that are in the set. */
  readonly lower: Elements;
  /** Elements that may be. */
  readonly upper: Elements;
  readonly card: readonly [min: number, max: number];
}

/**
 * The outcome of propagation alone. In `bounds` a set is a {@link SetBounds}, an integer a domain, and a
 * Boolean or a choice an array of its values. `'open'` does not promise a solution.
 */
export type PropagateResult<B> =
  | { readonly status: 'open' | 'solved'; readonly bounds: B }
  | { readonly status: 'unsatisfiable'; readonly bounds: undefined };

/** Values by variable name, before the builder gives them their exact types. */
export type Values = Record<string, unknown>;

/** The result of a search that has ended. `isProven` says that nothing was left to search. */
export function resultFrom<S>(progress: Progress<S>, isProven: boolean): SolveResult<S> {
  const { solution, objective, objectives, bound, stats } = progress;
  if (solution === undefined) {
    const nothing = { solution: undefined, objective: undefined, objectives: undefined };
    return isProven
      ? { status: 'unsatisfiable', ...nothing, bound: undefined, stats }
      : { status: 'unknown', ...nothing, bound, stats };
  }
  if (objective === undefined)
    return { status: 'satisfied', solution, objective, objectives, bound: undefined, stats };
  if (isProven)
    return { status: 'optimal', solution, objective, objectives: objectives!, bound: objective, stats };
  return { status: 'satisfied', solution, objective, objectives, bound, stats };
}
