import { type Choice, type Domain, type Model, type VarsOf, model } from 'setwise';
import { type Snapshot, type Store, createStore } from 'setwise/store';
import { integer } from 'setwise/text';
import { expectAssignable, expectType } from 'tsd';

type Range = readonly [min: number, max: number];

const pizza = model().choice('size', ['S', 'M']).set('toppings').of(['ham', 'olive']).ints('n', 2);
const price = (v: VarsOf<typeof pizza>) => v.toppings.card();
const store = createStore(pizza, { watch: { price, first: (v) => v.n.at(0) }, worker: true });
expectAssignable<Store<typeof pizza, 'price'>>(store);

const snapshot = store.getSnapshot();
expectType<Promise<typeof snapshot>>(store.settled());
expectType<Snapshot<typeof pizza, 'price' | 'first'>>(snapshot);
expectType<readonly Choice<typeof pizza>[]>(snapshot.choices);
expectType<readonly ('S' | 'M')[] | undefined>(snapshot.alternatives?.size);
expectType<readonly ('ham' | 'olive')[] | undefined>(snapshot.options?.toppings.open);
expectAssignable<Domain | undefined>(snapshot.options?.n[0]);
expectType<Range | undefined>(snapshot.ranges.price);
// @ts-expect-error 'weight'
void snapshot.ranges.weight;
// @ts-expect-error 'sort'
snapshot.options?.size.sort();

store.choose('n', 3, 1);
store.replace(snapshot.choices.filter(({ variable }) => variable !== 'size'));
// @ts-expect-error 'XL' is not one of the declared names
store.choose('size', 'XL');
// @ts-expect-error 'size' is a choice; use choose()
store.include('size', 'S');
// @ts-expect-error exclude
store.why({ variable: 'size', exclude: 'ham' });
// @ts-expect-error IntLike
createStore(pizza, { watch: { price: (v) => v.toppings } });
expectType<Promise<Choice<typeof pizza>[][]>>(store.repairs());
void store.complete().then(({ solution }) => expectType<'S' | 'M' | undefined>(solution?.size));

const some = createStore(pizza, { variables: ['size'] }).getSnapshot();
expectType<{ readonly size: readonly ('S' | 'M')[] } | undefined>(some.options);
// @ts-expect-error 'crust' is not declared
createStore(pizza, { variables: ['crust'] });

// Names that only the run time knows.
declare const name: string;
declare const loaded: Model;
let built = model();
built = built.choice(name, [{ id: name }]);

const fromLoop = createStore(built, { watch: { price: integer(name) }, variables: [name] });
const fromFile: Store<Model, 'price'> = createStore(loaded, { watch: { price: integer(name) } });
for (const id of fromLoop.getSnapshot().alternatives?.[name] ?? []) fromLoop.choose(name, id);
for (const id of fromFile.getSnapshot().options?.[name]?.open ?? []) fromFile.include(name, id);
for (const choice of fromFile.getSnapshot().choices) fromFile.retract(choice);
void fromLoop.why({ variable: name, exclude: name });

// A range that ignores some choices, and questions about other choices.
const free = createStore(pizza, { watch: { any: { value: (v) => v.toppings.card(), ignoring: ['size'] } } });
expectType<Range | undefined>(free.getSnapshot().ranges.any);
// @ts-expect-error crust
createStore(pizza, { watch: { any: { value: price, ignoring: ['crust'] } } });
expectType<Promise<boolean>>(store.isValid({ choices: [{ variable: 'size', value: 'S' }] }));
void store.options(['size'], { choices: [] }).then(({ size }) => expectType<('S' | 'M')[]>(size));
// @ts-expect-error 'crust' is not declared
void store.options(['crust']);
