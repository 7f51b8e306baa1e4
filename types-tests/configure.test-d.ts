import {
  type Choice,
  type Configuration,
  type Domain,
  type Explanation,
  type Model,
  configure,
  fromJSON,
  model,
} from 'setwise';
import { fromUVL } from 'setwise/uvl';
import { expectType } from 'tsd';

declare const name: string;

const pizza = model().choice('size', ['S', 'M']).set('toppings').of(['ham', 'olive']).int('n').bool('boxed');
const order = configure(pizza).choose('size', 'S').include('toppings', 'ham').choose(name, name);

type Toppings = ('ham' | 'olive')[];
expectType<{ included: Toppings; excluded: Toppings; open: Toppings }>(order.options('toppings'));
expectType<('S' | 'M')[]>(order.options('size'));
expectType<Domain>(order.options().n);
expectType<boolean[]>(order.options().boxed);
expectType<Toppings | undefined>(order.complete().solution?.toppings);

const reason = order.why({ variable: 'toppings', exclude: 'olive' });
expectType<string[] | undefined>(reason?.rules);
for (const choice of reason?.choices ?? []) {
  expectType<'size' | 'toppings' | 'n' | 'boxed'>(choice.variable);
  if (choice.variable === 'size' && 'value' in choice) expectType<'S' | 'M'>(choice.value);
}

// @ts-expect-error 'L' is not one of the declared names
order.choose('size', 'L');
// @ts-expect-error 'crust' is not declared
order.options('crust');
// @ts-expect-error 'size' is a choice; use choose()
order.include('size', 'S');
// @ts-expect-error "egg"
order.why({ variable: 'toppings', exclude: 'egg' });
// @ts-expect-error 'part' is named as a part
configure(model().set('x').partitionOf('part'));

// Every query
expectType<[min: number, max: number] | undefined>(order.range(({ n, toppings }) => n.plus(toppings.card())));
expectType<Promise<('S' | 'M')[]>>(order.optionsAsync('size', { signal: AbortSignal.abort() }));
expectType<Explanation<typeof pizza> | undefined>(order.conflict({ timeLimit: 5 }));
for (const repair of order.repairs()) expectType<Choice<typeof pizza>[]>(repair);
expectType<number | undefined>(configure(pizza.minimize(({ n }) => n)).complete().objective);
order.complete({
  prefer: [
    { variable: 'size', value: 'M' },
    { variable: 'n', exclude: 3 },
  ],
});
// @ts-expect-error signal
order.conflict({ signal: AbortSignal.abort() });
// @ts-expect-error 'toppings' is a set of names; use include() or exclude()
order.choose('toppings', 'ham');
// @ts-expect-error 'egg' is not one of the declared names
order.exclude('toppings', 'egg');
// @ts-expect-error boolean
order.choose('boxed', 1);
// @ts-expect-error number
order.choose('n', 'S');
// @ts-expect-error 'a' is named as a part, but is not declared yet
configure(model().set('x').partitionOf('a'));

// Sets of integers, and families
const rota = configure(model().sets('teams', 3).ints('grid', [2, 2]));
expectType<{ included: number[]; excluded: number[]; open: number[] }[]>(rota.options('teams'));
expectType<{ included: Domain; excluded: Domain; open: Domain }[]>(rota.options({ sets: 'ranges' }).teams);
expectType<Domain[][]>(rota.include('teams', 4, 0).choose('grid', 7, [0, 1]).options('grid'));
rota.retract({ variable: 'teams', index: 0, include: 4 });
// @ts-expect-error Expected 3 arguments
rota.include('teams', 4);
// @ts-expect-error Expected 2 arguments
order.choose('size', 'S', 0);

// A store's state, and models known only at run time
let state: Configuration<typeof pizza> = configure(pizza, JSON.parse(name));
for (const choice of state.choices) state = state.retract(choice);
expectType<string[]>(configure(fromUVL(name)).include('features', name).options('features').open);
configure(fromJSON(name))
  .choose(name, 3)
  .include('any', 'thing', [0, 1])
  .why({ variable: name, value: true });

// Several variables, alternatives and the ends of a range
expectType<{ size: ('S' | 'M')[]; n: Domain }>(order.options(['size', 'n']));
expectType<('S' | 'M')[]>(order.alternatives('size'));
expectType<boolean[]>(order.alternatives().boxed);
expectType<Promise<{ boxed: boolean[] }>>(order.alternativesAsync(['boxed'], { timeLimit: 5 }));
expectType<('S' | 'M')[] | undefined>(order.options([name]).size);
expectType<number | undefined>(
  order
    .retract('size')
    .retract(name)
    .least(({ n }) => n),
);
expectType<Promise<number | undefined>>(order.mostAsync(({ n }) => n, { signal: AbortSignal.abort() }));
// @ts-expect-error 'crust' is not declared
order.alternatives('crust');
// @ts-expect-error 'crust' is not declared
order.options(['size', 'crust']);
// @ts-expect-error crust
order.retract('crust');

// The natural first attempts on a model built from data
declare const ids: string[];
let shop: Model = model();
for (const each of ids) shop = shop.choice(each, ids);
let basket = configure(shop);
const offered: string[] = basket.options(name);
for (const id of basket.alternatives(name)) basket = basket.choose(name, id);
basket.options(name).map((id) => id.toUpperCase());
expectType<boolean>(basket.options(name).includes(name) || basket.options(name).includes(true));
expectType<number>(basket.options(ids)[name]?.length ?? 0);
expectType<boolean>(basket.options(name).open.includes(name) && order.options(name).includes(offered[0]!));
expectType<string | number | boolean | undefined>(
  basket.choices.find((made) => made.variable === name)?.value,
);
for (const made of basket.choices) {
  if ('value' in made) basket.choose(made.variable, made.value);
  else if ('include' in made) basket.include(made.variable, made.include);
  else basket.exclude(made.variable, made.exclude);
}
void [
  basket.options(name) as boolean[],
  basket.options(name) as Domain,
  basket.options(name) as { open: string[] },
];
const listed = configure(model().choice(name, ids));
expectType<string[]>(listed.options(name));
expectType<string>(listed.choices[0]?.value ?? name);
