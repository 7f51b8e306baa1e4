import { afterEach, expect, test, vi } from 'vitest';
import { fromValues } from '../../domain/ranges.js';
import { configure, LimitError, model, sum } from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { Dice } from '../../ir/testing/random-model.js';
import { Solver } from '../solver/solver.js';

afterEach(() => void vi.restoreAllMocks());

test.each(Array.from({ length: 25 }, (_, seed) => seed))(
  'the options of a total equal brute force, seed %i',
  (seed) => {
    const dice = new Dice(seed);
    const prices = dice.list(8, 8, () => dice.int(-300, 900));
    const sizes = { S: dice.int(0, 50), M: dice.int(50, 400), L: dice.int(400, 900) };
    const [fewest, most] = dice.chance(60) ? [dice.int(0, 2), dice.int(3, 6)] : [0, 8];
    const [budget, isEven, isTied] = [dice.int(900, 3000), dice.chance(30), dice.chance(25)];
    const order = configure(
      model()
        .set('x')
        .within([[0, 7]])
        .card(fewest, most)
        .choice('size', ['S', 'M', 'L'])
        .bool('wrapped')
        .int('total')
        .require(({ x, size, wrapped, total }) => [
          total.eq(sum([x.sum((e) => prices[e]), size.map(sizes).times(2), wrapped.toInt().times(7), 5])),
          total.le(budget),
          isEven ? total.mod(2).eq(0) : [],
          isTied ? x.has(2).implies(x.has(3)) : [],
        ]),
    )
      .include('x', 0)
      .exclude('x', 1)
      .exclude('size', 'M');
    const totals = subsetsOf([...prices.keys()])
      .filter((x) => x.includes(0) && !x.includes(1) && x.length >= fewest && x.length <= most)
      .filter((x) => !isTied || !x.includes(2) || x.includes(3))
      .map((x) => x.reduce((all, e) => all + prices[e], 5))
      .flatMap((base) => [sizes.S, sizes.L].flatMap((size) => [base + 2 * size, base + 2 * size + 7]))
      .filter((total) => total <= budget && (!isEven || total % 2 === 0));
    expect(order.options('total')).toEqual(fromValues(totals));
  },
);

const basket = (prices: readonly number[]) =>
  model()
    .set('x')
    .within([[0, prices.length - 1]])
    .int('total')
    .require(({ x, total }) => total.eq(x.sum((e) => prices[e])));

test('a total of many prices takes no search for each value', () => {
  const solve = vi.spyOn(Solver.prototype, 'solve');
  // Three of each power of four write every number in base four.
  const prices = Array.from({ length: 27 }, (_, i) => 4 ** Math.floor(i / 3));
  expect(configure(basket(prices)).options('total')).toEqual([[0, 4 ** 9 - 1]]);
  expect(solve).toHaveBeenCalledTimes(1);
});

test('a total that rules make hard says how to ask for its bounds', () => {
  const dice = new Dice(1);
  const prices = dice.list(50, 50, () => dice.int(1000, 90_000));
  const order = configure(basket(prices).require(({ x }) => x.has(1).implies(x.has(2))));
  expect(() => order.options()).toThrow(LimitError);
  expect(order.range(({ total }) => total)).toEqual([0, prices.reduce((a, b) => a + b)]);
});
