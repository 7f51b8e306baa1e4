import { expect, test } from 'vitest';
import { model, sum } from '../../index.js';
import { Dice } from '../../ir/testing/random-model.js';

test.each([1, 2, 3, 4])(
  'columns of many different numbers count and optimise as brute force does, seed %i',
  (seed) => {
    const dice = new Dice(seed);
    const table = (prefix: string) =>
      dice.list(45, 45, (i) => ({
        id: `${prefix}${i}`,
        price: dice.int(-200, 900),
        ...(dice.chance(90) && { weight: dice.int(0, 999) }),
      }));
    const [left, right] = [table('l'), table('r')];
    const m = model()
      .choice('a', left)
      .choice('b', right)
      .require(({ a, b }) => [
        a.get('weight').le(b.get('weight').plus(100)).or(a.get('price').gt(800)),
        sum([a.get('price'), b.get('price')])
          .mod(7)
          .ne(3),
        sum([a.get('price'), b.get('price')]).le(900),
      ]);
    const prices = left.flatMap((a) =>
      right
        .filter((b) => (a.weight ?? NaN) <= (b.weight ?? NaN) + 100 || a.price > 800)
        .map((b) => a.price + b.price)
        .filter((price) => price % 7 !== 3 && price <= 900),
    );
    for (const learning of [false, true]) {
      expect(m.count({ learning })).toBe(prices.length);
      const dearest = m.maximize(({ a, b }) => a.get('price').plus(b.get('price'))).solve({ learning });
      expect(dearest.objective).toBe(Math.max(...prices));
    }
  },
);
