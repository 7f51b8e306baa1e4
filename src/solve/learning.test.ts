import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { any, count, domain, element, model, type Model, pairs, union } from '../index.js';
import { subsetsOf } from '../ir/testing/brute-force.js';
import { Dice } from '../ir/testing/random-model.js';
import { ClauseStore } from '../kernel/core/clause-store.js';
import { Trail } from '../kernel/core/trail.js';

afterEach(() => void vi.restoreAllMocks());

const MODES = [false, true, undefined];
const range = (low: number, high: number) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const total = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const SEEDS = range(1, Number(process.env.RUNS ?? 12));

describe('searches with many conflicts agree with brute force', () => {
  test.each(SEEDS)('clauses, counts and weights over one set, seed %i', (seed) => {
    const dice = new Dice(seed);
    // The elements straddle a word boundary.
    const elements = range(26, 39);
    const clauses = dice.list(25, 35, () =>
      dice.list(3, 3, () => ({ e: dice.pick(elements), isIn: dice.chance(50) })),
    );
    const [weights, values] = [0, 1].map(() => new Map(elements.map((e) => [e, dice.int(-9, 30)])));
    const few = elements.filter(() => dice.chance(50));
    const [fewest, most, capacity] = [dice.int(3, 6), dice.int(6, 8), dice.int(20, 70)];
    const expected = subsetsOf(elements).filter(
      (set) =>
        set.length >= fewest &&
        set.length <= most &&
        clauses.every((clause) => clause.some(({ e, isIn }) => set.includes(e) === isIn)) &&
        total(set.map((e) => weights.get(e)!)) <= capacity &&
        few.filter((e) => set.includes(e)).length !== 3,
    );
    const m = model()
      .set('x')
      .within([[26, 39]])
      .card(fewest, most)
      .require(({ x }) => [
        clauses.map((clause) => any(clause.map(({ e, isIn }) => (isIn ? x.has(e) : x.has(e).not())))),
        x.sum((e) => weights.get(e)!).le(capacity),
        count(few.map((e) => x.has(e))).ne(3),
      ]);
    const worths = expected.map((set) => total(set.map((e) => values.get(e)!)));
    for (const learning of MODES) {
      expect([...m.solutions({ learning })].map(({ x }) => `${x}`).sort()).toEqual(
        expected.map(String).sort(),
      );
      for (const direction of ['minimize', 'maximize'] as const) {
        const { objective } = m[direction](({ x }) => x.sum((e) => values.get(e)!)).solve({ learning });
        expect(objective).toBe(
          worths.length ? Math[direction === 'minimize' ? 'min' : 'max'](...worths) : undefined,
        );
      }
    }
  });

  test.each(SEEDS)('a union of looked-up sets, seed %i', (seed) => {
    const dice = new Dice(seed);
    const items = dice.list(9, 9, () => dice.list(4, 25, () => dice.int(1, 70)));
    const banned = dice.int(1, 70);
    const sizes = range(0, 8).flatMap((a) =>
      range(0, 8).flatMap((b) =>
        range(0, 8).flatMap((c) => {
          const reached = new Set([a, b, c].flatMap((i) => items[i]));
          return a + b !== c && !reached.has(banned) ? [reached.size] : [];
        }),
      ),
    );
    const m = model()
      .ints('picks', 3)
      .within([[0, 8]])
      .set('reached')
      .excludes(banned)
      .require(({ picks, reached }) => [
        reached.eq(
          union(
            picks.map((pick) =>
              element(
                items.map((item) => domain(item)),
                pick,
              ),
            ),
          ),
        ),
        picks[0].plus(picks[1]).ne(picks[2]),
      ]);
    for (const learning of MODES) {
      expect(m.require(({ reached }) => reached.card().ge(36)).count({ learning })).toBe(
        sizes.filter((size) => size >= 36).length,
      );
      expect(m.maximize(({ reached }) => reached.card()).solve({ learning }).objective).toBe(
        Math.max(...sizes),
      );
    }
  });
});

describe.each(MODES)('with learning %s', (learning) => {
  test('ten queens have 724 placements, and a learning search forgets thousands of clauses on the way', () => {
    const { sweep } = ClauseStore.prototype;
    let forgotten = 0;
    vi.spyOn(ClauseStore.prototype, 'sweep').mockImplementation(function (this: ClauseStore, keep) {
      return sweep.call(this, (clause) => {
        const isKept = keep(clause);
        if (!isKept) forgotten++;
        return isKept;
      });
    });
    const queens = model()
      .ints('q', 10)
      .within([[1, 10]])
      .require(({ q }) =>
        pairs(range(0, 9)).map(([i, j]) => [-1, 0, 1].map((slope) => q[i].plus(slope * (j - i)).ne(q[j]))),
      );
    const placements = [...queens.solutions({ learning })].map(({ q }) => `${q}`);
    expect([placements.length, new Set(placements).size]).toEqual([724, 724]);
    if (learning) expect(forgotten).toBeGreaterThan(2000);
  });

  test('the distance of a code may be written with cardinalities', () => {
    const code = model()
      .sets('words', 4)
      .within([[1, 5]])
      .require(({ words }) =>
        pairs(words).map(([a, b]) => a.card().plus(b.card()).minus(a.intersect(b).card().times(2)).ge(3)),
      );
    expect(code.count({ learning })).toBe(2880);
  });

  test('bounds that creep below the root take bounded memory, and are explained', () => {
    const creeping = model()
      .bools('b', 3)
      .ints('x', 2)
      .within([[0, 50_000]])
      .int('one')
      .within([[1, 1]])
      .require(({ b, x, one }) => [
        b[1].not().implies(x[0].times(one).lt(x[1])),
        b[2].not().implies(x[1].lt(x[0])),
      ])
      .branch('b');
    const { push } = Trail.prototype;
    let longest = 0;
    Trail.prototype.push = function (target) {
      longest = Math.max(longest, this.size);
      return push.call(this, target);
    };
    onTestFinished(() => void (Trail.prototype.push = push));
    expect(creeping.count({ learning, over: ['b'] })).toBe(6);
    // Each of the 50,000 steps would be an entry.
    expect(longest).toBeLessThan(15_000);
  });

  test('a wide objective is not improved one step at a time', () => {
    const m = model()
      .ints('x', 2)
      .within([[0, 1e9]])
      .maximize(({ x }) => x[0].minus(x[1].times(2)).abs());
    const { objective, stats } = m.solve({ learning });
    expect(objective).toBe(2e9);
    expect(stats.solutions).toBeLessThan(2000);
  });

  test('wide sets split during search, and still give each solution once', () => {
    // Two of the 33 elements from 999,984 to 1,000,016, found only through integers that search fixes.
    const m: Model = model()
      .int('spread')
      .within([[16, 17]])
      .set('x')
      .within([[0, 1e9]])
      .card(2)
      .set('rest')
      .complementOf('x')
      .require(({ x, spread }) => [
        x.min().plus(spread).ge(1e6),
        x.max().minus(spread).le(1e6),
        spread.times(spread).mod(2).eq(0),
      ]);
    expect(m.count({ learning })).toBe((33 * 32) / 2);
  });
});

test('learning refutes in far fewer failures what a plain search thrashes on', () => {
  const m = model()
    .bools('idle', 12)
    .ints('pigeons', 4)
    .within([[1, 3]])
    .require(({ pigeons }) => pairs(pigeons).map(([a, b]) => a.minus(b).abs().ge(1)))
    .branch(['idle', 'pigeons']);
  const [plain, learned] = [false, true].map((learning) => m.solve({ learning }));
  expect([plain.status, learned.status]).toEqual(['unsatisfiable', 'unsatisfiable']);
  expect(plain.stats.failures).toBe(2 ** 12 * 6);
  expect(learned.stats.failures).toBeLessThan(50);
});
