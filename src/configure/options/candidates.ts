import { appendRange, type Domain, type Range, rangeIndex, subtract, UNIVERSE } from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import type { Value } from '../../ir/evaluate.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { MAX_LISTED } from '../../limits.js';
import type { Point } from './extrapolation.js';

/** One question about a wide variable: which values it can have, or which elements can be in it, or out of it. */
export class Candidates {
  /** The candidates that are neither shown by a solution nor refuted. */
  readonly undecided: Range[];
  private readonly refuted: [number, number][] = [];

  constructor(
    readonly name: string,
    readonly index: number,
    readonly member: Decidable,
    readonly isOut: boolean,
    private readonly candidates: Domain,
  ) {
    this.undecided = [...candidates];
  }

  /** Rules out the undecided candidates up to `high`. */
  refuteUpTo(high: number): void {
    for (const range of this.undecided) {
      if (range[0] > high) break;
      appendRange(this.refuted, range[0], Math.min(range[1], high));
    }
    this.settle(-Infinity, high);
    if (this.refuted.length <= MAX_LISTED) return;
    throw new LimitError(
      `the options of ${show(this.name)} fall into more than ${MAX_LISTED} ranges; ask for its range() instead`,
    );
  }

  see(solution: Point): void {
    for (const [low, high] of this.shownBy(solution)) this.settle(low, high);
  }

  /** Sees the solutions of an extrapolation of `steps` steps. A range that moves by one at a time leaves nothing out. */
  sweep(start: Point, end: Point, steps: number): void {
    const last = this.shownBy(end);
    this.shownBy(start).forEach(([low, high], i) => {
      const [lastLow, lastHigh] = last[i];
      if (Math.abs(lastLow - low) > steps || Math.abs(lastHigh - high) > steps) return;
      this.settle(Math.min(low, lastLow), Math.max(high, lastHigh));
    });
  }

  /** The answer, once nothing is undecided. */
  possible(): Domain {
    return subtract(this.candidates, this.refuted);
  }

  private shownBy(solution: Point): Domain {
    const value = solution.get(this.name)![this.index] as Exclude<Value, boolean>;
    if (typeof value === 'number') return [[value, value]];
    return this.isOut ? subtract(UNIVERSE, value) : value;
  }

  private settle(low: number, high: number): void {
    const { undecided } = this;
    const first = rangeIndex(undecided, low);
    let end = first;
    while (end < undecided.length && undecided[end][0] <= high) end++;
    if (end === first) return;
    const rims: Range[] = [
      [undecided[first][0], low - 1],
      [high + 1, undecided[end - 1][1]],
    ];
    undecided.splice(first, end - first, ...rims.filter((rim) => rim[0] <= rim[1]));
  }
}
