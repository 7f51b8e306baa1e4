import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { damage } from '../../configure/testing/damage.js';
import { configure, LimitError, ParseError, SetwiseError } from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { Dice } from '../../ir/testing/random-model.js';
import { fromUVL, readUVL } from './index.js';

const bike = readFileSync(new URL('fixtures/bike.uvl', import.meta.url), 'utf8');
const withConstraint = (constraint: string): string =>
  `features\n\tR\n\t\toptional\n\t\t\tA {n 2}\n\t\t\tB {n -3, x 0.5}\n\t\t\tC {n 5}\nconstraints\n\t${constraint}`;
const productsOf = (text: string): string[] =>
  [...fromUVL(text).solutions()].map(({ features }) => `${features}`).sort();

describe('what a file says', () => {
  test('the tree and its attributes', () => {
    const { namespace, root, features } = readUVL(bike);
    expect(namespace).toBe('Shop.Bikes');
    expect(root).toMatchObject({ name: 'Bike', parent: undefined, attributes: { abstract: true } });
    expect(root.groups.map(({ kind, min, max, features: { length } }) => [kind, min, max, length])).toEqual([
      ['mandatory', 1, 1, 1],
      ['optional', 0, 1, 1],
      ['cardinality', 1, 2, 3],
    ]);
    expect(features.get('Rack')?.attributes).toEqual({
      price: 40,
      tags: ['touring', 'city'],
      maker: { name: 'Müller', since: 1921 },
    });
    expect(features.get('Carbon 2.0')).toEqual({
      name: 'Carbon 2.0',
      parent: 'Frame',
      attributes: { price: 900 },
      groups: [],
    });
  });

  test('its products', () => {
    // Steel: 2 + 1 without lights and 3 × 3 with, and with a rack those 9 that have Rear or Bell.
    // Carbon leaves 40: Bell, holder, both, or lights alone in 3 ways.
    expect(fromUVL(bike).count()).toBe(12 + 9 + 6);
  });

  test('explanations cite the tree and the constraints in words', () => {
    const order = configure(fromUVL(bike)).include('features', 'Steel');
    expect(order.why({ variable: 'features', exclude: 'Carbon 2.0' })?.rules).toEqual([
      expect.stringMatching(/^Frame allows only one of Steel, "Carbon 2.0"$|^sum\(price\) <= 940$/),
    ]);
    expect(
      order
        .include('features', 'Rack')
        .exclude('features', 'Bell')
        .why({ variable: 'features', include: 'Lights' })?.rules,
    ).toEqual(['Rear is part of Lights', 'Rack => Rear | Bell']);
  });

  test.each<[string, (a: number, b: number, c: number) => unknown]>([
    ['A | B & !C', (a, b, c) => a || (b && !c)],
    ['A => B => C', (a, b, c) => !(!a || b) || c],
    ['A <=> B => C', (a, b, c) => !!a === !!(!b || c)],
    ['!(A |\n  B) /* c */ | !!C', (a, b, c) => !(a || b) || c],
    ['sum(n) > 2', (a, b, c) => 2 * a - 3 * b + 5 * c > 2],
    ['sum(B, n) != -3 & C', (_, b, c) => !b && c],
    ['A.n - B.n - C.n >= 0', (a, b, c) => 2 * a + 3 * b - 5 * c >= 0],
    ['B => 1 + 2 * (A.n + C.n) == 5.0', (a, b, c) => !b || (a && !c)],
    ['!A.n * C.n < 10', (a, _, c) => a && c],
  ])('%s', (constraint, holds) => {
    const expected = subsetsOf(['A', 'B', 'C']).filter((set) =>
      holds(+set.includes('A'), +set.includes('B'), +set.includes('C')),
    );
    expect(productsOf(withConstraint(constraint))).toEqual(expected.map((set) => `${['R', ...set]}`).sort());
  });

  test('any name works', () => {
    const { model, features } = readUVL(
      'features\n "or"\n  mandatory\n   __proto__ {__proto__ 1}\n   Boolean 64BIT\n   色\n   sum',
    );
    expect(model.solve().solution?.features).toEqual(['or', '__proto__', '64BIT', '色', 'sum']);
    expect(Object.entries(features.get('__proto__')!.attributes)).toEqual([['__proto__', 1]]);
  });
});

describe('files as people save them', () => {
  const summary = (input: string | Uint8Array): unknown => {
    const { model, root } = readUVL(input);
    return [model.ir, root];
  };
  test.each<[string, string | Uint8Array]>([
    ['a byte-order mark', Buffer.from(`\uFEFF${bike}`)],
    ['UTF-16', Buffer.from(`\uFEFF${bike}`, 'utf16le')],
    ['Windows-1252', Buffer.from(bike.replace('€', '\x80'), 'latin1')],
    ['CRLF', bike.replaceAll('\n', '\r\n')],
    ['CR', bike.replaceAll('\n', '\r')],
    ['spaces for tabs', bike.replaceAll('\t', '   ')],
    ['spaces on one line', bike.replace('\t\t\tBell', '            Bell')],
    ['blank lines and trailing spaces', bike.replaceAll('\n', ' \t\n\n  \n')],
    ['no final newline', bike.trimEnd()],
    ['a margin', bike.replaceAll(/^/gm, '\t\t')],
  ])('%s', (_, input) => expect(summary(input)).toEqual(summary(bike)));
});

describe('what is refused', () => {
  const tree = (lines: string): string => `features\n\tR\n${lines}`;
  test.each<[string, number, RegExp]>([
    ['', 1, /the file has no features/],
    ['<?xml version="1.0"?>', 1, /is this a UVL file/],
    ['imports\n\tother as o\nfeatures\n\tR', 1, /imports are not supported/],
    ['include\n\tFuzzy\nfeatures\n\tR', 2, /"Fuzzy" is no language level/],
    [tree('\t\toptional\n\t\t\tInteger size'), 4, /Integer features are not supported/],
    [tree('\t\toptional\n\t\t\tA cardinality [1..3]'), 4, /feature cardinalities are not supported/],
    [tree('\t\toptional\n\t\t\tTwo words'), 4, /needs double quotes/],
    [tree('\t\toptional\n\t\t\tR'), 4, /"R" is already a feature, on line 2/],
    [tree('\t\tA'), 3, /expected a group/],
    [tree('\tS'), 3, /one root feature/],
    [tree('\t\tor'), 3, /this group has no features/],
    [tree('\t\t[3..2]\n\t\t\tA'), 3, /reversed; write \[2..3\]/],
    [tree('\t\tor\n\t\t\t\tA\n\t\t\tB'), 5, /align it with line 4/],
    [tree('\t\tor\n\t\t\tA\n\t\t\t\tor\n\t\t\t\t\t\tB\n            C'), 7, /depends on the width of a tab/],
    [tree('\t\tor\n\t\t\tA {a 1\n\t\t\tB'), 5, /is the "{" on line 4 closed/],
    [tree('\t\tor\n\t\t\tA {a 1, a 2}'), 4, /"a" is given twice/],
    [tree('\t\tor\n\t\t\tA {price 1,299}'), 4, /the name of an attribute/],
    [tree('/* open'), 3, /comment is never closed/],
    [withConstraint('a => B'), 8, /no feature "a"; did you mean "A"/],
    [withConstraint('avg(n) < 3'), 8, /"avg" is not supported/],
    [withConstraint('A.n / 2 < 3'), 8, /division is not supported/],
    [withConstraint('A.n < 2.5'), 8, /"2.5" is not supported/],
    [withConstraint('sum(x) < 3'), 8, /the "x" of "B" is 0.5/],
    [withConstraint('sum(price) < 3'), 8, /attribute "price"; check its spelling/],
    [withConstraint("A.n == 'x'"), 8, /strings are not supported/],
    [withConstraint('A + B < 2'), 8, /expected a number/],
    [withConstraint('sum(n)'), 8, /expected a condition/],
    [withConstraint('A = B'), 8, /write == to compare/],
    [withConstraint('A =>\n\tB'), 8, /found the end of the line/],
  ])('%j', (text, line, message) => {
    expect(() => fromUVL(text)).toThrow(ParseError);
    expect(() => fromUVL(text)).toThrow(message);
    expect(() => fromUVL(text)).toThrow(`line ${line},`);
  });

  test.each([
    ['brackets', withConstraint(`${'('.repeat(100_000)}A`)],
    ['negations', withConstraint(`${'!'.repeat(100_000)}A`)],
    ['implications', withConstraint(`A${' => A'.repeat(100_000)}`)],
    ['attributes', `features\n\tR {a ${'['.repeat(100_000)}`],
    ['letters', `features\n\t${'色'.repeat(20_000_000)}`],
    ['symbols', `features\n\tR {a [${'1,'.repeat(2_000_000)}]}`],
  ])('too many %s', (_, text) => expect(() => fromUVL(text)).toThrow(LimitError));

  test('a long disjunction and a deep tree are ordinary', () => {
    expect(fromUVL(withConstraint(`A${' | B'.repeat(20_000)}`)).count()).toBe(6);
    const lines = Array.from({ length: 3001 }, (_, i) => ' '.repeat(i + 1) + (i % 2 ? 'optional' : `F${i}`));
    const deepest = configure(fromUVL(`features\n${lines.join('\n')}`)).include('features', 'F3000');
    expect(deepest.options('features').included).toHaveLength(1501);
  });

  test('damaged text gives a model that works, or a SetwiseError', () => {
    const dice = new Dice(3);
    const pieces = [
      '\n',
      '\t',
      ' ',
      '"',
      "'",
      '(',
      ']',
      '{',
      '/*',
      '.',
      '-',
      '*',
      '0',
      '9007199254740993',
      'or',
      '\0',
      '\ud800',
    ];
    const outcomes = { read: 0, refused: 0 };
    for (let round = 0; round < 2000; round++) {
      try {
        const model = fromUVL(damage(bike, pieces, dice));
        expect(configure(model).valid).toBe(model.solve().status === 'satisfied');
        outcomes.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(SetwiseError);
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
  });
});
