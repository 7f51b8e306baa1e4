// The builder's meaning.test.ts holds each of its operations to brute force. These are the rest, and wide values.
import { describe, expect, it } from 'vitest';
import { LimitError, isSolution, model } from '../index.js';
import { MAX_ELEMENT } from '../limits.js';
import { evaluate } from './evaluate.js';
import type { IntNode, Node } from './nodes.js';
import { printNode } from './print.js';

const int = (value: number): IntNode => ({ op: 'int', value });
const valueOf = (node: Node): unknown => evaluate(node, () => 0, new Map());

describe('evaluate', () => {
  it.each([
    [3, 33, 5_559_060_566_555_523],
    [-2, 3, -8],
    [0, 0, 1],
    [2, -1, 0],
    [-1, -3, -1],
    [1, 2e9, 1],
    [0, -1, undefined],
  ])('raises %i to %i', (base, exponent, expected) => {
    expect(valueOf({ op: 'pow', args: [int(base), int(exponent)] })).toBe(expected);
  });

  it('refuses to round', () => {
    expect(() => valueOf({ op: 'times', args: [int(2 ** 27), int(2 ** 26)] })).toThrow(LimitError);
    expect(() => valueOf({ op: 'pow', args: [int(2), int(2e9)] })).toThrow(LimitError);
  });

  it('works on sets as wide as the universe', () => {
    const m = model()
      .set('x')
      .set('y')
      .complementOf('x')
      .require(({ y }) =>
        y
          .card()
          .eq(2 * MAX_ELEMENT)
          .and(y.hull().minus(y).sum().eq(0)),
      );
    const rest = [
      [-MAX_ELEMENT, -1],
      [1, MAX_ELEMENT],
    ] as const;
    expect(isSolution(m, { x: [0], y: rest })).toBe(true);
    expect(isSolution(m, { x: [1], y: rest })).toBe(false);
  });
});

describe('check', () => {
  const m = model()
    .int('n')
    .within([[0, 2]])
    .set('t')
    .of(['ham'])
    .choice('c', ['a'])
    .minimize(({ n }) => n.div(n));
  const good = { n: 1, t: ['ham'], c: 'a' };

  it('is false outside a domain, and where the objective is undefined', () => {
    const changes = [{}, { n: 3 }, { n: 0 }, { t: ['a'] }, { t: ['egg'] }, { c: 'ham' }];
    const verdicts = changes.map((change) => isSolution(m, { ...good, ...change } as never));
    expect(verdicts).toEqual([true, false, false, false, false, false]);
  });
});

describe('printNode', () => {
  it('brackets what would be misread', () => {
    const sum: IntNode = { op: 'sum', args: [int(1), { op: 'neg', args: [int(-2)] }] };
    expect(printNode({ op: 'times', args: [int(3), { op: 'neg', args: [sum] }] })).toBe('3 * -(1 - (-2))');
  });

  it('stays short on a graph whose tree is huge', () => {
    let node = int(1);
    for (let i = 0; i < 200; i++) node = { op: 'times', args: [node, node] };
    expect(printNode(node, undefined, 100)).toMatch(/^.{100}…$/);
  });
});
