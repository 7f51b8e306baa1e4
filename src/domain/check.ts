import { InvalidDomain, show } from '../errors.js';
import { type Domain, type Range, fromValues, intersect, normalize } from './ranges.js';

const isWhole = (value: unknown): value is number => typeof value === 'number' && Math.round(value) === value;
const isPair = (entry: unknown): entry is readonly unknown[] => Array.isArray(entry) && entry.length === 2;
const isWholePair = (entry: unknown): entry is Range =>
  isPair(entry) && isWhole(entry[0]) && isWhole(entry[1]);
const upright = ([low, high]: Range): Range => (low > high ? [high, low] : [low, high]);

/** What is wrong with one entry of a domain, if anything. literal.ts says the same to the compiler. */
function problemOf(entry: unknown, previous: Range | undefined, limit: number): string | undefined {
  if (!isPair(entry)) return 'is not a [low, high] pair';
  if (!isWholePair(entry)) return 'has a bound that is not an integer';
  const [low, high] = entry;
  if (Math.max(Math.abs(low), Math.abs(high)) > limit) return `goes outside ±${limit}`;
  if (low > high) return 'is reversed';
  if (!previous || low > previous[1] + 1) return undefined;
  const relation =
    low > previous[1] ? 'is adjacent to' : high < previous[0] ? 'must come before' : 'overlaps';
  return `${relation} ${show(previous)}`;
}

function refuseFlatList(values: readonly number[], where: string): never {
  const elements = fromValues(values);
  const start = `${where}: ${show(values)} is a flat list, not a domain; write`;
  // Of two neighbours, the range and the elements are the same.
  if (values.length !== 2 || elements.length === 1) {
    throw new InvalidDomain(`${start} ${show(elements)} or domain(${show(values)})`, values[0], elements);
  }
  const range = show([upright([values[0], values[1]])]);
  throw new InvalidDomain(
    `${start} ${range} for the range, or ${show(elements)} or domain(${show(values)}) for the two elements`,
    values,
  );
}

/** Returns a private copy of `value` if its entries are ranges within ±`limit`, in order if `ordered`. */
export function checkRanges(value: unknown, limit: number, where: string, ordered: boolean): Range[] {
  if (!Array.isArray(value)) {
    throw new InvalidDomain(`${where}: ${show(value)} is not a domain; write ranges, as in [[1, 10]]`, value);
  }
  const ranges: Range[] = [];
  for (const entry of value) {
    const problem = problemOf(entry, ordered ? ranges[ranges.length - 1] : undefined, limit);
    if (problem) {
      // Unlike `every`, `findIndex` does not skip the holes of a sparse array.
      if (value.findIndex((item) => !isWhole(item)) < 0) refuseFlatList(value, where);
      const corrected =
        value.findIndex((item) => !isWholePair(item)) < 0
          ? intersect(normalize(value.map(upright)), [[-limit, limit]])
          : undefined;
      const mend = corrected ? `write ${show(corrected)}` : 'write pairs of integers, as in [[1, 3], [5, 5]]';
      throw new InvalidDomain(`${where}: range ${show(entry)} ${problem}; ${mend}`, entry, corrected);
    }
    ranges.push([entry[0] + 0, entry[1] + 0]); // adding 0 turns -0 into 0
  }
  return ranges;
}

/** Returns a private copy of `value` if it is a domain within ±`limit`; `where` starts the error message. */
export function checkDomain(value: unknown, limit: number, where: string): Domain {
  return checkRanges(value, limit, where, true);
}
