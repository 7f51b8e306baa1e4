import { describe, expect, test } from 'vitest';
import { configure, fromJSON, type IntExpr, LimitError, ModelError } from '../../../index.js';
import { fromUVL, readUVL } from '../index.js';

const file = (group: string, features: string[], ...constraints: string[]): string =>
  [
    'features',
    ' R',
    `  ${group}`,
    ...features.map((line) => `   ${line}`),
    'constraints',
    ...constraints.map((line) => ` ${line}`),
  ].join('\n');
const valuesOf = (text: string, name: string, options = {}): unknown[] =>
  [...fromUVL(text, options).solutions()]
    .map((solution) => (solution as Record<string, unknown>)[name])
    .sort();

describe('numbers', () => {
  test('an Integer is a variable, and 0 unless it is selected', () => {
    const text = file('optional', ['Integer Seats'], 'Seats => Seats >= 2 & Seats <= 4');
    expect(valuesOf(text, 'Seats')).toEqual([0, 2, 3, 4]);
    const order = configure(fromUVL<{ Seats: IntExpr }>(text)).choose('Seats', 3);
    expect(order.why({ variable: 'features', include: 'Seats' })?.rules).toEqual([
      'Seats is 0 unless it is selected',
    ]);
  });

  test('bounds that hold only while a feature is selected are enough for a product', () => {
    const sides = [
      'Integer W {constraint W => W >= 1 & W <= 12}',
      'Integer H {constraint H => H >= 1 & H <= 12}',
    ];
    expect(valuesOf(file('optional', sides, 'W * H == 12'), 'W')).toEqual([1, 12, 2, 3, 4, 6]);
  });

  test('a bound under the premise of another feature holds only there', () => {
    const text = file('optional', ['A', 'Integer N'], 'N >= 0 & N <= 2', 'A => N <= 1');
    expect(valuesOf(text, 'N')).toEqual([0, 0, 0, 0, 1, 1, 2]);
  });

  test('a Real counts in units of its decimals, which a constraint on it needs', () => {
    const text = file('mandatory', ['Real Width'], 'Width > 0.1 + 0.2 & Width * 3 < 1');
    expect(valuesOf(text, 'Width', { decimals: 2 })).toEqual([31, 32, 33]);
    expect(() => fromUVL(text)).toThrow(/line 6.*"Width" is a Real.*option decimals/);
  });

  test('features whose values no constraint uses are read without options', () => {
    const text = file(
      'optional',
      ['Real A', 'String B', 'Integer "features"', 'Integer __proto__'],
      'A => B',
    );
    const { model, features } = readUVL(text);
    expect(model.count({ over: ['features'] })).toBe(3 * 4);
    expect([...features.values()].map(({ type, variable }) => [type, variable])).toEqual([
      [undefined, undefined],
      ['Real', undefined],
      ['String', 'B'],
      ['Integer', "features'"],
      ['Integer', '__proto__'],
    ]);
  });

  test('sum and avg also take the numbers themselves', () => {
    const text = file(
      'mandatory',
      ['Integer A cardinality [2]', 'Integer B'],
      'A >= 0 & B >= 0',
      'sum(A) == 3',
      'avg(A, B) == 2',
    );
    expect(valuesOf(text, 'B')).toEqual([3, 3, 3, 3]);
  });

  test('a number that a variable cannot reach is refused, not called impossible', () => {
    expect(() => fromUVL(file('mandatory', ['Integer Bytes'], 'Bytes > 8000000000'))).toThrow(LimitError);
    expect(() => fromUVL(file('mandatory', ['Real X'], 'X > 3'), { decimals: 9 })).toThrow(
      /line 6.*fewer decimals/,
    );
  });

  test.each([{ decimals: 10 }, { decimals: 0.5 }, { maxCopies: -1 }, { load: 'a.uvl' }, { copies: 2 }, null])(
    'the options %j are refused',
    (options) => expect(() => fromUVL('features\n R', options as never)).toThrow(ModelError),
  );
});

describe('strings', () => {
  test('a String is one of those mentioned, any other, or empty if it is not selected', () => {
    const text = file('optional', ['String Paint'], "Paint != 'red' | Paint == 'blue'");
    expect(valuesOf(text, 'Paint')).toEqual(['', '(other)', 'blue']);
  });

  test('the stand-in is no mentioned string', () => {
    expect(valuesOf(file('mandatory', ['String S'], "S != '(other)'"), 'S')).toEqual(['((other))']);
  });

  test('a mentioned empty string is open to a selected feature', () => {
    expect(fromUVL(file('optional', ['String S'], "S == ''")).count()).toBe(2);
  });

  test('unmentioned strings count once for each way to be equal or not', () => {
    const strings = ['String A', 'String B', 'String C', 'String D'];
    const linked = fromUVL(file('mandatory', strings, 'A == D | D == B | B == C | R'));
    // The fourth Bell number.
    expect(linked.count()).toBe(15);
    expect(fromJSON(JSON.stringify(linked)).count()).toBe(15);
    expect(fromUVL(file('mandatory', strings, 'A != B & B != C & A != C')).count()).toBe(1);
  });

  test('len counts characters, and equal strings are equally long', () => {
    const count = (constraint: string): number =>
      fromUVL(file('mandatory', ['String A', 'String B', 'String C'], constraint)).count();
    expect(count("A == '😀é' & len(A) == 2 & B == A & C == A")).toBe(1);
    expect(count('A == B & B == C & len(A) == 16 & len(C) == 16')).toBe(1);
    expect(count('A == B & B == C & len(A) == 16 & len(C) == 17')).toBe(0);
  });
});
