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

/** What listing and counting take. */
export type ListOptions = SearchOptions & { readonly over?: readonly string[] };

/** The state of a running search. */
export interface Progress<S> {
  /** The best solution so far. */
  readonly solution: S | undefined;
  readonly objective: number | undefined;
  readonly stats: Stats;
}

/** What an asynchronous search takes besides {@link SearchOptions}. */
export interface AsyncOptions<S> {
  /** Stops the search, which keeps its best solution. */
  readonly signal?: AbortSignal;
  /** Called after each better solution, and whenever the search yields to the event loop. */
  readonly onProgress?: (progress: Progress<S>) => void;
}

/** The outcome of a search, narrowed by `status`. `O` is `number` when the model has an objective. */
export type SolveResult<S, O = number | undefined> =
  | { readonly status: 'optimal'; readonly solution: S; readonly objective: number; readonly stats: Stats }
  | { readonly status: 'satisfied'; readonly solution: S; readonly objective: O; readonly stats: Stats }
  | {
      readonly status: 'unsatisfiable' | 'unknown';
      readonly solution: undefined;
      readonly objective: undefined;
      readonly stats: Stats;
    };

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
export function resultFrom<S>(
  { solution, objective, stats }: Progress<S>,
  isProven: boolean,
): SolveResult<S> {
  if (solution === undefined)
    return {
      status: isProven ? 'unsatisfiable' : 'unknown',
      solution: undefined,
      objective: undefined,
      stats,
    };
  if (isProven && objective !== undefined) return { status: 'optimal', solution, objective, stats };
  return { status: 'satisfied', solution, objective, stats };
}
