import { afterEach, expect, test } from 'vitest';
import { Budget, clock } from '../budget.js';
import { allDifferent, allDisjoint, element, model, type Model, pairs, sum, table } from '../index.js';
import { Dice } from '../ir/testing/random-model.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { compile } from './compile.js';

// The clock ticks with each use of a map, a set or a list, so that it measures work and not this machine.
const TICKS_PER_MILLISECOND = 5000;
const COUNTED = [
  [Map.prototype, 'get'],
  [Map.prototype, 'set'],
  [Set.prototype, 'add'],
  [Array.prototype, 'push'],
] as [Record<string, unknown>, string][];

const originals = COUNTED.map(([owner, name]) => owner[name] as (...args: unknown[]) => unknown);
const { now } = clock;

function restore(): void {
  COUNTED.forEach(([owner, name], i) => (owner[name] = originals[i]));
  clock.now = now;
}
afterEach(restore);

/** The longest that compiling and propagating go without a look at the clock, and how long they take in all. */
function measure({ ir }: Pick<Model, 'ir'>): { longestGap: number; total: number } {
  let [ticks, lookedAt, longest] = [0, 0, 0];
  clock.now = () => {
    longest = Math.max(longest, ticks - lookedAt);
    lookedAt = ticks;
    return ticks / TICKS_PER_MILLISECOND;
  };
  COUNTED.forEach(([owner, name], i) => {
    const original = originals[i];
    owner[name] = function (this: unknown, ...args: unknown[]) {
      ticks++;
      return original.apply(this, args);
    };
  });
  const budget = new Budget({ timeLimit: 1e9 });
  propagateFully(budget.run(compile(ir, { budget })).k);
  const total = clock.now();
  restore();
  return { longestGap: longest / TICKS_PER_MILLISECOND, total };
}

const dice = new Dice(1);
const numbers = (count: number, high: number): number[] => dice.list(count, count, () => dice.int(1, high));

test.each<[string, () => Pick<Model, 'ir'>]>([
  [
    'a long weighted sum',
    () =>
      model()
        .set('x')
        .within([[1, 20_000]])
        .card(5, 500)
        .require(({ x }) => x.sum(() => dice.int(1, 99)).eq(9000)),
  ],
  [
    'a long sum of integers',
    () =>
      model()
        .ints('x', 15_000)
        .within([[0, 9]])
        .require(({ x }) => sum(x).eq(9000)),
  ],
  [
    'a large table',
    () =>
      model()
        .ints('x', 6)
        .within([[1, 50]])
        .require(({ x }) =>
          table(
            x,
            numbers(20_000, 1).map(() => numbers(6, 50)),
          ),
        ),
  ],
  [
    'a long list to pick from',
    () =>
      model()
        .int('i')
        .within([[0, 11_999]])
        .require(({ i }) => element(numbers(12_000, 1500), i).ge(7)),
  ],
  [
    'all-different sets',
    () =>
      model()
        .sets('s', 200)
        .within([[1, 40]])
        .require(({ s }) => allDifferent(s)),
  ],
  [
    'many disjoint sets',
    () =>
      model()
        .sets('s', 200)
        .within([[1, 3000]])
        .card(3)
        .require(({ s }) => allDisjoint(s)),
  ],
  [
    'a large clique',
    () =>
      model()
        .ints('x', 150)
        .within([[1, 150]])
        .require(({ x }) => pairs(x).map(([a, b]) => a.ne(b))),
  ],
])('a limit is heard within %s', (_, build) => {
  const { longestGap, total } = measure(build());
  expect(total).toBeGreaterThan(40);
  expect(longestGap).toBeLessThan(20);
});
