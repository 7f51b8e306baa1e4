import type { Domain } from '../domain/ranges.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import type { Term } from '../kernel/post/linear.js';
import { lowerOf } from '../kernel/post/set-algebra.js';

export type Value = boolean | number | Domain;

/** Σ terms + offset. */
export interface Sum {
  readonly terms: readonly Term[];
  readonly offset: number;
}

/** A solution, apart from the engine that found it. */
export interface Solution {
  /** One for each of the incumbent's variables. */
  readonly values: readonly Value[];
  /** The engine's state, to branch toward. */
  readonly bits: Int32Array;
  readonly lower: Float64Array;
}

export const valueOf = (k: Engine, { kind, id }: Decidable): Value =>
  kind === 'set' ? lowerOf(k, id) : kind === 'int' ? k.min(id) + 0 : k.isTrue(id);

export const leastOf = (k: Engine, item: number): number => (item < 0 ? k.min(~item) : +k.isTrue(item));

/** The value of a sum whose items are fixed; the least value of one whose weights are positive. */
export function evaluateSum(k: Engine, { terms, offset }: Sum): number {
  let total = offset;
  for (const { item, weight } of terms) total += weight * leastOf(k, item);
  return total;
}

/**
 * What the participants of a race share: the best solution, and how good a solution can be. They maximise a gain,
 * which is the objective or its negation. Without an objective every solution gains 0.
 */
export class Incumbent {
  best: Solution | undefined = undefined;
  /** The values of the best solution known, which is `best` unless a better one was found elsewhere. */
  lead: readonly Value[] | undefined = undefined;
  /** The gain of `best`. */
  gain = -Infinity;
  /** The least gain that is still of interest. It is above `gain`, and further if a solution is known elsewhere. */
  required = -Infinity;
  /** No solution that is still of interest gains more. */
  bound = Infinity;

  constructor(
    readonly variables: readonly Decidable[],
    readonly objective: Sum = { terms: [], offset: 0 },
  ) {}

  /**
   * Keeps the solution that the engine holds, if it is of interest. Only the kernel's solutions get in. An engine
   * that was compiled apart gives its own `variables` and `objective`.
   */
  offer(k: Engine, variables = this.variables, objective = this.objective): boolean {
    // The objective's variable is only bounded by the sum, and a search may have put it lower.
    const gain = evaluateSum(k, objective);
    const { words, bounds } = k.net;
    k.fuel -= objective.terms.length >> 2;
    if (gain < this.required) return false;
    const values = variables.map((variable) => valueOf(k, variable));
    this.best = { values, bits: k.bits.slice(0, words.length), lower: k.lower.slice(0, bounds.length) };
    k.fuel -= values.length + ((words.length + bounds.length) >> 3);
    this.gain = gain;
    this.adopt(values, gain);
    return true;
  }

  /** From now on only what beats this solution is of interest. */
  adopt(values: readonly Value[], gain: number): void {
    if (gain < this.required) return;
    this.lead = values;
    this.require(gain + 1);
  }

  require(gain: number): void {
    this.required = Math.max(this.required, gain);
    this.bound = Math.max(this.bound, this.required - 1);
  }

  /** Takes a proof that no solution of interest gains more than `bound`. */
  limit(bound: number): void {
    this.bound = Math.min(this.bound, Math.max(bound, this.required - 1));
  }

  /** Whether nothing of interest is left to find. */
  isSettled(): boolean {
    return this.bound < this.required || this.bound === -Infinity;
  }
}
