import { type Domain, configure, model } from 'setwise';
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
