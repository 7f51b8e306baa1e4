import { afterEach, describe, expect, test, vi } from 'vitest';
import { clock } from '../budget.js';
import { pizza } from '../configure/testing/models.js';
import { memory } from '../counting/counter/cache.js';
import { all, allDifferent, configure, count, LimitError, type Model, model, ModelError } from '../index.js';
import { Dice } from '../ir/testing/random-model.js';
import * as analyse from './index.js';

const { audit, countExactly, countExactlyAsync, frequencies, pairwise, sample } = analyse;
const { maxBytes } = memory;

afterEach(() => {
  memory.maxBytes = maxBytes;
  vi.restoreAllMocks();
});

const choose = (n: bigint, k: bigint): bigint => (k === 0n ? 1n : (choose(n - 1n, k - 1n) * n) / k);

function fibonacci(n: number): bigint {
  let [a, b] = [0n, 1n];
  for (let i = 0; i < n; i++) [a, b] = [b, a + b];
  return a;
}

/** A root with `width` optional features, each with `leaves` optional ones of its own. */
const tree = (width: number, leaves: number) =>
  model()
    .bool('root')
    .bools('groups', width)
    .bools('leaves', [width, leaves])
    .require((v) => v.root)
    .require((v) => v.groups.map((group) => group.implies(v.root)))
    .require((v) => v.leaves.flatMap((row, i) => row.map((leaf) => leaf.implies(v.groups[i]))));

/** No two neighbours are both on. */
const chain = (length: number) =>
  model()
    .bools('on', length)
    .require(({ on }) => on.slice(1).map((next, i) => next.and(on[i]).not()));

/** Random clauses, too few to refute and too many to fall apart. */
function tangle(size: number): Model {
  const dice = new Dice(1);
  return model()
    .bools('on', size)
    .require(({ on }) =>
      dice.list(2 * size, 2 * size, () => dice.pick(on).implies(dice.pick(on).or(dice.pick(on)))),
    );
}

/** Makes each look at the clock take a millisecond. */
function hurryClock(): void {
  let now = 0;
  vi.spyOn(clock, 'now').mockImplementation(() => now++);
}

describe('counts that mathematics gives', () => {
  test('trees and chains', () => {
    expect(countExactly(tree(40, 9))).toBe(513n ** 40n);
    expect(countExactly(chain(1_000))).toBe(fibonacci(1_002));
    expect(frequencies(chain(200)).on[0].get(true)).toBe(fibonacci(200));
  });

  test('wide sets and integers', () => {
    const wide = model()
      .set('x')
      .within([[1, 1e9]]);
    expect(countExactly(wide.card(3))).toBe(choose(10n ** 9n, 3n));
    expect(countExactly(configure(wide.card(3)).include('x', 5).exclude('x', 6))).toBe(
      choose(10n ** 9n - 2n, 2n),
    );
    expect(
      countExactly(
        model()
          .set('x')
          .within([[1, 100_000]]),
      ),
    ).toBe(2n ** 100_000n);
    expect(() => countExactly(wide)).toThrow('too large for a bigint');
    const ordered = model()
      .ints('at', 3)
      .within([[1, 1e9]])
      .require(({ at }) => [at[0].lt(at[1]), at[1].lt(at[2])]);
    expect(countExactly(ordered)).toBe(choose(10n ** 9n, 3n));
    expect(sample(ordered, 20).every(({ at }) => at[0] < at[1] && at[1] < at[2])).toBe(true);
    expect(sample(wide.card(1e9 - 1), 1, { sets: 'ranges' })[0].x).toHaveLength(2);
    expect(() => frequencies(wide.card(3))).toThrow('leave it out with the option over');
  });

  test('groups, sums and partitions', () => {
    const group = model()
      .bool('parent')
      .bools('members', 2_000)
      .require((v) => count(v.members).eq(v.parent.toInt().times(3)));
    expect(countExactly(group)).toBe(1n + choose(2_000n, 3n));
    // By symmetry, the subsets of 1..61 whose sum is at most half of 1,891 are half of all.
    const light = model()
      .set('x')
      .within([[1, 61]])
      .require(({ x }) => x.sum().le(945));
    expect(countExactly(light)).toBe(2n ** 60n);
    const teams = model()
      .set('all')
      .equals([[1, 20]])
      .partitionOf('teams')
      .sets('teams', 3);
    expect(countExactly(teams)).toBe(3n ** 20n);
  });

  test('a search counts what has no formula, and what it is better at', () => {
    const squares = model()
      .ints('n', 2)
      .within([[1, 10_000]])
      .bools('free', 70)
      .require(({ n }) => n[1].div(n[0]).eq(n[0]).and(n[1].mod(n[0]).eq(0)));
    expect(countExactly(squares)).toBe(100n * 2n ** 70n);
    const crowded = model()
      .ints('hole', 26)
      .within([[1, 25]])
      .require(({ hole }) => allDifferent(hole));
    expect(countExactly(crowded)).toBe(0n);
  });

  test('an objective ties nothing together, but must be defined', () => {
    const priced = model()
      .choices('size', 100, ['S', 'M', 'L'])
      .minimize(({ size }) => size.map((each) => each.map({ S: 1, M: 2, L: 3 })).reduce((a, b) => a.plus(b)));
    expect(countExactly(priced)).toBe(3n ** 100n);
    const ratio = model()
      .int('d')
      .within([[-2, 2]])
      .minimize(({ d }) => d)
      .thenMinimize(({ d }) => d.div(d));
    expect(countExactly(ratio)).toBe(4n);
  });
});

describe('count()', () => {
  test('multiplies independent parts', () => {
    expect(tree(10, 5).count()).toBe(33 ** 10);
    expect(model().bools('on', 53).count()).toBe(2 ** 53);
  });

  test('refuses more than 2⁵³, unless another part has no solution', () => {
    const wide = model()
      .set('x')
      .within([[1, 1e9]]);
    for (const large of [wide, tree(40, 9), model().bools('on', 54)]) {
      expect(() => (large as Model).count()).toThrow(/more than 2⁵³.*countExactly/);
    }
    const impossible = wide
      .ints('n', 3)
      .within([[1, 2]])
      .require(({ n }) => allDifferent(n));
    expect(impossible.count()).toBe(0);
  });

  test('lists every solution with learning: false', () => {
    hurryClock();
    expect(() => tree(10, 5).count({ learning: false, timeLimit: 100 })).toThrow('there may be more');
  });
});

describe('limits', () => {
  test.each(['countExactly', 'frequencies', 'pairwise', 'audit'] as const)(
    '%s keeps its time limit',
    (name) => {
      hurryClock();
      const call = analyse[name] as (subject: Model, options: object) => unknown;
      expect(() => call(tangle(600), { timeLimit: 10 })).toThrow(`${name}(): the timeLimit of 10 ran out`);
    },
  );

  test('a count goes on where the last one stopped', () => {
    hurryClock();
    const subject = chain(1_000);
    const attempts = Array.from({ length: 500 }, () => {
      try {
        return countExactly(subject, { timeLimit: 20 });
      } catch (error) {
        return error;
      }
    });
    expect(attempts[0]).toBeInstanceOf(LimitError);
    expect(attempts.at(-1)).toBe(fibonacci(1_002));
  });

  test('an abort ends an asynchronous count, and leaves others alone', async () => {
    const controller = new AbortController();
    const subject = chain(1_000);
    const counts = [countExactlyAsync(subject, { signal: controller.signal }), countExactlyAsync(subject)];
    controller.abort();
    await expect(counts[0]).rejects.toThrow('aborted');
    expect(await counts[1]).toBe(fibonacci(1_002));
  });

  test('choices can make a count possible', () => {
    const guarded = tangle(300)
      .bool('off')
      .require((v) => v.off.implies(all(v.on as never)));
    expect(countExactly(configure(guarded).choose('off', true))).toBe(1n);
  });

  test('a full cache keeps counts exact, and says what it cannot give', () => {
    memory.maxBytes = 40_000;
    const subject = chain(150);
    expect(countExactly(subject)).toBe(fibonacci(152));
    expect(countExactly(configure(subject).choose('on', true, 0))).toBe(fibonacci(150));
    expect(() => sample(subject, 1)).toThrow('does not fit in the cache');
  });

  test('pairwise states how many values it can pair', () => {
    expect(() =>
      pairwise(
        model()
          .int('n')
          .within([[1, 1e6]]),
      ),
    ).toThrow('values to pair');
  });
});

test('pairwise finds the known shortest plans', () => {
  expect(pairwise(model().choices('c', 4, ['a', 'b', 'c']))).toHaveLength(9);
  expect(pairwise(model().bools('on', 10))).toHaveLength(6);
});

test('a seed fixes a sample, and draws from beyond 2⁵³ are fair', () => {
  const subject = chain(100);
  const drawn = sample(subject, 1_000, { seed: 3 });
  expect(sample(chain(100), 5, { seed: 3 })).toEqual(drawn.slice(0, 5));
  expect(sample(subject, 1, { seed: 4 })[0]).not.toEqual(drawn[0]);
  // F(100) / F(102) is 0.382, and four standard deviations are 0.06.
  expect(Math.abs(drawn.filter(({ on }) => on[0]).length / 1_000 - 0.382)).toBeLessThan(0.06);
});

test('the asynchronous forms give the same answers', async () => {
  expect(await analyse.frequenciesAsync(pizza)).toEqual(frequencies(pizza));
  expect(await analyse.sampleAsync(pizza, 5)).toEqual(sample(pizza, 5));
  expect(await analyse.pairwiseAsync(pizza)).toEqual(pairwise(pizza));
  expect(await analyse.auditAsync(pizza)).toEqual(audit(pizza));
});

test('bad arguments are refused by name', () => {
  expect(() => countExactly({} as never)).toThrow(/countExactly\(\).*a model or a configuration/);
  expect(() => countExactly(pizza, { seed: 1 } as never)).toThrow(ModelError);
  expect(() => frequencies(pizza, { over: ['crust'] } as never)).toThrow('"crust" is not declared');
  expect(() => sample(pizza, -1)).toThrow(ModelError);
  expect(() => sample(pizza, 1e9)).toThrow(LimitError);
});
