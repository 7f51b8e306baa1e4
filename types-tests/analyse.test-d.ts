import { type Choice, configure, type Domain, type Model, model, type Solution } from 'setwise';
import {
  audit,
  auditAsync,
  countExactly,
  countExactlyAsync,
  frequencies,
  frequenciesAsync,
  pairwise,
  pairwiseAsync,
  sample,
  sampleAsync,
} from 'setwise/analyse';
import { expectType } from 'tsd';

const bike = model()
  .choice('size', ['S', 'L'])
  .set('extras')
  .of(['bell', 'rack'])
  .set('cogs')
  .within([[11, 14]])
  .ints('spokes', 2)
  .within([[28, 32]])
  .bool('electric');
const order = configure(bike).choose('size', 'S');
const { signal } = new AbortController();

expectType<bigint>(countExactly(bike));
expectType<bigint>(countExactly(order, { over: ['size'], timeLimit: 100 }));
expectType<Promise<bigint>>(countExactlyAsync(order, { signal }));
// @ts-expect-error 'colour' is not declared
countExactly(bike, { over: ['colour'] });
// @ts-expect-error 'colour' is not declared
countExactly(order, { over: ['colour'] });
// @ts-expect-error 'signal'
countExactly(bike, { signal });
// @ts-expect-error 'seed'
countExactly(bike, { seed: 1 });
// @ts-expect-error not assignable
countExactly({});
// @ts-expect-error 'missing' is named as a part
countExactly(model().set('whole').partitionOf('missing'));

expectType<{
  size: Map<'S' | 'L', bigint>;
  extras: Map<'bell' | 'rack', bigint>;
  cogs: Map<number, bigint>;
  spokes: Map<number, bigint>[];
  electric: Map<boolean, bigint>;
}>(frequencies(order));
expectType<{ size: Map<'S' | 'L', bigint> }>(frequencies(bike, { over: ['size'] }));
expectType<Promise<{ electric: Map<boolean, bigint> }>>(frequenciesAsync(order, { over: ['electric'] }));

expectType<Solution<typeof bike>[]>(sample(bike, 3));
expectType<Solution<typeof bike>[]>(sample(order, 3, { seed: 1 }));
expectType<Domain[]>(sample(bike, 3, { sets: 'ranges' }).map(({ cogs }) => cogs));
expectType<Promise<{ size: 'S' | 'L' }[]>>(sampleAsync(order, 3, { over: ['size'], signal }));
// @ts-expect-error arguments
sample(bike);

expectType<Solution<typeof bike>[]>(pairwise(order));
expectType<{ size: 'S' | 'L'; electric: boolean }[]>(pairwise(bike, { over: ['size', 'electric'] }));
expectType<Promise<Solution<typeof bike>[]>>(pairwiseAsync(bike, { seed: 2, signal }));

expectType<Choice<typeof bike>[]>(audit(bike).dead);
expectType<Choice<typeof bike>[]>(audit(order).forced);
void auditAsync(bike, { signal }).then(({ redundant }) => expectType<string[]>(redundant));

declare const loaded: Model;
declare const names: string[];
expectType<bigint>(countExactly(loaded, { over: names }));
expectType<bigint>(countExactly(configure(loaded)));
expectType<Map<'S' | 'L', bigint> | undefined>(frequencies(bike, { over: names }).size);
