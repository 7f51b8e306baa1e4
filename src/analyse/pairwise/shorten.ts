import type { Steps } from '../../budget.js';
import { lowestBit } from '../../kernel/core/literals.js';
import type { Random } from '../random.js';
import { has, itemsIn, newBitSet } from './bit-set.js';
import { Coverage } from './coverage.js';
import { isOpen, type Knowledge, type Picker, type Row, type RowFinder } from './row-finder.js';

/** All the fuel that shortening may take, and the moves that it may try for the sake of one row. */
const MAX_FUEL = 150_000_000;
const MAX_MOVES = 3_000;
const MOVES_PER_VALUE = 20;
/** A pair takes two bytes, for a count of rows that must fit in them. */
const MAX_VALUES = 14_000;
const MAX_ROWS = 65_535;
/** Rows times values. Each takes four bytes. */
const MAX_CELLS = 30_000_000;
/** How many of the lost pairs a move is judged by. */
const MAX_WEIGHED = 40;
/** A row that has changed rests for this many moves, so that the next move does not undo the last. */
const REST = 2;
/** A move that loses this many pairs more than it regains is kept about one time in three. */
const TEMPERATURE = 10;

/**
 * Drops the row that is least needed, and changes others until they have its pairs; and so on while that succeeds.
 * `onShorter` is told each complete plan.
 */
export function* shorten(
  finder: RowFinder,
  rows: readonly Row[],
  random: Random,
  onShorter: (rows: Row[]) => void,
): Steps<void> {
  const { budget, valueCount } = finder;
  if (valueCount > MAX_VALUES || rows.length > MAX_ROWS || rows.length * valueCount > MAX_CELLS) return;
  const lastFuel = budget.work + MAX_FUEL;
  const coverage = new Coverage(rows, valueCount, budget);
  yield* coverage.start();
  const mover = new Mover(finder, coverage, random);
  while (mover.live.size > 1) {
    mover.dropRow();
    for (let moves = 0; coverage.lost.size > 0; moves++) {
      if (moves === Math.min(MAX_MOVES, MOVES_PER_VALUE * valueCount) || budget.work > lastFuel) return;
      yield* mover.move();
    }
    onShorter(Array.from(mover.live, (index) => coverage.rows[index]));
    if (coverage.isPauseDue()) yield;
  }
}

class Mover {
  /** The rows that have not been dropped. */
  readonly live: Set<number>;
  private readonly changedAt: number[];
  private moves = 0;

  constructor(
    private readonly finder: RowFinder,
    private readonly coverage: Coverage,
    private readonly random: Random,
  ) {
    this.live = new Set(coverage.rows.keys());
    this.changedAt = coverage.rows.map(() => -Infinity);
  }

  dropRow(): void {
    const { coverage, finder } = this;
    const index = this.cheapest((row) => coverage.soleTotals[row]);
    finder.budget.charge(this.live.size);
    this.live.delete(index);
    coverage.replace(index, newBitSet(finder.valueCount));
  }

  /** Puts a lost pair into the row where that seems to cost the least. May take it back if it made things worse. */
  *move(): Steps<void> {
    const { coverage, finder, random } = this;
    const lost = [...coverage.lost];
    const weighed = Array.from(random.subset(Math.min(lost.length, MAX_WEIGHED), lost.length), (at) =>
      coverage.pairOf(lost[at]),
    );
    const pair = weighed[random.below(weighed.length)];
    const known = (yield* finder.consequencesOf(pair))!;
    const rest = Math.min(REST, this.live.size >> 2);
    const index = this.cheapest((row, least) =>
      this.moves - this.changedAt[row] <= rest ? Infinity : this.costOf(row, known, weighed, least),
    );
    finder.budget.charge(lost.length + this.live.size * (known.taken.length >> 1));
    const before = coverage.rows[index];
    coverage.replace(index, (yield* finder.find(pair, () => this.keeping(index)))!);
    const harm = coverage.lost.size - lost.length;
    if (random.word() / 2 ** 32 > Math.exp(-harm / TEMPERATURE)) coverage.replace(index, before);
    this.changedAt[index] = this.moves++;
    if (coverage.isPauseDue()) yield;
  }

  /** About how many pairs would be lost, less how many regained, if a row were made to fit. */
  private costOf(
    index: number,
    { taken, ruledOut }: Knowledge,
    lost: readonly [number, number][],
    limit: number,
  ): number {
    const row = this.coverage.rows[index];
    const sole = this.coverage.sole[index];
    let cost = 0;
    for (let word = 0; word < row.length; word++) {
      for (let bits = row[word] & ruledOut[word]; bits !== 0; bits &= bits - 1)
        cost += sole[32 * word + lowestBit(bits)];
      if (cost - lost.length > limit) return Infinity;
    }
    const wouldHave = (value: number): boolean =>
      has(taken, value) || (has(row, value) && !has(ruledOut, value));
    for (const pair of lost) if (wouldHave(pair[0]) && wouldHave(pair[1])) cost--;
    return cost;
  }

  /** The row's own values, those on which the most rests first. */
  private keeping(index: number): Picker {
    const sole = this.coverage.sole[index];
    const values = itemsIn(this.coverage.rows[index]).sort((a, b) => sole[a] - sole[b]);
    this.finder.budget.charge(10 * values.length);
    return (known) => {
      while (values.length > 0 && !isOpen(known, values[values.length - 1])) values.pop();
      return values.pop();
    };
  }

  /** The live row of least cost. Chance breaks ties. */
  private cheapest(costOf: (index: number, least: number) => number): number {
    let [best, least, ties] = [0, Infinity, 0];
    for (const index of this.live) {
      const cost = costOf(index, least);
      if (cost < least) [least, ties] = [cost, 0];
      if (cost === least && this.random.below(++ties) === 0) best = index;
    }
    return best;
  }
}
