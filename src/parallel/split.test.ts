import { describe, expect, test } from 'vitest';
import { expectError } from '../builder/testing/errors.js';
import { fromJSON, LimitError, model, ModelError, type ModelJSON } from '../index.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { modelOf } from '../ir/testing/model-of.js';
import { randomModel } from '../ir/testing/random-model.js';
import { split } from './index.js';

const sorted = (solutions: unknown[]): string[] =>
  solutions.map((solution) => JSON.stringify(solution)).sort();
const solutionsOf = (parts: ModelJSON[]): string[] =>
  sorted(parts.flatMap((part) => [...fromJSON(JSON.stringify(part)).solutions()]));

describe('split', () => {
  test('the parts of random models hold each solution once', () => {
    for (let seed = 0; seed < 90; seed++) {
      const ir = randomModel(seed);
      const n = 1 + (seed % 9);
      const parts = split(modelOf(ir), n);
      expect(parts.length).toBeLessThanOrEqual(n);
      expect(solutionsOf(parts), `seed ${seed}`).toEqual(
        sorted(bruteForce(ir).map(({ solution }) => solution)),
      );
    }
  });

  test('cuts families, choices and named sets, down to single solutions', () => {
    const m = model()
      .choice('size', ['S', 'M', 'L'])
      .set('__proto__')
      .of(['L', 'ham'])
      .bools('flags', [1, 2]);
    for (const n of [1, 5, 48, 100]) {
      const parts = split(m, n);
      expect(parts).toHaveLength(Math.min(n, 3 * 4 * 4));
      expect(solutionsOf(parts)).toHaveLength(48);
      expect(new Set(solutionsOf(parts)).size).toBe(48);
    }
  });

  test('lists the parts in search order', () => {
    const m = model()
      .ints('x', 2)
      .within([[1, 3]])
      .branch(({ x }) => [x[1]], { value: 'largest' });
    expect(split(m, 3).map((part) => fromJSON<typeof m>(part).solve().solution?.x[1])).toEqual([3, 2, 1]);
  });

  test('cuts unbounded variables, and gives up on endless propagation', () => {
    expect(split(model().set('s'), 8)).toHaveLength(8);
    expect(split(model().int('i'), 8)).toHaveLength(8);
    const endless = model()
      .int('x')
      .int('y')
      .require(({ x, y }) => [x.lt(y), y.lt(x)]);
    expect(split(endless, 8)).toHaveLength(1);
  });

  test('refuses what is no model or no number of parts', () => {
    const m = model().bool('b');
    for (const n of [0, -1, 1.5, NaN, '2'])
      expectError(() => split(m, n as number), ModelError, 'number of parts');
    expectError(() => split(m, 1e9), LimitError, '10000');
    expectError(() => split(m.toJSON() as never, 2), ModelError, 'a model');
  });
});
