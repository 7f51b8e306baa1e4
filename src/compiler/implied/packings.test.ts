import { expect, test } from 'vitest';
import { model, pairs } from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';

/** How many lists of sets of these sizes within 1..n there are, in which any two share at most one element. */
function bruteCount(n: number, sizes: readonly number[][], chosen: number[][] = []): number {
  if (chosen.length === sizes.length) return 1;
  const [least, most] = sizes[chosen.length];
  return subsetsOf(Array.from({ length: n }, (_, i) => i + 1))
    .filter((set) => set.length >= least && set.length <= most)
    .filter((set) => chosen.every((other) => other.filter((e) => set.includes(e)).length <= 1))
    .reduce((total, set) => total + bruteCount(n, sizes, [...chosen, set]), 0);
}

const family = (n: number, sizes: readonly number[][]) =>
  model()
    .sets('s', sizes.length)
    .within([[1, n]])
    .require(({ s }) => [
      s.map((set, i) => set.card().in([sizes[i]])),
      pairs(s).map(([a, b]) => a.intersect(b).card().le(1)),
    ]);

test.each([
  [4, Array(6).fill([2, 2])],
  [
    4,
    [
      [3, 4],
      [2, 3],
      [2, 2],
      [2, 2],
    ],
  ],
  [6, Array(4).fill([3, 4])],
  [6, Array(5).fill([3, 3])],
  [
    5,
    [
      [3, 3],
      [3, 3],
      [1, 2],
      [2, 2],
    ],
  ],
])('a packing in 1..%i of sizes %j keeps all its solutions', (n, sizes) => {
  expect(family(n, sizes).count()).toBe(bruteCount(n, sizes));
});

test('an overfull packing fails without search', () => {
  // Twelve points have 66 pairs, but each lies in at most five triples, so no more than 20 fit.
  expect(family(12, Array(21).fill([3, 3])).propagate().status).toBe('unsatisfiable');
});
