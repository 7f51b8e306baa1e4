// Interval arithmetic over all the integers. An end may be infinite, and one past ±2⁵³ is rounded outward.
import type { Range } from '../../domain/ranges.js';

export type Arithmetic = 'sum' | 'times' | 'div' | 'mod' | 'pow' | 'neg' | 'abs' | 'minimum' | 'maximum';

export const ANY_INTEGER: Range = [-Infinity, Infinity];
export const NO_INTEGER: Range = [Infinity, -Infinity];

export const isEmpty = ([low, high]: Range): boolean => low > high;
export const magnitude = ([low, high]: Range): number => Math.max(-low, high);
export const liesWithin = (inner: Range, outer: Range): boolean =>
  isEmpty(inner) || (outer[0] <= inner[0] && inner[1] <= outer[1]);

export function overlap(a: Range, b: Range): Range {
  const common: Range = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
  return isEmpty(common) ? NO_INTEGER : common;
}

/** The least range that covers these. */
export function cover(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], NO_INTEGER);
}

/** A range that holds the result, where there is one, for all arguments in these ranges. */
export function resultRange(op: Arithmetic, args: readonly Range[]): Range {
  if (args.some(isEmpty)) return NO_INTEGER;
  const [a, b] = args;
  switch (op) {
    case 'sum':
      return args.reduce((total, [low, high]) => outward(total[0] + low, total[1] + high), [0, 0]);
    case 'minimum':
      return [cover(args)[0], args.reduce((least, [, high]) => Math.min(least, high), Infinity)];
    case 'maximum':
      return [args.reduce((most, [low]) => Math.max(most, low), -Infinity), cover(args)[1]];
    case 'neg':
      return [0 - a[1], 0 - a[0]];
    case 'abs':
      return [Math.max(0, a[0], -a[1]), magnitude(a)];
    case 'times': {
      // Zero times an infinite end is NaN, where 0 is meant.
      const corners = a.flatMap((x) => b.map((y) => x * y || 0));
      return outward(Math.min(...corners), Math.max(...corners));
    }
    case 'div':
      return b[0] > 0 ? cover([a, [0, 0]]) : [0 - magnitude(a), magnitude(a)];
    case 'mod': {
      const largest = Math.max(0, magnitude(b) - 1);
      return [Math.max(Math.min(0, a[0]), 0 - largest), Math.min(Math.max(0, a[1]), largest)];
    }
    case 'pow': {
      const largest = power(Math.max(1, magnitude(a)), b[1]);
      if (a[0] < 0) return [-largest, largest];
      return outward(a[0] > 0 && b[0] >= 0 ? power(a[0], b[0]) : 0, largest);
    }
  }
}

function outward(low: number, high: number): Range {
  const limit = Number.MAX_SAFE_INTEGER;
  return [low < -limit ? -Infinity : Math.min(low, limit), high > limit ? Infinity : Math.max(high, -limit)];
}

/** By multiplication, since `**` may be inexact. */
function power(base: number, exponent: number): number {
  let result = 1;
  for (let i = 0; i < exponent && base > 1; i++) {
    result *= base;
    if (result > Number.MAX_SAFE_INTEGER) return Infinity;
  }
  return result;
}
