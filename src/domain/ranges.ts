import { MAX_ELEMENT, MAX_INTEGER } from '../limits.js';

/** The integers from `low` to `high`, both included. */
export type Range = readonly [low: number, high: number];
/** A set of integers, as ordered, disjoint, non-adjacent ranges. */
export type Domain = readonly Range[];

export const UNIVERSE: Domain = [[-MAX_ELEMENT, MAX_ELEMENT]];
export const ALL_INTEGERS: Domain = [[-MAX_INTEGER, MAX_INTEGER]];

/** Adds a range that starts no earlier than the last one does. */
export function appendRange(ranges: [number, number][], low: number, high: number): void {
  const last = ranges[ranges.length - 1];
  if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
  else ranges.push([low + 0, high + 0]); // adding 0 turns -0 into 0
}

/** The domain covered by ranges in any order. Empty (reversed) ranges add nothing. */
export function normalize(ranges: readonly Range[]): [number, number][] {
  const merged: [number, number][] = [];
  for (const [low, high] of [...ranges].sort((a, b) => a[0] - b[0])) {
    if (low <= high) appendRange(merged, low, high);
  }
  return merged;
}

export function fromValues(values: Iterable<number>): [number, number][] {
  const ranges: [number, number][] = [];
  for (const value of Float64Array.from(values).sort()) appendRange(ranges, value, value);
  return ranges;
}

export function valuesOf(domain: Domain): number[] {
  const values: number[] = [];
  for (const [low, high] of domain) for (let value = low; value <= high; value++) values.push(value);
  return values;
}

export function sizeOf(domain: Domain): number {
  let size = 0;
  for (const range of domain) size += range[1] - range[0] + 1;
  return size;
}

/** The index of the first range that ends at or after `value`, or the number of ranges. */
export function rangeIndex(domain: Domain, value: number): number {
  let low = 0;
  for (let high = domain.length; low < high;) {
    const middle = (low + high) >> 1;
    if (domain[middle][1] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function contains(domain: Domain, value: number): boolean {
  const index = rangeIndex(domain, value);
  return index < domain.length && domain[index][0] <= value;
}

export function unite(domains: readonly Domain[]): Domain {
  return normalize(domains.flat());
}

export function intersect(a: Domain, b: Domain): Domain {
  const common: Range[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const low = Math.max(a[i][0], b[j][0]);
    const high = Math.min(a[i][1], b[j][1]);
    if (low <= high) common.push([low, high]);
    if (a[i][1] < b[j][1]) i++;
    else j++;
  }
  return common;
}

export function subtract(a: Domain, b: Domain): Domain {
  const gaps: Range[] = [];
  let low = -Infinity;
  for (const range of b) {
    gaps.push([low, range[0] - 1]);
    low = range[1] + 1;
  }
  gaps.push([low, Infinity]);
  return intersect(a, gaps);
}

export function hullOf(domain: Domain): Domain {
  return domain.length ? [[domain[0][0], domain[domain.length - 1][1]]] : [];
}

export function isSubset(a: Domain, b: Domain): boolean {
  return subtract(a, b).length === 0;
}
