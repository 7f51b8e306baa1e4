import type { Range } from '../../domain/ranges.js';

export type Arithmetic = 'sum' | 'times' | 'div' | 'mod' | 'neg' | 'abs' | 'minimum' | 'maximum';

export const magnitude = ([low, high]: Range): number => Math.max(-low, high);

function combine(ranges: readonly Range[], lows: (a: number, b: number) => number, highs = lows): Range {
  return ranges.reduce((a, b) => [lows(a[0], b[0]), highs(a[1], b[1])]);
}

/** The least range that covers these, of which there is at least one. */
export function cover(ranges: readonly Range[]): Range {
  return combine(ranges, Math.min, Math.max);
}

/** A range that holds the result, where there is one, for all arguments in these ranges. */
export function resultRange(op: Arithmetic, args: readonly Range[]): Range {
  const [a, b] = args;
  switch (op) {
    case 'sum':
      return combine(args, (x, y) => x + y);
    case 'minimum':
      return combine(args, Math.min);
    case 'maximum':
      return combine(args, Math.max);
    case 'neg':
      return [-a[1], -a[0]];
    case 'abs':
      return [Math.max(0, a[0], -a[1]), magnitude(a)];
    case 'times': {
      const corners = [a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]];
      return [Math.min(...corners), Math.max(...corners)];
    }
    case 'div':
      return b[0] > 0 ? cover([a, [0, 0]]) : [-magnitude(a), magnitude(a)];
    case 'mod': {
      const largest = Math.max(0, magnitude(b) - 1);
      return [Math.max(Math.min(0, a[0]), -largest), Math.min(Math.max(0, a[1]), largest)];
    }
  }
}
