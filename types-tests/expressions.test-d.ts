import {
  type BoolExpr,
  type ChoiceExpr,
  type IntExpr,
  type SetExpr,
  all,
  allDifferent,
  allDisjoint,
  any,
  count,
  element,
  elementsAre,
  ifThenElse,
  intersection,
  max,
  model,
  pairs,
  selectDisjoint,
  selectUnion,
  sequence,
  setOf,
  sum,
  table,
  union,
} from 'setwise';
import { expectType } from 'tsd';

const m = model()
  .set('x')
  .int('n')
  .bool('b')
  .sets('xs', 3)
  .ints('grid', [2, 2])
  .choice('size', ['S', 'M'])
  .set('toppings')
  .of(['ham', 'olive'])
  .set('extras')
  .of(['olive', 'egg']);

m.require(({ x, n, b, xs, grid, size, toppings, extras }) => {
  expectType<SetExpr>(
    x
      .union(xs[0])
      .intersect([[1, 5]])
      .minus([])
      .complement()
      .hull(),
  );
  expectType<SetExpr<'ham' | 'olive' | 'egg'>>(toppings.union(extras));
  expectType<SetExpr<'ham'>>(toppings.intersect(['ham']));
  expectType<IntExpr>(
    x
      .card()
      .plus(x.sum())
      .minus(x.sum((e) => e * e))
      .times(x.sum({ 1: 5 })),
  );
  expectType<IntExpr>(toppings.sum({ ham: 2, olive: 1 }).plus(toppings.sum((name) => name.length)));
  expectType<IntExpr>(size.map({ S: 8, M: 10 }));
  expectType<IntExpr>(sum([grid, 3, count([b, true]), max(grid)]));
  expectType<IntExpr>(element([1, 2, n], n));
  expectType<BoolExpr>(element([b, true], 0));
  expectType<SetExpr>(element(xs, n));
  expectType<SetExpr>(union([x, [[1, 3]], []]));
  expectType<SetExpr>(selectUnion(xs, [[0, 1]]));
  expectType<SetExpr<'ham' | 'olive' | 'egg'>>(intersection([toppings, extras]));
  expectType<SetExpr>(setOf([n, 3]));
  expectType<SetExpr<'S' | 'M'>>(setOf([size]));
  expectType<IntExpr>(ifThenElse(b, 1, n));
  expectType<ChoiceExpr<'S' | 'M'>>(ifThenElse(b, 'S', size));
  expectType<SetExpr>(ifThenElse(b, x, [[1, 2]]));
  expectType<[SetExpr, SetExpr][]>(pairs(xs));

  // @ts-expect-error Argument of type 'IntExpr' is not assignable
  x.subsetOf(n);
  // @ts-expect-error Argument of type 'SetExpr<number, unknown>' is not assignable
  n.plus(x);
  // @ts-expect-error not assignable
  x.eq(toppings);
  // @ts-expect-error not assignable
  toppings.has(n);
  // @ts-expect-error Property 'card' does not exist on type 'IntExpr'
  n.card();
  // @ts-expect-error Property 'lt' does not exist
  size.lt('M');
  // @ts-expect-error 'this' context
  toppings.min();
  // @ts-expect-error 'this' context
  toppings.sum();
  // @ts-expect-error 'egg' is not one of the declared names
  toppings.has('egg');
  // @ts-expect-error 'XL' is not one of the declared names
  size.eq('XL');
  // @ts-expect-error 'XL' is not one of the declared names
  size.in(['S', 'XL']);
  // @ts-expect-error 'XL' is not one of the declared names
  table([size, n], [['XL', 1]]);
  // @ts-expect-error not assignable
  table([size, n], [['S']]);
  // @ts-expect-error 'olive' is missing
  toppings.sum({ ham: 2 });
  // @ts-expect-error 'M' is missing
  size.map({ S: 8 });
  // @ts-expect-error do not mix
  allDifferent([x, n]);
  // @ts-expect-error do not mix
  union([x, toppings]);
  // @ts-expect-error do not mix
  ifThenElse(b, 1, x);
  // @ts-expect-error integers do not belong here
  allDisjoint([n, n]);
  // @ts-expect-error sets of names do not belong here
  sequence([toppings]);
  // @ts-expect-error not assignable
  sum([b]);
  // @ts-expect-error not assignable
  elementsAre(toppings, [n]);

  return [
    x
      .has(n)
      .and(x.has(3))
      .or(n.in([[1, 2_000_000_000]])),
    [[toppings.has('ham'), extras.has(size), size.in(['S']), size.ne(size), toppings.lexLt(extras)]],
    all([any([b, false]), allDifferent(grid.flat()), allDifferent(xs), allDisjoint([toppings, extras])]),
    x.partitionOf([xs[0], [[1, 2]], [[4, 4]]]).and(x.partitionOf(xs)),
    elementsAre(x, grid[0]).implies(selectDisjoint(xs, x)),
    table(
      [size, n],
      [
        ['S', 1],
        ['M', 2],
      ],
    ),
  ];
});

// @ts-expect-error Type 'boolean' is not assignable
m.require(({ x, xs }) => x === xs[0]);
// @ts-expect-error 'void' is not assignable
m.require(({ b }) => {
  b.not();
});
// @ts-expect-error Type 'IntExpr' is not assignable
m.require(({ n }) => n);
// @ts-expect-error Type 'SetExpr<number, unknown>' is not assignable
m.minimize(({ x }) => x);
