// Programs that the types must not block. None has a cast.
import {
  type Domain,
  type Family,
  type IntExpr,
  type Model,
  type SearchOptions,
  type SetExpr,
  allDifferent,
  domain,
  element,
  fromJSON,
  model,
  pairs,
  sum,
  table,
  union,
} from 'setwise';
import { expectType } from 'tsd';

declare const n: number;
declare const name: string;
declare const names: string[];
declare const ranges: number[][];
declare const pairsOfBounds: [number, number][];
declare const bounds: Domain;
declare const prices: Record<string, number>;
declare const options: SearchOptions;
declare const either: 1 | 5;

// Domains, names and sizes from run time
const m = model()
  .set('x')
  .within([[1, n]])
  .within(ranges)
  .within(pairsOfBounds)
  .within(bounds);
m.within([
  [n, n],
  [n + 2, 9],
])
  .within([[either, 3]])
  .within([[1, 2], ...pairsOfBounds]);
m.within(domain([3, 1]))
  .within(domain.normalize(ranges))
  .within(JSON.parse('[]'))
  .card(n, 2)
  .card(either, 3);
m.within(
  n
    ? [[1, 2]]
    : [
        [4, 5],
        [7, 8],
      ],
)
  .including(bounds)
  .subsetOf(name)
  .subsetOf(ranges)
  .on(name)
  .card(1);
m.partitionOf(...names)
  .unionOf(...names)
  .branch(names)
  .solutions({ over: names, ...options });
m.require(({ x }) => [x.eq(ranges), x.has(n), table([x.card(), n], ranges), union([x, bounds]).isEmpty()]);
// @ts-expect-error range [3, 2] is reversed
m.within([
  [n, n],
  [3, 2],
]);
// @ts-expect-error flat list
m.within(names.map(Number));

const menu = model().set('menu').of(names).contains(name).contains('ham').choice('size', ['S', 'M']);
menu.require((v) => [v.menu.has('ham'), v.menu.sum(prices).le(n), v.size.eq(name), v.size.in(names)]);
menu.minimize((v) => v.size.map((size) => size.length)).require((v) => table([v.size], [names]));
expectType<string[] | undefined>(menu.solve().solution?.menu);

// Reassignment in loops, whatever the focus
let chain = model().sets('xs', n).within(bounds).int('total');
for (let i = 0; i < n; i++) {
  chain = chain.require(({ xs, total }) => xs.at(i).card().le(total));
  chain = chain.on('xs').contains(i);
  chain = chain
    .bool(`b${i}`)
    .int(`n${i}`)
    .within([[0, i]])
    .set(name)
    .card(1);
}
if (n) chain = chain.minimize(({ total }) => total).branch('xs');
chain = chain.edit((draft) => draft.constraints.push(...m.ir.constraints));
expectType<number[][] | undefined>(chain.solve().solution?.xs);

// Declaring from data
let fresh = model();
for (const each of names) fresh = fresh.int(each).within([[0, 9]]);
fresh = fresh
  .require((v) => allDifferent(names.map((each) => v[each]!)))
  .minimize((v) => sum(Object.values(v)));
void fresh.solve().solution?.[name];

let stepwise = model();
for (const each of names) {
  stepwise = stepwise.set(each);
  if (n) stepwise = stepwise.card(n);
}
names.forEach((each) => (stepwise = stepwise.on(each).contains(1)));
stepwise.count();

let open: Model = model().int('total');
for (const each of names) {
  open = open.set(each);
  open = n ? open.of(names).contains('ham') : open.within([[1, 3]]).contains(2);
}
open.require((v) => [
  v.total!.eq(v[name]!.union(v.other!).card()),
  v.grid!.at(0).at(1).minus(v.total!).gt(0),
]);
open.require((v) => element([v.a!, v.b!], 0).has('ham'));

open.choice(name, names).require((v) => v.other!.has(v[name]!));

let parted: Model = model().set('x').partitionOf('a', 'b');
for (const each of names) parted = parted.set(each);
parted.count();

let typed: Model<Record<string, IntExpr>> = model();
for (const each of names) typed = typed.int(each);
expectType<Record<string, number> | undefined>(typed.solve().solution);

const mixed = model()
  .int(name)
  .set(`${name}s`)
  .of(['a'])
  .set('x')
  .bool(name + name);
mixed.require((v) => [v.x.has(1), v[name]!.eq(1)]);
names.reduce((sofar, each) => sofar.int(each), model()).count();

// Fragments
const small = <M extends Model<{ x: SetExpr }>>(base: M): M => base.require(({ x }) => x.card().le(2));
const sized = (base: Model<{ x: SetExpr }>) => base.int('size').require(({ x, size }) => x.card().eq(size));
const odd = <M extends Model<{ x: SetExpr }>>(base: M) => base.on('x').excludes(2).bool('flag');
const nonEmpty = <V extends { x: SetExpr }>(base: Model<V>) => base.require(({ x }) => x.isEmpty().not());
const distinct = (base: Model<{ xs: Family<SetExpr> }>) => base.require(({ xs }) => allDifferent(xs));
const hasHam = (base: Model<{ t: SetExpr<string> }>) => base.require(({ t }) => t.has('ham'));

const base = model().set('x').sets('xs', 3).set('t').of(['ham', 'egg']);
const piped = base.pipe(small).pipe(sized).pipe(odd).pipe(nonEmpty).pipe(distinct).pipe(hasHam);
expectType<{ x: number[]; xs: number[][]; t: ('ham' | 'egg')[]; size: number; flag: boolean } | undefined>(
  piped.solve().solution,
);
expectType<typeof base>(small(base));
base
  .on('x')
  .partitionOf('part')
  .pipe(small)
  .pipe((inline) => inline.set('part'))
  .card(1)
  .solve();
// @ts-expect-error is named as a part
base.on('x').partitionOf('part').pipe(sized).solve();
// @ts-expect-error 'x' is missing
model().set('y').pipe(sized);
// @ts-expect-error not assignable
model().int('x').pipe(small);

const overlap = <E extends string>(a: SetExpr<E>, b: SetExpr<E>, e: E) => a.intersect(b).has(e);
base.require(({ t }) => overlap(t, t, 'ham'));

// Families, under noUncheckedIndexedAccess too
model()
  .ints('row', 3)
  .ints('grid', [2, n])
  .ints('long', 5000)
  .require(({ row: [a, b], grid, long }) => [
    a.lt(b),
    grid[1].at(n).eq(long[0]),
    grid.at(n).map((cell, i) => cell.ne(long.at(i))),
    pairs(long).map(([left, right]) => left.le(right)),
  ]);

// Loading
const loaded = fromJSON(m.toJSON());
loaded
  .on('x')
  .card(1)
  .require((v) => v.x!.has(1))
  .solutions({ over: ['x'] });
expectType<{ x: number[] } | undefined>(fromJSON<typeof m>('{}').solve().solution);
expectType<{ n: number } | undefined>(fromJSON<{ n: IntExpr }>('{}').solve().solution);

// A library can export these with `declaration` on: every type in them has a public name.
export const exported = {
  piped,
  sized,
  odd,
  loaded,
  start: model(),
  result: piped.solve(),
  bounds: piped.propagate(),
};

let relayed = model();
for (const each of names) {
  const next = relayed.int(each);
  relayed = next;
}
function declareAll<V>(start: Model<V>, list: string[]) {
  let sofar = start;
  for (const each of list) sofar = sofar.int(each).within([[0, 1]]);
  return sofar;
}
declareAll(base, names).count();
const withSet = (start: Model, each: string) => start.set(each).within(bounds).card(1);
expectType<number[] | undefined>(base.pipe((start) => withSet(start, 'q')).solve().solution?.x);
