import { describe, expect, it } from 'vitest';
import { InvalidDomain, domain, model } from '../index.js';
import { DOMAIN_CASES } from './testing/domain-cases.js';

function errorOf(action: () => unknown): InvalidDomain | undefined {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(InvalidDomain);
    return error as InvalidDomain;
  }
}

const within = (value: unknown, ofInteger = false) =>
  ofInteger
    ? model()
        .int('v')
        .within(value as number[][])
    : model()
        .set('v')
        .within(value as number[][]);

describe('a domain', () => {
  it('is accepted or refused as the table of the type tests says', () => {
    for (const { value, ofInteger, problem, mend = '' } of DOMAIN_CASES) {
      if (!problem) expect(within(value, ofInteger).ir.variables[0].domain).toEqual(value);
      else {
        const message = errorOf(() => within(value, ofInteger))?.message;
        for (const words of ['"v"', problem, mend]) expect(message, JSON.stringify(value)).toContain(words);
      }
    }
  });

  it('is refused with the offending range, and the corrected domain where there is one', () => {
    const fault = (text: string): string => {
      const error = errorOf(() => within(JSON.parse(text)));
      return JSON.stringify([error?.range, error?.corrected]);
    };
    expect(fault('[[0,0],[3,2]]')).toBe('[[3,2],[[0,0],[2,3]]]');
    expect(fault('[[4,5],[1,2]]')).toBe('[[1,2],[[1,2],[4,5]]]');
    expect(fault('[[0,2e9]]')).toBe('[[0,2000000000],[[0,1073741822]]]');
    expect(fault('[[0,0.5]]')).toBe('[[0,0.5],null]');
    expect(fault('[1,10]')).toBe('[[1,10],null]');
  });

  it.each([[[[0, NaN]]], [[[0, Infinity]]], [new Array(1e9)], [null], ['1..3'], [[[0n, 1n]]]])(
    'is refused for odd value %#',
    (value) => expect(errorOf(() => within(value))?.code).toBe('INVALID_DOMAIN'),
  );
});

describe('domain()', () => {
  it('takes any iterable of integers', () => {
    expect(domain(new Set([5, -0, 3, 4, -1, 9]))).toEqual([
      [-1, 0],
      [3, 5],
      [9, 9],
    ]);
    expect(domain(Int32Array.of(2, 2, 1))).toEqual([[1, 2]]);
    expect(domain([])).toEqual([]);
  });

  it('normalizes ranges', () => {
    expect(
      domain.normalize([
        [7, 9],
        [1, 2],
        [3, 4],
        [8, 8],
      ]),
    ).toEqual([
      [1, 4],
      [7, 9],
    ]);
  });

  it('refuses anything else', () => {
    expect(errorOf(() => domain([1.5]))?.message).toContain('1.5');
    expect(errorOf(() => domain([[1, 2]] as never))?.message).toContain('domain.normalize');
    expect(errorOf(() => domain('12' as never))?.message).toContain('iterable');
    expect(errorOf(() => domain.normalize([[3, 2]]))?.message).toContain('reversed');
  });
});
