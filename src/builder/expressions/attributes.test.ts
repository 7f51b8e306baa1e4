import { describe, expect, it } from 'vitest';
import {
  type BoolExpr,
  ModelError,
  type VarsOf,
  element,
  fromJSON,
  ifThenElse,
  isSolution,
  model,
  union,
} from '../../index.js';
import { subsetsOf } from '../../ir/testing/brute-force.js';
import { Dice } from '../../ir/testing/random-model.js';
import { condition } from '../../text/index.js';
import { total } from '../testing/brute-force.js';
import { type Part, centsOf, randomParts } from '../testing/catalogue.js';
import { expectError } from '../testing/errors.js';

const shop = (as: Part[], bs: Part[], xs: Part[]) => model().choice('a', as).choice('b', bs).set('x').of(xs);
type Vars = VarsOf<ReturnType<typeof shop>>;
const CENTS = { decimals: 2 };
const both = <A, B>(a: A | undefined, b: B | undefined, holds: (a: A, b: B) => boolean): boolean =>
  a !== undefined && b !== undefined && holds(a, b);
const centsIn = (parts: Part[]): number => total(parts.map((part) => centsOf(part) ?? 0));

// prettier-ignore
const RULES: [text: string, (v: Vars) => BoolExpr, (a: Part, b: Part, x: Part[]) => boolean][] = [
  ['a.socket == b.socket', (v) => v.a.get('socket').eq(v.b.get('socket')), (a, b) => both(a.socket, b.socket, (p, q) => p === q)],
  ['a.socket != b.socket', (v) => v.a.get('socket').ne(v.b.get('socket')), (a, b) => both(a.socket, b.socket, (p, q) => p !== q)],
  ['a.socket not in b.fits', (v) => v.b.get('fits').has(v.a.get('socket')).not(), (a, b) => !both(a.socket, b.fits, (p, q) => q.includes(p))],
  ['a.socket in b.fits', (v) => v.b.get('fits').has(v.a.get('socket')), (a, b) => both(a.socket, b.fits, (p, q) => q.includes(p))],
  ['a.fits subset of b.fits', (v) => v.a.get('fits').subsetOf(v.b.get('fits')), (a, b) => both(a.fits, b.fits, (p, q) => p.every((s) => q.includes(s)))],
  ['card(a.fits) > b.watts', (v) => v.a.get('fits').card().gt(v.b.get('watts')), (a, b) => both(a.fits, b.watts, (p, q) => p.length > q)],
  ['a.quiet || !b.quiet', (v) => v.a.get('quiet').or(v.b.get('quiet').not()), (a, b) => !!a.quiet || !b.quiet],
  ['sum(x.watts) <= a.watts', (v) => v.x.sum('watts').le(v.a.get('watts')), (a, _, x) => total(x.map((part) => part.watts ?? 0)) <= (a.watts ?? -1)],
  ['a.price + sum(x.price) <= 4.50', (v) => v.a.get('price', CENTS).plus(v.x.sum('price', CENTS)).le(450), (a, _, x) => (centsOf(a) ?? Infinity) + centsIn(x) <= 450],
  ['b.watts * a.price > b.price - 0.005', (v) => v.a.get('price', CENTS).times(v.b.get('watts')).ge(v.b.get('price', CENTS)), (a, b) => (centsOf(a) ?? NaN) * (b.watts ?? NaN) >= (centsOf(b) ?? NaN)],
  ['ifThenElse(a.quiet, a, b).watts < 2', (v) => ifThenElse(v.a.get('quiet'), v.a, v.b).get('watts').lt(2), (a, b) => ((a.quiet ? a : b).watts ?? 2) < 2],
];

describe('attributes', () => {
  it.each(RULES)('equal brute force on random catalogues: %s', (text, rule, holds) => {
    for (let seed = 0; seed < 12; seed++) {
      const dice = new Dice(seed);
      const [as, bs, xs] = ['a', 'b', 'x'].map((prefix) => randomParts(dice, prefix));
      const base = shop(as, bs, xs);
      const keyOf = (a: string, b: string, x: string[]): string => `${a} ${b} ${x}`;
      const expected = as.flatMap((a) =>
        bs.flatMap((b) =>
          subsetsOf(xs)
            .filter((x) => holds(a, b, x))
            .map((x) =>
              keyOf(
                a.id,
                b.id,
                x.map(({ id }) => id),
              ),
            ),
        ),
      );
      const built = base.require(rule);
      const printed = built.toString().split('\n').slice(3).join('\n').replace('require ', '');
      const models = [
        built,
        fromJSON<typeof built>(JSON.stringify(built)),
        base.require(condition(text)),
        base.require(condition(printed)),
      ];
      for (const m of models) {
        const solutions = [...m.solutions()];
        expect(solutions.map(({ a, b, x }) => keyOf(a, b, x)).sort(), `seed ${seed}`).toEqual(
          expected.sort(),
        );
        expect(solutions.slice(0, 3).every((solution) => isSolution(m, solution))).toBe(true);
      }
    }
  });

  const teas = [
    { id: 'green', price: 2.5, from: 'Japan', tags: ['mild'], loose: true },
    { id: 'black', price: 19.99, from: 'India', tags: [], loose: false },
  ];
  const m = model().choice('tea', teas).set('extras').of(teas);

  it('print by their keys, with amounts in whole units', () => {
    const lines = m
      .require(({ tea, extras }) => [
        tea.get('from').eq('Japan').and(tea.get('loose')),
        tea.get('tags').has('mild'),
        tea.get('price', CENTS).times(2).plus(extras.sum('price', CENTS)).minus(5).le(99990),
      ])
      .minimize(({ tea }) => tea.get('price', CENTS))
      .toString();
    expect(lines.split('\n')).toEqual([
      'choice tea of {"green", "black"} with price, from, tags, loose',
      'set extras of {"green", "black"} with price, from, tags, loose',
      'require tea.from = "Japan" and tea.loose',
      'require "mild" in tea.tags',
      'require tea.price * 2 + sum(extras.price) - 0.05 <= 999.90',
      'minimize tea.price * 100',
    ]);
  });

  it('reach the members of families, the parts of a whole, and what is made of them', () => {
    const split = model()
      .set('all')
      .of(teas)
      .equals(['green', 'black'])
      .partitionOf('bags')
      .sets('bags', 2)
      .choices('cups', 2, teas);
    expect(split.maximize(({ bags }) => bags[1].sum('price', CENTS)).solve().objective).toBe(2249);
    expect(
      split.minimize(({ bags }) => union(bags).minus(['green']).sum('price', CENTS)).solve().objective,
    ).toBe(1999);
    expect(split.maximize(({ cups }) => element(cups, 1).get('price', CENTS)).solve().objective).toBe(1999);
  });

  it('follow a second of(), whether or not the set is constrained by then', () => {
    for (const start of [m, m.card(0, 2)]) {
      const narrowed = start
        .of([{ id: 'green', grams: 50 }])
        .maximize(({ extras }) => extras.sum('price', CENTS).plus(extras.sum('grams')));
      expect(fromJSON(narrowed.toJSON()).solve().objective).toBe(300);
    }
  });

  it.each([
    [19.99, 2, 1999],
    [0.1 + 0.2, 1, 3],
    [1.005, 3, 1005],
    [-0.07, 2, -7],
    [1e-7, 7, 1],
    [100.1 - 100, 1, 1],
    [3, 2, 300],
    [12345678901234.56, 2, 1234567890123456],
  ])('count %d with %i decimals as %i', (n, decimals, units) => {
    const one = model()
      .choice('c', [{ id: 'a', n }])
      .require(({ c }) => c.get('n', { decimals }).eq(units));
    expect(isSolution(one, { c: 'a' })).toBe(true);
  });

  it('take __proto__ as an ordinary key, pass over what is no attribute, and keep nothing of the rows', () => {
    const rows: { id: string; __proto__: number; tags: string[] }[] = JSON.parse(
      '[{"id": "__proto__", "__proto__": 5, "tags": ["t"], "photo": {}}, {"id": "b", "__proto__": 7, "tags": null, "sizes": [1]}]',
    );
    const odd = model()
      .choice('c', rows)
      .maximize(({ c }) => c.get('__proto__'));
    rows[0].tags.push('later');
    expect(odd.ir.variables[0].attributes?.map(({ key }) => key)).toEqual(['__proto__', 'tags']);
    expect(JSON.stringify(odd)).not.toContain('later');
    expect(fromJSON(JSON.stringify(odd.edit(() => {}))).solve().objective).toBe(7);
  });

  it.each<[unknown[], ...string[]]>([
    [[{ id: 'a' }, { name: 'b' }], 'row 1 has no "id"', '"name"'],
    [[{ id: 7 }], '"id" of row 0 is 7'],
    [[{ id: 'a' }, 'b'], 'row 1 is "b"'],
    [[{ id: 'a' }, { id: 'b' }, { id: 'a' }], 'rows 0 and 2', '"id" "a"'],
    [
      [
        { id: 'a', n: 1 },
        { id: 'b', n: '2' },
      ],
      '"n" is a number in row "a", but "2" in row "b"',
    ],
    [
      [
        { id: 'a', n: {} },
        { id: 'b', n: 2 },
      ],
      '"n" is a number in row "b"',
      'row "a"',
    ],
    [
      [
        { id: 'a', n: ['x'] },
        { id: 'b', n: ['x', 1] },
      ],
      '"n" is an array of strings',
      'row "b"',
    ],
    [[{ id: 'a', n: NaN }], '"n" is NaN in row "a"'],
    [[{ id: 'a', n: Infinity }], '"n" is Infinity in row "a"'],
  ])('refuse the rows %j', (rows, ...words) => {
    expectError(() => model().choice('c', rows as never), ModelError, '"c"', ...words);
    expectError(
      () =>
        model()
          .set('c')
          .of(rows as never),
      ModelError,
      '"c"',
      ...words,
    );
  });

  it.each<[(v: VarsOf<typeof m>) => unknown, ...string[]]>([
    [(v) => v.tea.get('prise' as 'price'), 'tea', '"prise"', 'did you mean "price"?'],
    [(v) => v.tea.get('price'), '"price" is 2.5 in row "green"', '{ decimals: 2 }'],
    [(v) => v.extras.sum('price', { decimals: 1 }), '19.99 in row "black"', '{ decimals: 2 }'],
    [(v) => v.tea.get('price', { decimals: 15 }), 'row "black"', '2⁵³'],
    [(v) => v.tea.get('price', { decimals: 1.5 }), 'decimals', '1.5'],
    [(v) => v.tea.get('price', { decimal: 2 } as never), '"decimal"'],
    [(v) => v.tea.get('from', CENTS), 'only numbers have decimals'],
    [(v) => v.extras.sum('from' as 'price'), '"Japan" in row "green"', 'only numbers can be summed'],
    [(v) => v.tea.get('from').get('price'), 'tea.from', 'declare it with rows'],
    [(v) => v.tea.get('from').eq('japan'), 'did you mean "Japan"?'],
    [(v) => v.tea.map({ green: 'AM4' } as never), '"AM4"', 'get(key)'],
  ])('refuse %s', (use, ...words) => {
    expectError(() => m.require(use as never), ModelError, ...words);
  });

  it('refuse rows that share an id and disagree', () => {
    const other = m.set('more').of([{ id: 'green', price: 3 }]);
    expectError(
      () => other.minimize((v) => v.extras.union(v.more).sum('price', CENTS)),
      ModelError,
      'both 2.5 and 3',
      '"green"',
    );
  });

  it('refuse an edit of the rows that their expressions do not follow', () => {
    const saved = JSON.stringify(m.minimize(({ tea }) => tea.get('price', CENTS)));
    expectError(() => fromJSON(saved.replace('19.99', '0.99')), ModelError, 'tea.price', 'no longer agrees');
  });
});
