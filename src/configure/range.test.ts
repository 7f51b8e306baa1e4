import { afterEach, expect, test, vi } from 'vitest';
import { clock } from '../budget.js';
import { configure, LimitError, model, ModelError } from '../index.js';
import { subsetsOf } from '../ir/testing/brute-force.js';
import { Dice } from '../ir/testing/random-model.js';

afterEach(() => void vi.restoreAllMocks());

test('wherever range, least and most are cut short, their bounds enclose the answer', () => {
  const dice = new Dice(1);
  const items = dice.list(14, 14, () => ({ size: dice.int(5, 40), worth: dice.int(-30, 90) }));
  const total = (set: number[], key: 'size' | 'worth') => set.reduce((sum, e) => sum + items[e][key], 0);
  const worths = subsetsOf([...items.keys()])
    .filter((set) => total(set, 'size') >= 120 && total(set, 'size') <= 130)
    .map((set) => total(set, 'worth'));
  const [least, most] = [Math.min(...worths), Math.max(...worths)];
  const sack = model()
    .set('x')
    .within([[0, 13]])
    .require(({ x }) => [x.sum((e) => items[e].size).ge(120), x.sum((e) => items[e].size).le(130)]);
  let ticks = 0;
  vi.spyOn(clock, 'now').mockImplementation(() => ticks++);
  for (const [query, expected] of Object.entries({ range: [least, most], least: [least], most: [most] })) {
    const widths = new Set<number>();
    for (let timeLimit = 0, answer; answer === undefined; timeLimit += 3) {
      try {
        answer = configure(sack)[query as 'range'](({ x }) => x.sum((e) => items[e].worth), { timeLimit });
        expect([answer].flat()).toEqual(expected);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        const [low, high] = error.bounds!;
        for (const end of expected) expect([low <= end, end <= high]).toEqual([true, true]);
        widths.add(high - low);
      }
    }
    expect(widths.size).toBeGreaterThan(1);
  }
});

test('several variables are asked for and retracted by name', async () => {
  const order = configure(model().choice('__proto__', ['a', 'b']).bools('on', 2))
    .choose('__proto__', 'a')
    .choose('on', true, 0)
    .choose('on', false, 1);
  expect(order.options(['on'])).toEqual({ on: [[true], [false]] });
  expect(order.options([])).toEqual({});
  expect(Object.entries(await order.alternativesAsync(['__proto__']))).toEqual([['__proto__', ['a', 'b']]]);
  expect(order.retract('on').choices).toEqual([{ variable: '__proto__', value: 'a' }]);
  const unknown: string = 'off';
  expect(() => order.retract(unknown)).toThrow(/"off" is not declared/);
  expect(() => order.alternatives([unknown])).toThrow(/"off" is not declared/);
  expect(() => order.options([3 as never])).toThrow(ModelError);
});
