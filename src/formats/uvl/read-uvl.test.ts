import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { damage } from '../../configure/testing/damage.js';
import { configure, LimitError, ParseError, SetwiseError } from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { Dice } from '../../ir/testing/random-model.js';
import { fromUVL, readUVL } from './index.js';

const read = (path: string): string => readFileSync(new URL(`fixtures/${path}`, import.meta.url), 'utf8');
const bike = read('bike.uvl');
const CAMPER = { decimals: 1, maxCopies: 2 };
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
    ['sum(n, B) != -3 & C', (_, b, c) => !b && c],
    ['A + B + C == 2', (a, b, c) => a + b + c === 2],
    ['A.n / 20 + B.x * 0.4 == 0.3', (a, b) => a && b],
    ['C.n / 2 == 2.5', (_, __, c) => c],
    ['C.n / A.n != 1', (a) => a],
    ['!(1 / (A.n + B.n) < 0)', (_, b) => !b],
    ['avg(n) == 0', (a, b, c) => !a && !b && !c],
    ['avg(n) == 4 / 3', (a, b, c) => a && b && c],
    ['floor(sum(n) / 2) == -2', (a, b, c) => !a && b && !c],
    ['ceil(B.x) + floor(-B.x) + ceil(A.n / 3) == 1', (a) => a],
    [
      'A.n * 1000003 / 999983 / 999979 / 999961 > C.n / 999959 / 999953 - B.x / 999931',
      (a, b, c) => b || (a && !c),
    ],
  ])('%s', (constraint, holds) => {
    const expected = subsetsOf(['A', 'B', 'C']).filter((set) =>
      holds(+set.includes('A'), +set.includes('B'), +set.includes('C')),
    );
    expect(productsOf(withConstraint(constraint))).toEqual(expected.map((set) => `${['R', ...set]}`).sort());
  });

  test('UVL’s order of arguments wins where both would do', () => {
    const text = 'features\n R\n  optional\n   A {B 1}\n   B {A 1}\nconstraints\n sum(A, B) == 1 & !A';
    expect(productsOf(text)).toEqual(['R,B']);
  });

  test('attributes keep digits that a JavaScript number loses', () => {
    const text =
      'features\n R\n  or\n   A {x 0.10000000000000000001}\n   B {x 0.1}\nconstraints\n sum(x) <= 0.1';
    expect(productsOf(text)).toEqual(['R,B']);
  });

  test('a label has one space for each gap', () => {
    const { constraints } = fromUVL(withConstraint('(A\t|  /* or */ B\n    &C) =>  !"A" // why')).ir;
    expect(constraints.at(-1)?.label).toBe('(A | B &C) => !"A"');
  });

  test('the readers can be given to map', () => {
    expect([bike, bike].map(fromUVL).map((model) => model.count())).toEqual([27, 27]);
  });

  test('any name works', () => {
    const { model, features } = readUVL(
      'features\n "or"\n  mandatory\n   __proto__ {__proto__ 1}\n   Boolean 64BIT\n   色\n   sum',
    );
    expect(model.solve().solution?.features).toEqual(['or', '__proto__', '64BIT', '色', 'sum']);
    expect(Object.entries(features.get('__proto__')!.attributes)).toEqual([['__proto__', 1]]);
  });
});

describe.each(['bike.uvl', 'camper.uvl'])('%s as people save it', (name) => {
  const summary = (save: (text: string) => string | Uint8Array): unknown => {
    const { model, root } = readUVL(save(read(name)), { ...CAMPER, load: (path) => save(read(path)) });
    return [model.ir, root];
  };
  test.each<[string, (text: string) => string | Uint8Array]>([
    ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['spaces for tabs', (text) => text.replaceAll('\t', '   ')],
    ['spaces on one line', (text) => text.replace('\t\t\tBell', '            Bell')],
    ['blank lines and trailing spaces', (text) => text.replaceAll('\n', ' \t\n\n  \n')],
    ['no final newline', (text) => text.trimEnd()],
    ['a margin', (text) => text.replaceAll(/^/gm, '\t\t')],
  ])('%s', (_, save) => expect(summary(save)).toEqual(summary((text) => text)));
});

describe('what is refused', () => {
  const tree = (lines: string): string => `features\n\tR\n${lines}`;
  test.each<[string, number, RegExp]>([
    ['', 1, /the file has no features/],
    ['<?xml version="1.0"?>', 1, /is this a UVL file/],
    ['include\n\tFuzzy\nfeatures\n\tR', 2, /"Fuzzy" is no language level/],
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
    [withConstraint('sum(price) < 3'), 8, /attribute "price"; check its spelling/],
    [withConstraint("A.n == 'x'"), 8, /expected a string/],
    [withConstraint('(A | B) + 1 < 2'), 8, /expected a number/],
    [withConstraint("A.n < 'x'"), 8, /strings are compared with == and !=/],
    [withConstraint('A.n => B'), 8, /the "n" of "A" is 2; compare it/],
    [withConstraint('A.m > 1'), 8, /"A" has no attribute "m"/],
    [withConstraint('max(n) < 3'), 8, /no function "max"/],
    [withConstraint('len(A) < 3'), 8, /expected a string/],
    [withConstraint('sum(n, D) < 3'), 8, /no feature "D"/],
    [withConstraint('sum(x, A) < 3'), 8, /from "A" down has an attribute "x"/],
    [withConstraint('sum(A, x) < 3'), 8, /from "A" down has an attribute "x"/],
    ['features\n\tR {n}\nconstraints\n\tsum(n) < 3', 4, /the "n" of "R" is true/],
    [tree('\t\tor\n\t\t\tA.B'), 4, /put a name with a dot in double quotes/],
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
    ['digits', withConstraint(`A.n < 0.${'3'.repeat(100_000)}`)],
    ['factors', withConstraint(`A.n${' * 1.0000001'.repeat(900)} < 3`)],
    ['symbols', `features\n\tR {a [${'1,'.repeat(2_000_000)}]}`],
  ])('too many %s', (_, text) => expect(() => fromUVL(text)).toThrow(LimitError));

  test('a long disjunction and a deep tree are ordinary', () => {
    expect(fromUVL(withConstraint(`A${' | B'.repeat(20_000)}`)).count()).toBe(6);
    const lines = Array.from({ length: 3001 }, (_, i) => ' '.repeat(i + 1) + (i % 2 ? 'optional' : `F${i}`));
    const deepest = configure(fromUVL(`features\n${lines.join('\n')}`)).include('features', 'F3000');
    expect(deepest.options('features').included).toHaveLength(1501);
  });

  test.each([
    ['bike.uvl', 1000],
    ['camper.uvl', 600],
  ])('%s, damaged, gives a model that works or a SetwiseError', (name, rounds) => {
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
    for (let round = 0; round < rounds; round++) {
      try {
        const model = fromUVL(damage(read(name), pieces, dice), { ...CAMPER, load: read });
        expect(configure(model).valid).toBe(model.solve().status === 'satisfied');
        outcomes.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(SetwiseError);
        outcomes.refused++;
      }
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(rounds / 30);
  });
});
