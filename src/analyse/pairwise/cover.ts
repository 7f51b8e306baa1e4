import type { Budget, Steps } from '../../budget.js';
import { lowestBit } from '../../kernel/core/literals.js';
import type { Random } from '../random.js';
import { type BitSet, countCommon, has, itemsIn, newBitSet, remove, removeAll } from './bit-set.js';
import { isOpen, type Picker, type Row, type RowFinder } from './row-finder.js';

/** Rows that have every possible pair of values. Each starts from a missing pair, and greedily takes in more. */
export function* cover(finder: RowFinder, random: Random): Steps<Row[]> {
  const { budget, valueCount } = finder;
  const missing = new MissingPairs(valueCount, budget);
  for (let value = 0; value < valueCount; value++) {
    const known = yield* finder.consequencesOf([value]);
    const isPossible = known && (yield* finder.find([value], () => () => undefined));
    missing.strikeOut(value, isPossible ? itemsIn(known.ruledOut) : missing.partnersOf(value));
  }
  const rows: Row[] = [];
  const newPicker = (): Picker => missing.greedyPicker(random);
  for (let first; (first = missing.neediest()) !== undefined;) {
    for (const partners = missing.partnersOf(first); partners.length > 0;) {
      const [second] = partners.splice(random.below(partners.length), 1);
      const row = yield* finder.find([first, second], newPicker);
      if (row) {
        rows.push(row);
        missing.coverWith(row);
        break;
      }
      missing.strikeOut(first, [second]);
    }
  }
  // Where no value is open there is no pair, but there may be a solution.
  const onlyRow = valueCount === 0 && (yield* finder.find([], newPicker));
  return onlyRow ? [onlyRow] : rows;
}

/** The pairs that no row has yet, and that are not known to be impossible. A value also pairs with itself. */
class MissingPairs {
  private readonly partners: BitSet[];
  private readonly degrees: Int32Array;

  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    const all = newBitSet(size).fill(-1);
    for (let value = size; value < 32 * all.length; value++) remove(all, value);
    this.partners = Array.from({ length: size }, () => all.slice());
    this.degrees = new Int32Array(size).fill(size);
  }

  partnersOf(value: number): number[] {
    return itemsIn(this.partners[value]);
  }

  /** The value with the most missing pairs, if any has one. */
  neediest(): number | undefined {
    const { degrees } = this;
    let best = 0;
    for (let value = 1; value < degrees.length; value++) if (degrees[value] > degrees[best]) best = value;
    return degrees[best] > 0 ? best : undefined;
  }

  strikeOut(value: number, others: readonly number[]): void {
    for (const other of others) {
      this.unlink(value, other);
      this.unlink(other, value);
    }
  }

  coverWith(row: Row): void {
    for (const value of itemsIn(row)) {
      if (this.degrees[value] === 0) continue;
      this.degrees[value] -= countCommon(this.partners[value], row);
      removeAll(this.partners[value], row);
      this.budget.charge(row.length >> 2);
    }
  }

  /** Picks the value that completes the most missing pairs, or else one that may yet complete some. */
  greedyPicker(random: Random): Picker {
    const { partners, degrees, budget } = this;
    /** By value, its missing pairs with the values that are counted. The fraction breaks ties. */
    const gains = new Float64Array(degrees.length);
    const candidates: number[] = [];
    for (let value = 0; value < degrees.length; value++) {
      if (degrees[value] === 0) continue;
      candidates.push(value);
      gains[value] = random.word() / 2 ** 32;
    }
    const counted = newBitSet(degrees.length);
    return (known) => {
      const { taken, ruledOut } = known;
      const news = itemsIn(taken, counted).filter((value) => degrees[value] > 0);
      counted.set(taken);
      for (const value of news) {
        for (let word = 0; word < taken.length; word++) {
          let bits = partners[value][word] & ~(taken[word] | ruledOut[word]);
          for (; bits !== 0; bits &= bits - 1) gains[32 * word + lowestBit(bits)]++;
        }
      }
      budget.charge((news.length * taken.length + candidates.length) >> 2);
      let best = -1;
      let kept = 0;
      for (const value of candidates) {
        if (!isOpen(known, value)) continue;
        candidates[kept++] = value;
        if (best < 0 || gains[value] > gains[best]) best = value;
      }
      candidates.length = kept;
      if (best >= 0 && gains[best] >= 1) return best;
      for (let value; (value = candidates.pop()) !== undefined;) {
        if (countCommon(partners[value], ruledOut) < degrees[value]) return value;
      }
      return undefined;
    };
  }

  private unlink(value: number, other: number): void {
    if (!has(this.partners[value], other)) return;
    remove(this.partners[value], other);
    this.degrees[value]--;
  }
}
