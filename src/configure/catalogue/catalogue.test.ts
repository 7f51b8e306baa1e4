import { describe, expect, test } from 'vitest';
import { Budget, finish } from '../../budget.js';
import { type BoolExpr, configure, ifThenElse, type IntExpr, model, sum, type VarsOf } from '../../index.js';
import { Dice } from '../../ir/testing/random-model.js';
import { Catalogue } from './catalogue.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 30) }, (_, seed) => seed + 1);
const PARTS = ['a', 'b', 'c'] as const;
const SOCKETS = ['AM4', 'AM5', 'LGA'];
type Part = (typeof PARTS)[number];
type Key = 'price' | 'size' | 'kind';
type Row = { id: string; price: number; size?: number; kind: number; socket: string; sockets: string[] };
type Product = Record<Part, Row> & { n: number };
type Vars = VarsOf<ReturnType<typeof declare>>;

/** An expression twice: for Setwise, and as plain arithmetic in which NaN is no value. */
interface Twin<Expression, Value> {
  build(vars: Vars): Expression;
  of(product: Product): Value;
}

const declare = (rows: Record<Part, Row[]>) =>
  model()
    .choice('a', rows.a)
    .choice('b', rows.b)
    .choice('c', rows.c)
    .int('n')
    .within([[0, 2]]);

function randomShop(dice: Dice) {
  // A long table has more prices than get a literal each.
  const isLong = (part: Part): boolean => part === 'a' && hasLong;
  const hasLong = dice.chance(40);
  const table = (part: Part): Row[] =>
    dice.list(isLong(part) ? 40 : 8, isLong(part) ? 45 : 9, (i) => ({
      id: dice.chance(20) ? `shared${i}` : `${part}${i}`,
      price: dice.int(1, isLong(part) ? 300 : 30),
      ...(dice.chance(92) && { size: dice.int(-2, 6) }),
      socket: dice.pick(SOCKETS),
      sockets: SOCKETS.filter((_, at) => at === i % 3 || dice.chance(40)),
      kind: dice.int(0, 2),
    }));
  const rows = { a: table('a'), b: table('b'), c: table('c') };
  const read = (part: Part, key: Key): Twin<IntExpr, number> => ({
    build: (v) => v[part].get(key),
    of: (product) => product[part][key] ?? NaN,
  });
  const integer = (depth: number): Twin<IntExpr, number> => {
    if (depth === 0) return read(dice.pick(PARTS), dice.pick(['price', 'size', 'size', 'kind'] as const));
    const [x, y] = [integer(depth - 1), integer(dice.int(0, depth - 1))];
    return dice.pick<Twin<IntExpr, number>>([
      { build: (v) => sum([x.build(v), y.build(v)]), of: (p) => x.of(p) + y.of(p) },
      { build: (v) => x.build(v).minus(y.build(v)), of: (p) => x.of(p) - y.of(p) },
      { build: (v) => x.build(v).times(y.build(v)), of: (p) => x.of(p) * y.of(p) + 0 },
      { build: (v) => x.build(v).times(v.n), of: (p) => x.of(p) * p.n + 0 },
      { build: (v) => x.build(v).times(-2), of: (p) => x.of(p) * -2 + 0 },
      { build: (v) => x.build(v).minus(y.build(v)).abs(), of: (p) => Math.abs(x.of(p) - y.of(p)) },
      {
        build: (v) => ifThenElse(x.build(v).ge(3), y.build(v), 4),
        of: (p) => (x.of(p) >= 3 ? y.of(p) : 4),
      },
    ]);
  };
  const condition = (depth: number): Twin<BoolExpr, boolean> => {
    if (depth === 0) {
      const [x, y] = [integer(dice.int(0, 1)), integer(dice.int(0, 1))];
      const [first, second] = [read(dice.pick(PARTS), 'kind'), read(dice.pick(PARTS), 'kind')];
      const [part, other] = [dice.pick(PARTS), dice.pick(PARTS)];
      const some = rows[part].filter(() => dice.chance(70)).map(({ id }) => id);
      return dice.pick<Twin<BoolExpr, boolean>>([
        { build: (v) => x.build(v).le(y.build(v)), of: (p) => x.of(p) <= y.of(p) },
        { build: (v) => x.build(v).gt(y.build(v)), of: (p) => x.of(p) > y.of(p) },
        { build: (v) => first.build(v).eq(second.build(v)), of: (p) => first.of(p) === second.of(p) },
        {
          build: (v) => v[part].get('socket').eq(v[other].get('socket')),
          of: (p) => p[part].socket === p[other].socket,
        },
        {
          build: (v) => v[other].get('sockets').has(v[part].get('socket')),
          of: (p) => p[other].sockets.includes(p[part].socket),
        },
        { build: (v) => v[part].in(some), of: (p) => some.includes(p[part].id) },
      ]);
    }
    const [x, y] = [condition(depth - 1), condition(0)];
    return dice.pick<Twin<BoolExpr, boolean>>([
      { build: (v) => x.build(v).implies(y.build(v)), of: (p) => !x.of(p) || y.of(p) },
      { build: (v) => x.build(v).or(y.build(v)), of: (p) => x.of(p) || y.of(p) },
      { build: (v) => x.build(v).not(), of: (p) => !x.of(p) },
    ]);
  };
  const rules = dice.list(1, 4, () => condition(dice.int(0, 1)));
  const products = rows.a.flatMap((a) =>
    rows.b.flatMap((b) => rows.c.flatMap((c) => [0, 1, 2].map((n): Product => ({ a, b, c, n })))),
  );
  return {
    rows,
    integer,
    m: declare(rows).require((v) => rules.map((rule) => rule.build(v))),
    products: products.filter((product) => rules.every((rule) => rule.of(product))),
  };
}

describe('on random catalogues', () => {
  test.each(SEEDS)('options, alternatives, least, most and complete equal brute force, seed %i', (seed) => {
    const dice = new Dice(seed);
    const { rows, integer, m, products } = randomShop(dice);
    const price = integer(2);
    let order = configure(m);
    let cheapest = configure(m.minimize(price.build));
    for (let turn = 0; turn < 4; turn++) {
      const left = (but?: Part): Product[] =>
        products.filter((product) =>
          order.choices.every((choice) => {
            if (choice.variable === but || choice.variable === 'n') return true;
            const { id } = product[choice.variable];
            return 'value' in choice ? id === choice.value : id !== choice.exclude;
          }),
        );
      const idsIn = (part: Part, some: Product[]): string[] =>
        rows[part].filter((row) => some.some((product) => product[part] === row)).map(({ id }) => id);
      const [options, alternatives] = [order.options(PARTS), order.alternatives(PARTS)];
      for (const part of PARTS) {
        expect(options[part]).toEqual(idsIn(part, left()));
        expect(alternatives[part]).toEqual(idsIn(part, left(part)));
      }
      const prices = left()
        .map(price.of)
        .filter((value) => !Number.isNaN(value));
      const [least, most] = prices.length > 0 ? [Math.min(...prices), Math.max(...prices)] : [];
      expect([order.least(price.build), order.most(price.build)]).toEqual([least, most]);
      const { objective, solution } = cheapest.complete();
      expect(objective).toBe(least);

      // Excluding the best row brings back those that it dominates.
      const part = dice.pick(PARTS);
      const isExcluded = dice.chance(65);
      const id = isExcluded && solution ? solution[part] : dice.pick(rows[part]).id;
      order = isExcluded ? order.exclude(part, id) : order.choose(part, id);
      cheapest = isExcluded ? cheapest.exclude(part, id) : cheapest.choose(part, id);
    }
  });
});

test('for the least price, only the rows that are cheaper or better than each other one stay', () => {
  const ids = Array.from({ length: 8 }, (_, i) => `psu${i}`);
  const column = (values: number[]) => new Map(values.map((value, i) => [ids[i], value]));
  const { ir } = model()
    .choice('psu', ids)
    .int('load')
    .within([[300, 900]])
    .require(({ psu, load }) => load.le(psu.map(column([400, 400, 500, 500, 600, 700, 700, 800]))))
    .minimize(({ psu }) => psu.map(column([50, 40, 60, 60, 95, 90, 99, 120])));
  const budget = new Budget();
  const catalogue = finish(Catalogue.of(ir, [ir.objective!], budget))!;
  const { dominance } = catalogue.reduction(() => false);
  const front = (...excluded: string[]) =>
    [...finish(dominance.front(catalogue.found.tables[0], new Set(excluded), budget))].sort();
  expect(front()).toEqual([1, 2, 5, 7]);
  expect(front('psu5')).toEqual([1, 2, 4, 6, 7]);
  // With the load at its lowest, the rule cannot fail.
  const reduced = catalogue.reduction(() => true);
  expect([...reduced.pins]).toEqual([['load', 300]]);
  expect(finish(reduced.dominance.front(catalogue.found.tables[0], new Set(), budget))).toEqual([1]);
});

test.each(SEEDS.slice(0, 12))(
  'a budget that is a variable changes no answer, chosen or not, seed %i',
  (seed) => {
    const dice = new Dice(seed);
    const { rows, integer, m, products } = randomShop(dice);
    const [cost, other] = [integer(1), integer(1)];
    const highest = dice.pick([15, 400, 1_000_000]);
    const start = configure(
      m
        .int('budget')
        .within([[-1000, highest]])
        .require((v) => cost.build(v).le(v.budget)),
    );
    const chosen = dice.int(0, 15);
    for (const [order, limit] of [
      [start, highest],
      [start.choose('budget', chosen), chosen],
      [start.exclude('budget', highest), highest - 1],
    ] as const) {
      const left = products.filter((product) => cost.of(product) <= limit);
      const options = order.options(PARTS);
      for (const part of PARTS) {
        const taken = new Set(left.map((product) => product[part]));
        expect(options[part]).toEqual(rows[part].filter((row) => taken.has(row)).map(({ id }) => id));
      }
      for (const { build, of } of [cost, other]) {
        const values = left.map(of).filter((value) => !Number.isNaN(value));
        expect(order.range(build)).toEqual(
          values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined,
        );
      }
    }
  },
);
