import { expect, test } from 'vitest';
import { countBits } from '../../kernel/core/literals.js';
import { degreeBounds } from './packing-bounds.js';

/** Visits each family of different sets of the given sizes in which every two share from `least` to `most`. */
function forEachFamily(
  points: number,
  sizes: readonly number[],
  least: number,
  most: number,
  visit: (family: number[]) => void,
): void {
  const extend = (family: number[], candidates: number[]): void => {
    if (family.length >= 3) visit(family);
    candidates.forEach((set, i) => {
      // By symmetry, the first set may hold the lowest points.
      if (family.length === 0 && (set & (set + 1)) !== 0) return;
      const fits = (other: number): boolean =>
        countBits(set & other) >= least && countBits(set & other) <= most;
      extend([...family, set], candidates.slice(i + 1).filter(fits));
    });
  };
  extend(
    [],
    Array.from({ length: 1 << points }, (_, set) => set).filter((set) => sizes.includes(countBits(set))),
  );
}

test.each([
  [5, [2, 3, 4], 0, 1],
  [7, [3], 0, 1],
  [7, [2, 3, 4, 6], 1, 1],
  [6, [4], 0, 3],
  [7, [4, 5], 0, 2],
  [7, [3, 4], 2, 2],
  [6, [3], 1, 2],
])(
  'every family in %i points of sizes %j that shares %i to %i keeps to the bounds',
  (points, allowed, leastShared, mostShared) => {
    let families = 0;
    let broken: number[] | undefined;
    forEachFamily(points, allowed, leastShared, mostShared, (family) => {
      const sizes = family.map(countBits);
      const [fewest, most] = degreeBounds({
        points,
        sizes,
        largestSize: Math.max(...sizes),
        leastShared,
        mostShared,
      });
      families++;
      for (let point = 0; point < points; point++) {
        const degree = family.filter((set) => (set >> point) & 1).length;
        if (degree < fewest || degree > most) broken = family;
      }
    });
    expect([families > 0, broken]).toEqual([true, undefined]);
  },
);

test.each([
  ['8 triples that all meet once, but for a sunflower', 16, 8, 3, 1, 1],
  ['14 fours that all meet once', 40, 14, 4, 1, 1],
  ['more sets than points that all share two', 11, 12, 5, 2, 2],
  ['15 fours of 8 that share at most two', 8, 15, 4, 0, 2],
  ['18 triples of 11 that share at most one', 11, 18, 3, 0, 1],
  ['7 fives of 10 that share at most two', 10, 7, 5, 0, 2],
])('there are no %s', (_, points, count, size, leastShared, mostShared) => {
  const [fewest, most] = degreeBounds({
    points,
    sizes: Array(count).fill(size),
    largestSize: size,
    leastShared,
    mostShared,
  });
  expect(fewest).toBeGreaterThan(most);
});
