import { expect, it } from 'vitest';
import { model } from '../index.js';

const free = model().int('n');

it('notes a proof that rests on the range of an int without bounds', () => {
  const noted = { assumption: expect.stringContaining('"n" may have values beyond ±2147483646') };
  expect(free.maximize(({ n }) => n).solve()).toMatchObject({ status: 'optimal', ...noted });
  expect(free.require(({ n }) => n.gt(3e9)).solve()).toMatchObject({ status: 'unsatisfiable', ...noted });
});

it('notes nothing where the range plays no part', () => {
  const natural = free.require(({ n }) => n.ge(0));
  for (const m of [natural, natural.minimize(({ n }) => n), natural.require(({ n }) => n.lt(0))]) {
    expect(m.solve()).not.toHaveProperty('assumption');
  }
});
