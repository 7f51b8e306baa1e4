import { expectType } from 'tsd';
import {
  type AnyExpr,
  type BoolExpr,
  type ChoiceExpr,
  type IntExpr,
  type Model,
  type SetExpr,
  type VarsOf,
  configure,
  element,
  model,
  sum,
  union,
} from 'setwise';
import { condition, integer } from 'setwise/text';

interface Cooler {
  id: string;
  sockets: string[];
  height?: number | null;
  quiet: boolean;
  photo: { url: string };
}
declare const coolers: Cooler[];
declare const key: string;

const pc = model()
  .choice('cpu', [
    { id: 'r5', socket: 'AM4', price: 99.9 },
    { id: 'r7', socket: 'AM5', price: 329.99, watts: 105 },
  ])
  .choice('cooler', coolers)
  .choice('colour', ['red', 'blue'])
  .choices('spares', 2, coolers)
  .set('stock')
  .of(coolers)
  .partitionOf('boxes')
  .sets('boxes', 2);
declare const v: VarsOf<typeof pc>;

expectType<'r5' | 'r7' | undefined>(pc.solve().solution?.cpu);
expectType<IntExpr>(v.cpu.get('price', { decimals: 2 }));
expectType<IntExpr>(v.cpu.get('watts'));
expectType<ChoiceExpr<'AM4' | 'AM5'>>(v.cpu.get('socket'));
expectType<SetExpr<string>>(v.cooler.get('sockets'));
expectType<BoolExpr>(v.cooler.get('quiet'));
expectType<IntExpr>(v.spares[1].get('height'));
expectType<IntExpr>(element(v.spares, 0).get('height'));
expectType<IntExpr>(v.boxes[0].union(v.stock).sum('height'));
expectType<IntExpr>(union(v.boxes).sum('height'));
expectType<AnyExpr>(v.cpu.get(key));
expectType<BoolExpr>(v.cooler.get('sockets').has(v.cpu.get('socket')));
// @ts-expect-error 'prise' is not an attribute
v.cpu.get('prise');
// @ts-expect-error 'photo' is not an attribute
v.cooler.get('photo');
// @ts-expect-error "AM6"
v.cpu.get('socket').eq('AM6');
// @ts-expect-error declare it with rows
v.colour.get('price');
// @ts-expect-error 'quiet' is not a numeric attribute
v.stock.sum('quiet');
// @ts-expect-error readonly id: string
model().choice('c', [{ name: 'a' }]);
const unnamed = model().set('s');
// @ts-expect-error not assignable to type 'string'
unnamed.of([{ id: 1 }]);

// A fragment needs to know nothing of the rows, or only the keys that it reads.
pc.pipe((m: Model<{ cpu: ChoiceExpr; stock: SetExpr<string> }>) =>
  m.require(({ cpu, stock }) => stock.has(cpu)),
);
pc.pipe((m: Model<{ cpu: ChoiceExpr<string, { price: number }> }>) =>
  m.minimize(({ cpu }) => cpu.get('price')),
);

// From data: the categories differ in their keys, as in an imported JSON file.
declare const categories: (
  | { name: string; rows: { id: string; price: number; socket: string }[] }
  | { name: string; rows: { id: string; price: number; sizes: string[] }[] }
)[];
declare const prices: Record<string, number>;
declare const stock: Map<string, number>;

let shop = model();
for (const { name, rows } of categories) shop = shop.choice(name, rows);
shop = shop.rule('fits', condition('cpu.socket = board.socket'));
shop.require((vars) => [
  vars[key]!.get(key).le(5),
  vars[key]!.get(key).eq('AM5'),
  vars[key]!.get(key).has(vars[key]!.get('socket')),
  vars[key]!.sum(key, { decimals: 2 }).le(5),
  vars[key]!.map((id) => prices[id]).le(5),
  vars[key]!.map((id) => stock.get(id)).le(5),
  vars[key]!.map((id) => id.length).le(5),
  vars[key]!.map(prices).le(5),
  vars[key]!.map(stock).le(5),
  vars[key]!.map((member) => member.card().le(5)),
]);
shop.minimize((vars) => sum(categories.map(({ name }) => vars[name]!.get('price', { decimals: 2 }))));
const order = configure(shop).choose(key, 'r7');
order.range(integer('cpu.price', { decimals: 2 }));

const reduced = categories.reduce<Model>((m, { name, rows }) => m.choice(name, rows), model());
reduced.minimize((vars) => vars[key]!.get('price'));

declare const loose: { id: string; [key: string]: unknown }[];
model()
  .choice(key, loose)
  .require((vars) => vars[key]!.get('socket').eq('AM5'));
model()
  .set('s')
  .of(loose)
  .minimize(({ s }) => s.sum('price'));

pc.prefer('cheap', condition('cpu.price < 100')).minimize(integer('cpu.watts'));
// @ts-expect-error IntExpr
pc.require(integer('cpu.watts'));
// @ts-expect-error BoolExpr
pc.minimize(condition('cooler.quiet'));
