import { expect, test } from 'vitest';
import {
  any,
  type BoolExpr,
  count,
  domain,
  type IntExpr,
  model,
  pairs,
  type SetExpr,
  together,
} from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { isRefutedUnderGuards } from '../testing/check-model.js';

const upTo = (n: number): number[] => Array.from({ length: n }, (_, i) => i + 1);
const both = (set: SetExpr, a: number, b: number): BoolExpr => set.has(a).and(set.has(b));

function groups(
  points: number,
  number: number,
  sizes: [number, number],
  limit: (meetings: IntExpr) => BoolExpr,
  skipped = 0,
) {
  return model()
    .sets('g', number)
    .within([[1, points]])
    .require(({ g }) => [
      g.map((set) => set.card().in([sizes])),
      pairs(upTo(points))
        .slice(skipped)
        .map(([a, b]) => limit(count(g.map((set) => both(set, a, b))))),
    ]);
}

test.each([
  [4, 3, [2, 3], 0, 1],
  [3, 3, [2, 2], 1, 1],
  [4, 4, [2, 3], 1, 1],
  [4, 3, [2, 3], 1, 9],
  [3, 3, [1, 2], 1, 9],
  [4, 2, [2, 3], 1, 9],
  [4, 4, [3, 3], 0, 2],
  [4, 4, [3, 4], 2, 2],
] as [number, number, [number, number], number, number][])(
  '%i points in %i groups of %j, meeting %i to %i times, keep their solutions',
  (points, number, sizes, least, most) => {
    const candidates = subsetsOf(upTo(points)).filter(
      ({ length }) => length >= sizes[0] && length <= sizes[1],
    );
    const families = upTo(number).reduce<number[][][]>(
      (all) => all.flatMap((family) => candidates.map((set) => [...family, set])),
      [[]],
    );
    const limit = (meetings: IntExpr): BoolExpr =>
      least === most ? meetings.eq(most) : least > 0 ? meetings.ge(least) : meetings.lt(most + 1);
    for (const skipped of [0, 1]) {
      const isAllowed = (family: number[][]): boolean =>
        pairs(upTo(points))
          .slice(skipped)
          .every(([a, b]) => {
            const meetings = family.filter((set) => set.includes(a) && set.includes(b)).length;
            return meetings >= least && meetings <= most;
          });
      expect(groups(points, number, sizes, limit, skipped).count()).toBe(families.filter(isAllowed).length);
    }
  },
);

test('sets of one round may share a pair', () => {
  const rounds = model()
    .sets('g', [2, 2])
    .within([[1, 2]])
    .require(({ g }) => count(g.map((round) => together(round, 1, 2))).le(1));
  // A round has 16 ways, and in 7 of them the two meet.
  expect(rounds.count()).toBe(16 * 16 - 7 * 7);
});

test.each<[string, (set: SetExpr, pair: number[]) => BoolExpr]>([
  ['a subset', (set, pair) => set.supersetOf(domain(pair))],
  ['two in common', (set, pair) => set.intersect(domain(pair)).card().eq(2)],
  ['more than one in common', (set, pair) => set.intersect(domain(pair)).card().ge(2)],
])('meeting once, said as %s, is searched just as sharing one element is', (_, holdsBoth) => {
  const base = model()
    .sets('g', 9)
    .within([[1, 9]])
    .card(3);
  const bySets = base.require(({ g }) => pairs(g).map(([a, b]) => a.intersect(b).card().le(1)));
  const byElements = base.require(({ g }) =>
    pairs(upTo(9)).map((pair) => count(g.map((set) => holdsBoth(set, pair))).le(1)),
  );
  const [first, second] = [bySets, byElements].map((each) => each.branch('g').solve({ learning: false }));
  expect([second.solution, second.stats.nodes]).toEqual([first.solution, first.stats.nodes]);
});

test.each([
  ['21 triples of 12 that meet at most once', groups(12, 21, [3, 3], (meetings) => meetings.le(1))],
  ['6 fives of 8 that meet at most twice', groups(8, 6, [5, 5], (meetings) => meetings.le(2))],
  [
    '23 triples of 12 in which all meet',
    model()
      .sets('g', 23)
      .within([[1, 12]])
      .card(3)
      .require(({ g }) => pairs(upTo(12)).map(([a, b]) => any(g.map((set) => both(set, a, b))))),
  ],
])('counting refutes %s', (_, crowded) => {
  expect(crowded.propagate().status).toBe('unsatisfiable');
  expect(isRefutedUnderGuards(crowded.ir)).toBe(true);
});
