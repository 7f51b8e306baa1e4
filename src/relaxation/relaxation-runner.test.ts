import { expect, test } from 'vitest';
import { count, model, sum } from '../index.js';
import type { IR } from '../ir/nodes.js';
import { Dice } from '../ir/testing/random-model.js';
import { relaxationRunners } from './relaxation-runner.js';
import { prepare, signOf } from './testing/prepare.js';

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);
const total = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
const split = (size: number, parts: number) =>
  model()
    .set('all')
    .equals([[0, size - 1]])
    .partitionOf('part')
    .sets('part', parts)
    .within([[0, size - 1]]);

/** The bound that the relaxation reaches by itself within some turns, and whether it then has the proof. */
function relaxAlone({ ir }: { ir: IR }, turns: number): { bound: number; isProved: boolean } {
  const run = prepare(ir);
  const [runner] = relaxationRunners(run);
  for (let turn = 0; turn < turns && !run.incumbent.isSettled(); turn++) runner.step();
  return { bound: signOf(ir) * run.incumbent.bound, isProved: run.incumbent.isSettled() };
}

test('counts that 81 shifts are too many for people who can work 80', () => {
  const rota = model()
    .sets('day', 9)
    .within([[0, 15]])
    .card(9)
    .require(({ day }) => upTo(16).map((p) => count(day.map((staff) => staff.has(p))).le(5)));
  expect(relaxAlone(rota, 10)).toEqual({ bound: -Infinity, isProved: true });
  expect(rota.solve({ failureLimit: 200_000 }).status).toBe('unsatisfiable');
});

test('counts through a union of sets that are disjoint pair by pair', () => {
  const rota = model()
    .sets('shift', [7, 3])
    .within([[0, 9]])
    .card(2)
    .require(({ shift }) => [
      shift.map(([a, b, c]) => [a.disjointFrom(b), b.disjointFrom(c), a.disjointFrom(c)]),
      upTo(10).map((p) => count(shift.map(([a, b, c]) => a.union(b).union(c).has(p))).le(4)),
    ]);
  expect(relaxAlone(rota, 60)).toEqual({ bound: -Infinity, isProved: true });
});

test('counts the load of each bin where an integer names the bin of an item', () => {
  const dice = new Dice(5);
  const sizes = upTo(20).map(() => dice.int(20, 60));
  const room = Math.floor((total(sizes) - 1) / 5);
  const bins = model()
    .ints('bin', 20)
    .within([[0, 4]])
    .require(({ bin }) =>
      upTo(5).map((b) => sum(bin.map((x, i) => x.eq(b).toInt().times(sizes[i]))).le(room)),
    );
  expect(relaxAlone(bins, 20)).toEqual({ bound: -Infinity, isProved: true });
});

test('sees that two disjoint teams which take everyone split an odd total', () => {
  const dice = new Dice(2);
  const ratings = upTo(24).map((i) => 2 * dice.int(100, 300) + (i === 0 ? 1 : 0));
  const teams = model()
    .sets('team', 2)
    .within([[0, 23]])
    .card(12)
    .require(({ team: [a, b] }) => [
      a.disjointFrom(b),
      a.sum((p) => ratings[p]).eq(b.sum((p) => ratings[p])),
    ]);
  expect(relaxAlone(teams, 10)).toEqual({ bound: -Infinity, isProved: true });
});

test('sees that two halves of 10 times an odd total differ by at least 10', () => {
  const dice = new Dice(2);
  const ratings = upTo(26).map((i) => 10 * (2 * dice.int(100, 300) + (i === 0 ? 1 : 0)));
  const teams = split(26, 2).minimize(({ part: [a, b] }) =>
    a
      .sum((p) => ratings[p])
      .minus(b.sum((p) => ratings[p]))
      .abs(),
  );
  expect(relaxAlone(teams, 300)).toEqual({ bound: 10, isProved: true });
});

test('bounds a sum by its own budget, rounded to what the prices share, and reaches that', () => {
  const dice = new Dice(3);
  const prices = upTo(60).map(() => 5 * dice.int(100, 4000));
  const reachable = total(prices.filter((_, i) => i % 3 === 0));
  const basket = model()
    .set('taken')
    .within([[0, 59]])
    .require(({ taken }) => taken.sum((i) => prices[i]).le(reachable + 4))
    .maximize(({ taken }) => taken.sum((i) => prices[i]));
  expect(relaxAlone(basket, 600)).toEqual({ bound: reachable, isProved: true });
});

test('reads the price list of a long choice', () => {
  const dice = new Dice(7);
  const rows = upTo(50).map((i) => `row${i}`);
  const list = (): Record<string, number> => Object.fromEntries(rows.map((row) => [row, dice.int(1, 9999)]));
  const [priceA, priceB, speedA, speedB] = [list(), list(), list(), list()];
  const pairs = rows
    .flatMap((a) => rows.map((b) => [a, b]))
    .filter(([a, b]) => priceA[a] + priceB[b] <= 3000);
  const fastest = Math.max(...pairs.map(([a, b]) => speedA[a] + speedB[b]));
  const order = model()
    .choice('a', rows)
    .choice('b', rows)
    .require(({ a, b }) => a.map(priceA).plus(b.map(priceB)).le(3000))
    .maximize(({ a, b }) => a.map(speedA).plus(b.map(speedB)));
  expect(relaxAlone(order, 20)).toEqual({ bound: fastest, isProved: true });
});

test('knows that an unused bin has no room', () => {
  const dice = new Dice(4);
  const sizes = upTo(30).map(() => dice.int(20, 60));
  const packing = split(30, 16)
    .require(({ part }) => part.map((bin) => bin.sum((i) => sizes[i]).le(150)))
    .minimize(({ part }) => count(part.map((bin) => bin.isEmpty().not())));
  expect(relaxAlone(packing, 40).bound).toBe(Math.ceil(total(sizes) / 150));
});

test('proves the optimum that dynamic programming finds for a knapsack with two limits', () => {
  const dice = new Dice(5);
  const items = upTo(60).map(() => ({ a: dice.int(1, 20), b: dice.int(1, 20), extra: dice.int(0, 15) }));
  const valueOf = (i: number): number => 4 * items[i].a + 3 * items[i].b + items[i].extra;
  const best = upTo(151).map(() => new Int32Array(151));
  items.forEach(({ a, b }, i) => {
    for (let x = 150; x >= a; x--)
      for (let y = 150; y >= b; y--) best[x][y] = Math.max(best[x][y], best[x - a][y - b] + valueOf(i));
  });
  const knapsack = model()
    .set('taken')
    .within([[0, 59]])
    .require(({ taken }) => [taken.sum((i) => items[i].a).le(150), taken.sum((i) => items[i].b).le(150)])
    .maximize(({ taken }) => taken.sum(valueOf));
  expect(relaxAlone(knapsack, 300)).toEqual({ bound: best[150][150], isProved: true });
});

test('steps back where its bound is far from any solution', () => {
  const dice = new Dice(6);
  const links = upTo(500)
    .map(() => dice.int(0, 79))
    .map((a) => [a, (a + dice.int(1, 79)) % 80]);
  const cut = model()
    .bools('side', 80)
    .maximize(({ side }) => sum(links.map(([a, b]) => side[a].xor(side[b]).toInt().times(dice.int(1, 9)))));
  const [runner] = relaxationRunners(prepare(cut.ir));
  let rounds = 0;
  let turns = 0;
  for (; rounds < 2000; turns++, rounds += 1 / runner.share()) runner.step();
  // The two tree searches have two turns a round.
  expect(turns / (2 * rounds)).toBeLessThan(0.15);
});
