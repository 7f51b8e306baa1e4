// One model with rows, decimals, a family of choices, preferences and ranked objectives goes through every entry.
import { expect, it } from 'vitest';
import { configure, fromJSON, model, together, type VarsOf } from 'setwise';
import { countExactly } from 'setwise/analyse';
import { fromFlatZinc, toFlatZinc } from 'setwise/flatzinc';
import { countInWorkers, solveInWorkers, split } from 'setwise/parallel';

const dishes = [
  { id: 'soup', price: 4.5, minutes: 30, isHot: true },
  { id: 'salad', price: 4.5, minutes: 10, isHot: false },
  { id: 'stew', price: 9.99, minutes: 90, isHot: true },
];
const base = model().choices('courses', 2, dishes).sets('trays', 2).of(dishes).card(0, 2);
const cents = ({ courses }: VarsOf<typeof base>, i: 0 | 1) => courses[i].get('price', { decimals: 2 });
const menu = base
  .rule('served', ({ courses, trays }) => [0, 1].map((i) => trays[i].has(courses[i])))
  .rule('a hot main', ({ courses }) => courses[1].get('isHot'))
  .minimize((vars) => cents(vars, 0).plus(cents(vars, 1)))
  .prefer('side by side', ({ trays }) => [together(trays, 'soup', 'stew'), trays[0].has('stew')], 100)
  .thenMaximize(({ trays }) => trays[0].sum('minutes').plus(trays[1].sum('minutes')));

type Dish = (typeof dishes)[number];
const byRank = (a: number[], b: number[]): number => a[0] - b[0] || b[1] - a[1];
const traysWith = (dish: Dish): Dish[][] => dishes.map((other) => [...new Set([dish, other])]);

/** The objectives of every solution, the best first, without the solver. */
const outcomes = dishes
  .flatMap((starter) => dishes.filter(({ isHot }) => isHot).map((main) => [starter, main]))
  .flatMap(([starter, main]) =>
    traysWith(starter).flatMap((first) =>
      traysWith(main).map((second) => {
        const [soup, , stew] = dishes;
        const wishes = [
          [first, second].some((t) => t.includes(soup) && t.includes(stew)),
          first.includes(stew),
        ];
        const cost =
          Math.round(100 * (starter.price + main.price)) + 100 * wishes.filter((met) => !met).length;
        return [cost, [...first, ...second].reduce((sum, { minutes }) => sum + minutes, 0)];
      }),
    ),
  )
  .sort(byRank);
const [best] = outcomes;

it('is saved and opened', () => {
  const opened = fromJSON(JSON.stringify(menu));
  expect([opened.count(), opened.solve().objectives]).toEqual([outcomes.length, best]);
  expect(`${opened}`).toBe(`${menu}`);
});

it('is written as FlatZinc, with the same best plan', () => {
  const read = fromFlatZinc(toFlatZinc(menu));
  expect(read.count()).toBe(outcomes.length);
  // Names are numbered as declared. The best plan is soup twice, each time beside the stew.
  expect(read.solve().solution).toMatchObject({
    courses: [1, 1],
    trays: [
      [1, 3],
      [1, 3],
    ],
  });
  expect(best).toEqual([900, 240]);
});

it('is split', () => {
  const parts = split(menu, 5).map((part) => fromJSON(part));
  expect(parts.reduce((sum, part) => sum + part.count(), 0)).toBe(outcomes.length);
  expect(parts.map((part) => part.solve().objectives ?? [Infinity]).sort(byRank)[0]).toEqual(best);
});

it('is configured and counted', () => {
  expect(configure(menu).complete().objectives).toEqual(best);
  expect(countExactly(menu)).toBe(BigInt(outcomes.length));
});

it('is solved and counted in workers', async () => {
  const [result, count] = await Promise.all([
    solveInWorkers(menu, { workers: 1, hint: { courses: ['stew', 'stew'] } }),
    countInWorkers(menu, { workers: 1 }),
  ]);
  expect([count, result.objectives]).toEqual([outcomes.length, best]);
}, 60_000);
