import { describe, expect, test } from 'vitest';
import { FD, FS, type IntVar, LimitError, Search, Space } from '../kernel/index.js';

/** Every solved space, by nothing but `status`, `clone` and `commit`. */
function byHand(space: Space): Space[] {
  const status = space.status();
  if (status !== 'branch') return status === 'solved' ? [space] : [];
  return ([0, 1] as const).flatMap((branch) => {
    const child = space.clone();
    child.commit(branch);
    return byHand(child);
  });
}

describe('set branchings', () => {
  function threeSets() {
    const s = new Space();
    const sets = [
      FS.upperBound(s, [[3, 5]]),
      FS.upperBound(s, [[2, 6]]),
      FS.upperBound(s, [[1, 2]]),
      FS.upperBound(s, [[4, 7]]),
    ];
    [
      [1, 2],
      [1, 2],
      [1, 1],
      [0, 3],
    ].forEach(([min, max], i) => FS.cardRange(s, min, max, sets[i]));
    return { s, sets };
  }

  test.each([
    [FS.FSB_NONE, 0],
    [FS.FSB_MAX_UNKNOWN, 1],
    [FS.FSB_MIN_UNKNOWN, 2],
    [FS.FSB_MIN_UNKNOWN_ELEM, 2],
    [FS.FSB_MIN_CARD, 3],
    [FS.FSB_MAX_CARD, 3],
  ] as const)('%s picks set %i', (strategy, picked) => {
    const { s, sets } = threeSets();
    const largest = FS.Reflect.upperBound(s, sets[picked])[0][1];
    FS.setvarbranch(s, sets, strategy, FS.FSB_MAX);
    s.commit(0);
    expect(sets.map((set) => FS.Reflect.lowerBound(s, set))).toEqual(
      sets.map((_, i) => (i === picked ? [[largest, largest]] : [])),
    );
  });

  test('a seed fixes the tree, in clones and in a search alike', () => {
    const listed = (seed: number, search: (space: Space) => Space[]) => {
      const { s, sets } = threeSets();
      FS.randomBranch(s, sets.slice(0, 3), FS.FSB_RANDOM_VAR, FS.FSB_RANDOM_VAL, seed);
      return search(s).map((solved) => JSON.stringify(sets.map((set) => FS.Reflect.lowerBound(solved, set))));
    };
    const first = listed(7, Search.searchAll);
    expect(new Set(first).size).toBe(6 * 15 * 2);
    expect(listed(7, byHand)).toEqual(first);
    expect(listed(8, Search.searchAll)).not.toEqual(first);
  });
});

describe('integer branchings', () => {
  test.each([
    [FD.B_NONE, 0],
    [FD.B_SIZE_MIN, 1],
    [FD.B_SIZE_MAX, 2],
    [FD.B_MIN_MIN, 2],
    [FD.B_MIN_MAX, 3],
    [FD.B_MAX_MIN, 1],
    [FD.B_MAX_MAX, 3],
    [FD.B_DEGREE_MAX, 2],
    [FD.B_DEGREE_MIN, 1],
  ] as const)('%s picks integer %i', (strategy, picked) => {
    const s = new Space();
    const xs = [
      [2, 5],
      [2, 3],
      [1, 8],
      [6, 9],
    ].map((range) => FD.range(s, range));
    for (const other of [xs[0], xs[3]])
      FD.linear(
        s,
        [
          [1, xs[2]],
          [1, other],
        ],
        FD.LQ,
        other === xs[0] ? 12 : 16,
      );
    FD.branch(s, xs, strategy, FD.B_MIN);
    s.commit(0);
    expect(xs.findIndex((x) => FD.Reflect.assigned(s, x))).toBe(picked);
  });

  test.each([
    [FD.B_MIN, [1, 2, 5, 6, 9]],
    [FD.B_SPLIT_MIN, [1, 2, 5, 6, 9]],
    [FD.B_MAX, [9, 6, 5, 2, 1]],
    [FD.B_SPLIT_MAX, [9, 6, 5, 2, 1]],
    [FD.B_MED, [5, 2, 6, 1, 9]],
  ] as const)('%s gives %j', (strategy, values) => {
    const s = new Space();
    const x = FD.intvar(s, [
      [1, 2],
      [5, 6],
      [9, 9],
    ]);
    FD.branch(s, [x], FD.B_NONE, strategy);
    for (const search of [byHand, Search.searchAll])
      expect(search(s).map((solved) => FD.Reflect.value(solved, x))).toEqual(values);
  });
});

describe('a search', () => {
  function golombRuler(marks: number) {
    const s = new Space();
    const xs = FD.rangeVec(s, marks, [0, marks * marks]);
    const distances: IntVar[] = xs.flatMap((x, i) =>
      xs.slice(0, i).map((earlier) => {
        const distance = FD.range(s, [1, marks * marks]);
        FD.linear(
          s,
          [
            [1, x],
            [-1, earlier],
            [-1, distance],
          ],
          FD.EQ,
          0,
        );
        return distance;
      }),
    );
    FD.relI(s, xs[0], FD.EQ, 0);
    FD.distinct(s, distances);
    FD.branch(s, xs, FD.B_NONE, FD.B_MIN);
    return { s, length: xs[marks - 1] };
  }

  test('finds the shortest Golomb ruler of seven marks, and leaves its space alone', () => {
    const { s, length } = golombRuler(7);
    const before = FD.Reflect.dom(s, length);
    const best = Search.searchBest(s, (current, last) =>
      FD.relI(current, length, FD.LE, FD.Reflect.value(last, length)),
    );
    expect(FD.Reflect.value(best!, length)).toBe(25);
    expect([s.status(), FD.Reflect.dom(s, length)]).toEqual(['branch', before]);
  });

  test('visits each solution once when the constraint asks for no improvement', () => {
    const { s } = golombRuler(3);
    let calls = 0;
    Search.searchBest(s, () => void calls++);
    // Two different distances that add up to 9 at most.
    expect(calls).toBe(36 - 4);
  });

  test('throws when a limit runs out', () => {
    const { s } = golombRuler(9);
    expect(() => Search.searchAll(s, { failureLimit: 3 })).toThrow(LimitError);
    expect(() => Search.searchAll(golombRuler(14).s, { timeLimit: 20 })).toThrow(/timeLimit/);
  });
});
