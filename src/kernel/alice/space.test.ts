import { describe, expect, test } from 'vitest';
import {
  FD,
  FS,
  InvalidDomain,
  InvalidSpace,
  InvalidVar,
  LimitError,
  ModelError,
  NotAssigned,
  postPropagator,
  Search,
  Space,
} from '../index.js';

function smallSpace() {
  const s = new Space();
  const x = FS.upperBound(s, [[1, 4]]);
  FS.cardRange(s, 1, 2, x);
  FS.setvarbranch(s, [x], FS.FSB_NONE, FS.FSB_MIN);
  return { s, x };
}

function errorOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe('a space', () => {
  test('is solved when it has no branching', () => {
    const s = new Space();
    FS.setvar(s);
    expect(s.status()).toBe('solved');
  });

  test('includes the element in its first branch and excludes it in its second', () => {
    const { s, x } = smallSpace();
    const other = s.clone();
    s.commit(0);
    other.commit(1);
    expect(FS.Reflect.lowerBound(s, x)).toEqual([[1, 1]]);
    expect(FS.Reflect.upperBound(other, x)).toEqual([[2, 4]]);
  });

  test('keeps what is posted on a clone to that clone', () => {
    const { s, x } = smallSpace();
    const [left, right] = [s.clone(), s.clone()];
    FS.subset(left, x, FS.Value.make(left, [[1, 2]]));
    FS.disjoint(right, x, FS.Value.single(right, 1));
    s.discard();
    expect([left, right].map((space) => Search.searchAll(space).length)).toEqual([3, 6]);
    expect([s.alive(), left.alive()]).toEqual([false, true]);
  });

  test('ignores what is posted once it has failed', () => {
    const { s, x } = smallSpace();
    s.fail();
    FS.subset(s, x, FS.setvar(s));
    FD.branch(s, FD.boolvarVec(s, 2), FD.B_NONE, FD.B_MIN);
    expect([s.status(), s.clone().status(), Search.searchOne(s)]).toEqual(['failed', 'failed', undefined]);
    expect(() => FS.Reflect.card(s, x)).toThrow(/has failed/);
  });

  test('fails on a lower bound outside the upper one, and on an empty integer domain', () => {
    const [a, b] = [new Space(), new Space()];
    FS.bounds(a, [[1, 3]], [[2, 5]]);
    FD.intvar(b, []);
    expect([a.status(), b.status()]).toEqual(['failed', 'failed']);
  });
});

describe('bad input leaves the space as it was', () => {
  const loose = (value: unknown) => value as never;
  const stranger = FS.setvar(new Space());
  const cases: [string, (s: Space, x: ReturnType<typeof FS.setvar>) => unknown, unknown, string][] = [
    [
      'an adjacent domain',
      (s) =>
        FS.upperBound(
          s,
          loose([
            [1, 2],
            [3, 4],
          ]),
        ),
      InvalidDomain,
      'INVALID_DOMAIN',
    ],
    [
      'a second domain that is reversed',
      (s) => FS.bounds(s, [[9, 9]], loose([[3, 2]])),
      InvalidDomain,
      'INVALID_DOMAIN',
    ],
    ['an element outside the universe', (s) => FS.Value.single(s, 2e9), InvalidDomain, 'INVALID_DOMAIN'],
    ['a reversed range', (s) => FD.range(s, loose([2, 1])), InvalidDomain, 'INVALID_DOMAIN'],
    ['a fraction in a list', () => FD.domainFromList([1.5]), InvalidDomain, 'INVALID_DOMAIN'],
    ["another space's variable", (s, x) => FS.partitionN(s, [x, x, stranger], x), InvalidVar, 'INVALID_VAR'],
    ['a variable of a clone', (s, x) => FS.disjoint(s, x, FS.setvar(s.clone())), InvalidVar, 'INVALID_VAR'],
    [
      'a variable younger than the clone',
      (s, x) => FS.equals(s.clone(), x, FS.Value.empty(s)),
      InvalidVar,
      'INVALID_VAR',
    ],
    ['a set for an integer', (s, x) => FS.Int.card(s, x, loose(x)), InvalidVar, 'WRONG_KIND'],
    ['a number for a variable', (s, x) => FS.Int.incl(s, x, loose(3)), InvalidVar, 'WRONG_KIND'],
    ['no space', (_, x) => FS.convex(loose(x), x), InvalidSpace, 'INVALID_SPACE'],
    ['a commit with no branch', (s) => Search.searchOne(s)!.commit(0), InvalidSpace, 'NO_BRANCH'],
    ['a third branch', (s) => s.commit(loose(2)), ModelError, 'INVALID_MODEL'],
    [
      'an unknown strategy',
      (s, x) => FS.setvarbranch(s, [x], loose(FS.FSB_MIN), FS.FSB_MIN),
      ModelError,
      'INVALID_MODEL',
    ],
    ['a fractional cardinality', (s, x) => FS.cardRange(s, 2, 2.5, x), ModelError, 'INVALID_MODEL'],
    ['an unknown option', (s) => Search.searchAll(s, loose({ timeout: 1 })), ModelError, 'INVALID_MODEL'],
    ['an unassigned value', (s) => FD.Reflect.value(s, FD.range(s, [1, 2])), NotAssigned, 'NOT_ASSIGNED'],
    ['an unassigned Boolean', (s) => FD.Reflect.boolVal(s, FD.boolvar(s)), NotAssigned, 'NOT_ASSIGNED'],
    ['a huge vector', (s) => FS.setvarVec(s, 1e9), LimitError, 'LIMIT_REACHED'],
    [
      'an inexact sum',
      (s) => FD.linear(s, [[2 ** 40, FD.range(s, [0, 1e9])]], FD.EQ, 1),
      LimitError,
      'LIMIT_REACHED',
    ],
  ];
  test.each(cases)('%s', (_, action, kind, code) => {
    const { s, x } = smallSpace();
    expect(errorOf(() => action(s, x))).toEqual(expect.any(kind));
    expect(errorOf(() => action(s, x))).toMatchObject({ code });
    expect(Search.searchAll(s)).toHaveLength(4 + 6);
  });

  test('InvalidDomain holds the offending range and the corrected domain', () => {
    const error = errorOf(() =>
      FS.upperBound(
        new Space(),
        loose([
          [1, 2],
          [3, 4],
        ]),
      ),
    );
    expect(error).toMatchObject({ range: [3, 4], corrected: [[1, 4]] });
  });

  test('a discarded space refuses everything', () => {
    const { s, x } = smallSpace();
    s.discard();
    for (const action of [
      () => s.status(),
      () => s.clone(),
      () => FS.convex(s, x),
      () => Search.solutions(s),
    ]) {
      expect(action).toThrow(InvalidSpace);
    }
  });
});

describe('a propagator of your own', () => {
  function queens(n: number) {
    const s = new Space();
    const rows = FD.rangeVec(s, n, [1, n]);
    postPropagator(s, {
      variables: rows,
      propagate(state) {
        rows.forEach((row, i) => {
          if (state.min(row) < state.max(row)) return;
          rows.forEach(
            (other, j) =>
              i !== j && [-1, 0, 1].forEach((slope) => state.remove(other, state.min(row) + slope * (j - i))),
          );
        });
      },
    });
    FD.branch(s, rows, FD.B_NONE, FD.B_MIN);
    return s;
  }

  test.each([false, true])('counts the 40 ways to place seven queens, learning %s', (learning) => {
    expect(Search.searchAll(queens(7), { learning })).toHaveLength(40);
  });

  test('may touch only the variables that it lists, and is run again after it throws', () => {
    const { s, x } = smallSpace();
    postPropagator(s, { variables: [], propagate: (state) => state.include(x, 1) });
    expect(() => s.status()).toThrow(InvalidVar);
    expect(() => s.status()).toThrow(InvalidVar);
  });

  test('may not say no by returning false, nor reach for its space', () => {
    const [a, b] = [new Space(), new Space()];
    postPropagator(a, { variables: [], propagate: () => false });
    postPropagator(b, { variables: [], propagate: () => FS.setvar(b) });
    expect(() => a.status()).toThrow(/state.fail/);
    expect(() => b.status()).toThrow(InvalidSpace);
  });
});
