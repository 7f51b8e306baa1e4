import type { Budget, Steps } from '../../budget.js';
import { lowestBit } from '../../kernel/core/literals.js';
import { add, type BitSet, countCommon, itemsIn, newBitSet, remove } from './bit-set.js';
import type { Row } from './row-finder.js';

/** Which pairs some changing rows have lost, and how much rests on each value of each row. */
export class Coverage {
  /** A row that was dropped is empty. */
  readonly rows: Row[];
  /** By row and value, the pairs with that value that no other row has. */
  readonly sole: Int32Array[];
  /** By row, the pairs that no other row has. */
  readonly soleTotals: Int32Array;
  /** Each as `first * valueCount + second`, the lower first. */
  readonly lost = new Set<number>();
  /** By value, the rows that have it. */
  private readonly holders: BitSet[];
  /** By pair, how many rows have it. */
  private readonly counts: Uint16Array;
  private work = 0;

  constructor(
    rows: readonly Row[],
    private readonly valueCount: number,
    private readonly budget: Budget,
  ) {
    this.rows = rows.slice();
    this.sole = rows.map(() => new Int32Array(valueCount));
    this.soleTotals = new Int32Array(rows.length);
    this.counts = new Uint16Array(placeOf(0, valueCount));
    this.holders = Array.from({ length: valueCount }, () => newBitSet(rows.length));
  }

  *start(): Steps<void> {
    for (const [index, row] of this.rows.entries()) {
      for (const value of itemsIn(row)) add(this.holders[value], index);
      this.work += 2 * this.valueCount;
      if (this.isPauseDue()) yield;
    }
    for (let a = 0; a < this.valueCount; a++) {
      for (let b = 0; b <= a; b++) {
        const count = countCommon(this.holders[a], this.holders[b]);
        this.counts[placeOf(a, b)] = count;
        if (count === 1) this.credit(this.holderOf(a, b), a, b, 1);
      }
      this.work += a * (4 + this.holders[a].length);
      if (this.isPauseDue()) yield;
    }
  }

  pairOf(key: number): [number, number] {
    return [Math.floor(key / this.valueCount), key % this.valueCount];
  }

  replace(index: number, row: Row): void {
    const before = this.rows[index];
    const leaving = itemsIn(before, row);
    const present = itemsIn(before.map((bits, word) => bits & row[word])).concat(leaving);
    for (const value of leaving.reverse()) {
      remove(this.holders[value], index);
      this.shift(index, value, present, -1);
      present.pop();
    }
    for (const value of itemsIn(row, before)) {
      present.push(value);
      this.shift(index, value, present, 1);
      add(this.holders[value], index);
    }
    this.rows[index] = row;
    this.work += 4 * this.valueCount;
  }

  isPauseDue(): boolean {
    this.budget.charge(this.work >> 4);
    this.work = 0;
    return this.budget.isPauseDue();
  }

  /** A row gains or loses the pairs of `a` with some values. It is not among the holders of `a` meanwhile. */
  private shift(index: number, a: number, others: readonly number[], change: 1 | -1): void {
    const { counts } = this;
    for (const b of others) {
      const place = placeOf(a, b);
      const elsewhere = change > 0 ? counts[place]++ : --counts[place];
      if (elsewhere === 1) this.credit(this.holderOf(a, b), a, b, -change);
      if (elsewhere > 0) continue;
      this.credit(index, a, b, change);
      const key = Math.min(a, b) * this.valueCount + Math.max(a, b);
      if (change > 0) this.lost.delete(key);
      else this.lost.add(key);
    }
    this.work += 3 * others.length;
  }

  private credit(index: number, a: number, b: number, change: number): void {
    this.sole[index][a] += change;
    this.sole[index][b] += change;
    this.soleTotals[index] += change;
  }

  /** The first row that has a pair. */
  private holderOf(a: number, b: number): number {
    const first = this.holders[a];
    const second = this.holders[b];
    let word = 0;
    while ((first[word] & second[word]) === 0) word++;
    this.work += word + 10;
    return 32 * word + lowestBit(first[word] & second[word]);
  }
}

/** Numbers the unordered pairs without gaps. */
const placeOf = (a: number, b: number): number =>
  a < b ? ((b * (b + 1)) >> 1) + a : ((a * (a + 1)) >> 1) + b;
