import { expect, test } from 'vitest';
import type { IntNode } from '../nodes.js';
import { linearForm } from './linear-form.js';

const x: IntNode = { op: 'intVar', name: 'x' };
const integer = (value: number): IntNode => ({ op: 'int', value });

test('sums, negations and multiples are taken apart, and a term that cancels stays', () => {
  const size: IntNode = { op: 'abs', args: [x] };
  const inner: IntNode = { op: 'sum', args: [x, size, integer(2)] };
  const { terms, offset } = linearForm([
    [{ op: 'times', args: [integer(3), inner] }, 1],
    [{ op: 'neg', args: [size] }, 3],
  ]);
  expect([terms.get(x), terms.get(size), terms.size, offset]).toEqual([3, 0, 2, 6]);
});

test('a sum that is shared at every level is expanded once', () => {
  let doubled: IntNode = { op: 'sum', args: [x, integer(1)] };
  for (let level = 0; level < 40; level++) doubled = { op: 'sum', args: [doubled, doubled] };
  const { terms, offset } = linearForm([[doubled, 1]]);
  expect([terms.get(x), offset]).toEqual([2 ** 40, 2 ** 40]);
});
