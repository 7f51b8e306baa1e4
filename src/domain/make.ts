import { InvalidDomain, show } from '../errors.js';
import { MAX_INTEGER } from '../limits.js';
import { checkRanges } from './check.js';
import { type Domain, type Range, appendRange, normalize } from './ranges.js';

function checkIterable(value: unknown, where: string): void {
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return;
  throw new InvalidDomain(`${where}: expected an array or another iterable, but got ${show(value)}`, value);
}

function fromIntegers(values: Iterable<number>): Domain {
  checkIterable(values, 'domain()');
  const runs: [number, number][] = [];
  for (const value of values) {
    if (!Number.isInteger(value) || Math.abs(value) > MAX_INTEGER) {
      const mend = Array.isArray(value) ? '; for ranges use domain.normalize()' : '';
      throw new InvalidDomain(
        `domain(): ${show(value)} is not an integer within ±${MAX_INTEGER}${mend}`,
        value,
      );
    }
    // Ascending values merge as they come, so a long run takes no memory.
    if (runs.length && value < runs[runs.length - 1][0]) runs.push([value, value]);
    else appendRange(runs, value, value);
  }
  return normalize(runs);
}

function fromRanges(ranges: Iterable<Range | readonly number[]>): Domain {
  checkIterable(ranges, 'domain.normalize()');
  return normalize(checkRanges([...ranges], MAX_INTEGER, 'domain.normalize()', false));
}

/**
 * Makes a domain from integers in any order.
 *
 * ```ts
 * import { domain } from 'setwise';
 *
 * console.log(JSON.stringify(domain([7, 2, 3, 5])));
 * // => [[2,3],[5,5],[7,7]]
 * console.log(JSON.stringify(domain.normalize([[4, 9], [1, 5]])));
 * // => [[1,9]]
 * ```
 */
export const domain: {
  (values: Iterable<number>): Domain;
  /** Makes a domain from ranges in any order, which may overlap or touch. A reversed range is an error. */
  normalize(ranges: Iterable<Range | readonly number[]>): Domain;
} = /* @__PURE__ */ Object.assign(fromIntegers, { normalize: fromRanges });
