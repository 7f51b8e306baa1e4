import { describe, expect, it } from 'vitest';
import { expectError } from '../builder/testing/errors.js';
import { ModelError, model } from '../index.js';
import { readHint } from './hint.js';

const { ir } = model()
  .set('x')
  .within([[1, 5]])
  .ints('n', [2, 2])
  .within([
    [0, 1],
    [8, 9],
  ])
  .choices('c', 2, ['a', 'b'])
  .set('s')
  .of(['b'])
  .bool('toString');
const read = (hint: unknown): object => Object.fromEntries(readHint(ir, hint, 'hint'));

describe('readHint', () => {
  it('has a gap for whatever is not given', () => {
    const gap = undefined;
    expect(read({ n: [gap, [null, 8]], toString: true })).toEqual({
      x: [gap],
      n: [gap, gap, gap, 8],
      c: [gap, gap],
      s: [gap],
      toString: [true],
    });
  });

  it('fits values into their domains', () => {
    expect(
      read({
        x: [[4, 9]],
        n: [
          [-5, 4],
          [5, 100],
        ],
        c: ['gone', 'b'],
        s: ['a', 'b', 'gone'],
      }),
    ).toMatchObject({
      x: [[[4, 5]]],
      n: [0, 1, 8, 9],
      c: [undefined, 2],
      s: [[[2, 2]]],
    });
  });

  it.each<[unknown, ...string[]]>([
    [{ y: 1 }, '"y" is not declared', '"x"'],
    [{ n: [[0, 0]] }, '"n"', 'an array of 2'],
    [{ x: 3 }, '"x"', 'an array'],
    [{ x: ['a'] }, '"x"', 'an integer'],
    [{ c: [1, 2] }, '"c"', 'a string'],
    [{ toString: 1 }, 'true or false'],
    [new Map(), 'plain object'],
    [[], 'an object'],
  ])('refuses %j', (hint, ...words) => {
    expectError(() => read(hint), ModelError, ...words);
  });
});
