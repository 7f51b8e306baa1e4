import { describe, expect, test } from 'vitest';
import { type Domain, FD, FS, Search, type SetVar, Space } from '../../index.js';

const MAX = 1_073_741_822;

function make(s: Space, lower: Domain, upper: Domain, card?: [number, number]): SetVar {
  const x = FS.bounds(s, lower, upper);
  if (card) FS.cardRange(s, ...card, x);
  return x;
}
const inSpace = (name: string, body: (s: Space) => void) => test(name, () => body(new Space()));
const { card, lowerBound, upperBound } = FS.Reflect;

describe('before its variables are fixed', () => {
  inSpace('a partition passes on elements and sizes', (s) => {
    const [x, y] = [
      make(s, [[1, 1]], [[1, 5]]),
      make(
        s,
        [],
        [
          [1, 1],
          [3, 5],
        ],
        [3, 5],
      ),
    ];
    FS.partition(s, FS.Value.make(s, [[1, 5]]), x, y);
    expect([lowerBound(s, x), lowerBound(s, y)]).toEqual([[[1, 2]], [[3, 5]]]);
  });

  inSpace('two large subsets must overlap', (s) => {
    const [x, y, z] = [FS.setvar(s), make(s, [], [[1, 10]], [7, 8]), make(s, [], [[1, 10]], [6, 9])];
    FS.intersect(s, x, y, z);
    expect([card(s, x), upperBound(s, x)]).toEqual([[3, 8], [[1, 10]]]);
  });

  inSpace('a union and a difference bound their sizes', (s) => {
    const [both, rest, y, z] = [
      FS.setvar(s),
      FS.setvar(s),
      make(s, [], [[1, 10]], [5, 6]),
      make(s, [], [[1, 10]], [1, 2]),
    ];
    FS.union(s, both, y, z);
    FS.difference(s, rest, y, z);
    expect([card(s, both), card(s, rest)]).toEqual([
      [5, 8],
      [3, 6],
    ]);
  });

  inSpace('disjoint sets share their room', (s) => {
    const [x, y] = [make(s, [], [[1, 6]], [4, 6]), make(s, [], [[1, 6]])];
    FS.disjoint(s, x, y);
    expect(card(s, y)).toEqual([0, 2]);
  });

  inSpace('noSubset and distinct take the last chance', (s) => {
    const [x, y] = [make(s, [], [[1, 3]]), make(s, [], [[1, 2]])];
    FS.noSubset(s, x, FS.Value.make(s, [[1, 2]]));
    FS.distinct(s, y, FS.Value.make(s, [[1, 2]]));
    expect([lowerBound(s, x), card(s, y)]).toEqual([[[3, 3]], [0, 1]]);
  });

  inSpace('a convex set fills in, and drops short runs', (s) => {
    const [x, y] = [
      make(
        s,
        [
          [3, 3],
          [5, 5],
        ],
        [
          [1, 6],
          [8, 9],
        ],
      ),
      make(
        s,
        [],
        [
          [1, 2],
          [4, 9],
        ],
        [4, 4],
      ),
    ];
    FS.convex(s, x);
    FS.convex(s, y);
    expect([lowerBound(s, x), upperBound(s, x)]).toEqual([[[3, 5]], [[1, 6]]]);
    expect([lowerBound(s, y), upperBound(s, y)]).toEqual([[[6, 7]], [[4, 9]]]);
  });

  inSpace('a sequence carries its order across an empty set', (s) => {
    const [x, z] = [make(s, [[4, 4]], [[1, 9]]), make(s, [[7, 7]], [[1, 9]])];
    FS.seq(s, [x, FS.Value.empty(s), z]);
    expect([upperBound(s, x), upperBound(s, z)]).toEqual([[[1, 6]], [[5, 9]]]);
  });

  inSpace('a minimum leaves room for the cardinality', (s) => {
    const [x, least] = [
      make(
        s,
        [],
        [
          [1, 2],
          [5, 9],
        ],
        [3, 9],
      ),
      FD.range(s, [2, 20]),
    ];
    FS.Int.min(s, x, least);
    expect([FD.Reflect.dom(s, least), upperBound(s, x)]).toEqual([
      [
        [2, 2],
        [5, 7],
      ],
      [
        [2, 2],
        [5, 9],
      ],
    ]);
  });

  inSpace('a selection drops what cannot match, and keeps what all the rest share', (s) => {
    const [x, index] = [make(s, [], [[1, 9]]), FD.range(s, [-5, 5])];
    const items = ([[[1, 3]], [[3, 12]], [[2, 5]]] as Domain[]).map((domain) => FS.Value.make(s, domain));
    FS.Selection.setvar(s, x, items, index);
    expect([FD.Reflect.dom(s, index), lowerBound(s, x), upperBound(s, x), card(s, x)]).toEqual([
      [
        [0, 0],
        [2, 2],
      ],
      [[2, 3]],
      [[1, 5]],
      [3, 4],
    ]);
  });

  inSpace('reified relations are decided by bounds and sizes', (s) => {
    const [isIn, isSubset, isEqual] = FD.boolvarVec(s, 3);
    const [x, y] = [make(s, [[1, 2]], [[1, 9]], [5, 6]), make(s, [], [[1, 9]], [0, 4])];
    FS.Reified.incl(s, FD.range(s, [1, 2]), x, isIn);
    FS.Reified.subset(s, x, y, isSubset);
    FS.Reified.equal(s, x, y, isEqual);
    expect([isIn, isSubset, isEqual].map((b) => FD.Reflect.boolVal(s, b))).toEqual([true, false, false]);
  });

  inSpace('distinct at the level DOM finds a Hall set, and a table drops unsupported values', (s) => {
    const [a, b, c] = [
      FD.intvar(s, [
        [1, 1],
        [3, 3],
      ]),
      FD.intvar(s, [
        [1, 1],
        [3, 3],
      ]),
      FD.range(s, [0, 4]),
    ];
    const d = FD.range(s, [0, 9]);
    FD.distinct(s, [a, b, c], FD.DOM);
    FD.table(
      s,
      [c, d],
      [
        [0, 5],
        [1, 6],
        [2, 7],
        [3, 8],
        [4, 9],
      ],
    );
    expect(FD.Reflect.dom(s, d)).toEqual([
      [5, 5],
      [7, 7],
      [9, 9],
    ]);
  });
});

describe('over the whole universe', () => {
  const firstOf = (s: Space, sets: SetVar[], value: FS.ValueSelection = FS.FSB_MIN) => {
    FS.setvarbranch(s, sets, FS.FSB_NONE, value);
    const solved = Search.searchOne(s)!;
    expect(solved.store!.k.net.words.length).toBeLessThan(5000);
    return sets.map((set) => lowerBound(solved, set));
  };

  inSpace('an unconstrained set', (s) => {
    const x = FS.setvar(s);
    expect([card(s, x), FS.Reflect.unknown(s, x)]).toEqual([[0, 2 * MAX + 1], [[-MAX, MAX]]]);
    expect(firstOf(s, [x])).toEqual([[[-MAX, MAX]]]);
  });

  inSpace('the complement of sparse elements', (s) => {
    const [x, y] = [
      FS.upperBound(s, [
        [-1e9, -1e9],
        [7, 7],
        [1e9, 1e9],
      ]),
      FS.setvar(s),
    ];
    FS.compl(s, y, x);
    expect([card(s, y), FS.Reflect.unknown(s, y)]).toEqual([[2 * MAX - 2, 2 * MAX + 1], upperBound(s, x)]);
    FS.setvarbranch(s, [y], FS.FSB_NONE, FS.FSB_MIN);
    expect(Search.searchAll(s)).toHaveLength(8);
  });

  inSpace('three elements with a fixed minimum and maximum', (s) => {
    const x = make(s, [], [[0, 1e9]], [3, 3]);
    FS.Int.min(s, x, FD.range(s, [5e3, 5e3]));
    FS.Int.max(s, x, FD.range(s, [9e8, 9e8]));
    expect([lowerBound(s, x), upperBound(s, x)]).toEqual([
      [
        [5e3, 5e3],
        [9e8, 9e8],
      ],
      [[5e3, 9e8]],
    ]);
    expect(firstOf(s.clone(), [x])).toEqual([
      [
        [5000, 5001],
        [9e8, 9e8],
      ],
    ]);
    expect(firstOf(s, [x], FS.FSB_MAX)).toEqual([
      [
        [5e3, 5e3],
        [9e8 - 1, 9e8],
      ],
    ]);
  });

  inSpace('a partition of the universe, with a part of a million', (s) => {
    const parts = FS.setvarVec(s, 3);
    FS.partitionN(s, parts, FS.Value.make(s, [[-MAX, MAX]]));
    expect(card(s, parts[0])).toEqual([0, 2 * MAX + 1]);
    FS.cardRange(s, 1e6, 1e6, parts[0]);
    FS.cardRange(s, 5, 5, parts[2]);
    expect(firstOf(s, parts)).toEqual([[[-MAX, 1e6 - 1 - MAX]], [[1e6 - MAX, MAX - 5]], [[MAX - 4, MAX]]]);
  });

  inSpace('a wide integer with a hole', (s) => {
    const x = FD.range(s, [-(2 ** 29), 2 ** 29]);
    FD.relI(s, x, FD.NQ, 0);
    expect([FD.Reflect.size(s, x), FD.Reflect.med(s, x), FD.Reflect.range(s, x)]).toEqual([
      2 ** 30,
      -1,
      false,
    ]);
    FD.branch(s, [x], FD.B_NONE, FD.B_MED);
    const [first, second] = Search.solutions(s);
    expect([first, second].map((solved) => FD.Reflect.value(solved, x))).toEqual([-1, 1]);
  });
});
