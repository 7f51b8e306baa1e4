import {
  appendRange,
  type Domain,
  intersect,
  type Range,
  rangeIndex,
  subtract,
  UNIVERSE,
} from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import type { Value } from '../../ir/evaluate.js';
import type { Decidable } from '../../kernel/branching/brancher.js';
import { MAX_LISTED } from '../../limits.js';
import type { Point } from './extrapolation.js';

/** One question about a wide variable: which values it can have, or which elements can be in it, or out of it. */
export class Candidates {
  /** The candidates that are neither shown by a solution nor refuted. */
  undecided: Range[];
  private readonly refuted: [number, number][] = [];

  constructor(
    readonly name: string,
    readonly index: number,
    readonly member: Decidable,
    readonly isOut: boolean,
    private candidates: Domain,
  ) {
    this.undecided = [...candidates];
  }

  /** Rules out all but some candidates, before any is decided. */
  narrowTo(kept: Domain): void {
    this.candidates = intersect(this.candidates, kept);
    this.undecided = [...this.candidates];
  }

  /** Takes the answer, however it was found. */
  decide(possible: Domain): void {
    this.candidates = possible;
    this.undecided = [];
    this.expectFew(possible.length);
  }

  /** An error that says how to ask for less. */
  refusal(reason: string): LimitError {
    const { name } = this;
    return new LimitError(
      `the options of ${show(name)} ${reason}; ask for its bounds with range((v) => v[${show(name)}]), ` +
        'and name the other variables in options([…])',
    );
  }

  /** Rules out the undecided candidates up to `high`. */
  refuteUpTo(high: number): void {
    for (const range of this.undecided) {
      if (range[0] > high) break;
      appendRange(this.refuted, range[0], Math.min(range[1], high));
    }
    this.settle(-Infinity, high);
    this.expectFew(this.refuted.length);
  }

  private expectFew(ranges: number): void {
    if (ranges > MAX_LISTED) throw this.refusal(`fall into more than ${MAX_LISTED} ranges`);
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
