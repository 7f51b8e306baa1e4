import { expect, it, vi } from 'vitest';
import { ModelError, configure, count, isSolution, model } from '../index.js';
import { expectError } from './testing/errors.js';

it('takes a model from another copy of the package, and names the cause for an expression', async () => {
  vi.resetModules();
  const other = await import('../index.js');
  expect(other.model).not.toBe(model);
  const m = other
    .model()
    .bools('b', 2)
    .require(({ b }) => b[0].xor(b[1]));
  expect(isSolution(m, { b: [true, false] })).toBe(true);
  expect(configure(m).range(({ b }) => count(b))).toEqual([1, 1]);
  expectError(() => m.require(({ b }) => count(b).eq(1)), ModelError, 'another copy of Setwise', 'require()');
});
