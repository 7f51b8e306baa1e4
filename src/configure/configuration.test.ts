import { freeze, produce } from 'immer';
import { describe, expect, test } from 'vitest';
import {
  type ChoiceExpr,
  configure,
  ifThenElse,
  LimitError,
  type Model,
  model,
  ModelError,
  sum,
} from '../index.js';
import { pigeons, pizza } from './testing/models.js';

const order = configure(pizza).choose('size', 'S').include('toppings', 'ham');

describe('choosing', () => {
  test('options and reasons follow from the choices', () => {
    expect(order.options('toppings')).toEqual({
      included: ['ham'],
      excluded: ['olive', 'pineapple'],
      open: [],
    });
    expect(order.why({ variable: 'toppings', exclude: 'olive' })).toEqual({
      choices: [
        { variable: 'size', value: 'S' },
        { variable: 'toppings', include: 'ham' },
      ],
      rules: ['small pizzas take one topping'],
    });
    expect(
      order.retract({ variable: 'size', value: 'S' }).why({ variable: 'toppings', exclude: 'olive' }),
    ).toBeUndefined();
  });

  test('a later choice on the same thing replaces the earlier', () => {
    expect(order.choose('size', 'L').exclude('toppings', 'ham').choices).toEqual([
      { variable: 'size', value: 'L' },
      { variable: 'toppings', exclude: 'ham' },
    ]);
    expect(order.exclude('size', 'S').options('size')).toEqual(['M', 'L']);
  });

  test('a configuration is a frozen value that a store can hold', () => {
    const store = freeze({ past: [order] }, true);
    const next = produce(store, (draft) => void draft.past.push(order.choose('size', 'M') as never));
    expect(next.past.map((one) => one.options('size'))).toEqual([['S'], ['M']]);
    expect([order, order.choices, order.choices[0]].every(Object.isFrozen)).toBe(true);
  });

  test('a conflict is a result', () => {
    const stuck = order.include('toppings', 'olive');
    expect(stuck.valid).toBe(false);
    expect(stuck.options()).toEqual({
      size: [],
      toppings: { included: [], excluded: ['ham', 'olive', 'pineapple'], open: [] },
    });
    expect(stuck.range(({ toppings }) => toppings.card())).toBeUndefined();
    expect(stuck.complete().status).toBe('unsatisfiable');
    expect([...stuck.repairs()].flat()).toEqual(expect.arrayContaining([...stuck.choices]));
  });

  test('members of families take an index', () => {
    const m = model()
      .ints('grid', [2, 2])
      .within([[1, 2]])
      .sets('teams', 2)
      .of(['a', 'b'])
      .require(({ grid, teams }) => [grid[0][1].ne(grid[1][0]), teams[0].disjointFrom(teams[1])]);
    const chosen = configure(m).choose('grid', 2, [0, 1]).include('teams', 'a', 1);
    expect(chosen.options('grid')).toEqual([
      [[[1, 2]], [[2, 2]]],
      [[[1, 1]], [[1, 2]]],
    ]);
    expect(chosen.why({ variable: 'teams', index: 0, exclude: 'a' })).toEqual({
      choices: [{ variable: 'teams', index: 1, include: 'a' }],
      rules: ['disjoint(teams[0], teams[1])'],
    });
  });

  test('any string is a name', () => {
    const m = model()
      .set('__proto__')
      .of(['constructor', '', '大 小'])
      .card(1)
      .choice('', ['__proto__', 'x']);
    const chosen = configure(m).include('__proto__', '').exclude('', 'x');
    expect(Object.entries(configure(m, JSON.stringify(chosen)).options())).toEqual([
      ['__proto__', { included: [''], excluded: ['constructor', '大 小'], open: [] }],
      ['', ['__proto__']],
    ]);
  });

  const loose = configure(pizza.bool('boxed').ints('cuts', 2) as Model);
  test.each<[() => unknown, RegExp]>([
    [() => loose.choose('crust', 'thin'), /choose\(\): "crust" is not declared; use one of \["size"/],
    [() => loose.choose('size', 'XL'), /"size" has no value "XL"; use one of \["S", "M", "L"\]/],
    [() => loose.choose('toppings', 'ham'), /"toppings" is a set; include or exclude/],
    [() => loose.include('size', 'S'), /"size" is not a set; choose a value/],
    [() => loose.choose('boxed', 1), /"boxed" takes true or false, not 1/],
    [() => loose.choose('cuts', 1), /"cuts" is a family; pick a member with an index below 2/],
    [() => loose.choose('cuts', 0.5, 0), /expected an integer/],
    [() => loose.choose('size', 'S', 0), /"size" is not a family/],
    [() => loose.options('crust'), /options\(\): "crust" is not declared/],
    [() => loose.options({ timeout: 1 } as never), /unknown option "timeout"/],
    [() => loose.why('olive' as never), /why\(\): expected an object/],
    [() => loose.range(({ toppings }) => toppings as never), /expected an integer/],
    [() => loose.repairs({ signal: AbortSignal.abort() } as never), /unknown option "signal"/],
    [
      () => loose.complete({ prefer: [{ variable: 'size', value: 'XL' }] }),
      /prefer\[0\]: "size" has no value/,
    ],
    [() => configure({} as Model), /configure\(\): expected a model/],
  ])('bad call %# names its cause', (call, message) => {
    expect(call).toThrow(ModelError);
    expect(call).toThrow(message);
  });
});

describe('explaining', () => {
  test('a model without a solution is explained by its rules, and no choice is blamed', () => {
    const m = pizza
      .rule('always small', ({ size }) => size.eq('S'))
      .rule('ham and olives', ({ toppings }) => toppings.supersetOf(['ham', 'olive']));
    const chosen = configure(m).choose('size', 'L');
    expect(chosen.conflict()).toEqual({
      choices: [],
      rules: ['small pizzas take one topping', 'always small', 'ham and olives'],
    });
    expect([...chosen.repairs()]).toEqual([]);
  });

  test('an unlabelled constraint is printed', () => {
    const none = configure(pizza).exclude('toppings', 'ham').exclude('toppings', 'olive');
    expect(none.why({ variable: 'toppings', include: 'pineapple' })?.rules).toEqual([
      expect.stringMatching(/card\(toppings\) >= 1/),
    ]);
  });

  test('the first of 2³⁰ repairs comes at once', () => {
    const m = model()
      .bools('b', [30, 2])
      .require(({ b }) => b.map(([x, y]) => x.and(y).not()));
    let all = configure(m);
    for (let i = 0; i < 60; i++) all = all.choose('b', true, [i >> 1, i & 1]);
    const [first, second] = all.repairs();
    expect([first.length, second.length]).toEqual([30, 30]);
    expect(first.reduce((rest, choice) => rest.retract(choice), all).valid).toBe(true);
  });
});

describe('prices', () => {
  test('the range over forty separate choices is the sum of their ranges', () => {
    const prices = Array.from({ length: 40 }, (_, i) => ({
      a: 1000 + 37 * i,
      b: 2500 - 11 * i,
      c: 1700 + ((i * i) % 1300),
    }));
    let m: Model = model().bool('express');
    for (const i of prices.keys()) m = m.choice(`part ${i}`, ['a', 'b', 'c']);
    const total = (pick: typeof Math.min): number =>
      prices.reduce((so, price) => so + pick(...Object.values(price)), 0);
    const range = configure(m).range((vars) =>
      sum([
        ifThenElse(vars.express as never, 999, 0),
        ...prices.map((price, i) => (vars[`part ${i}`] as never as ChoiceExpr).map(price)),
      ]),
    );
    expect(range).toEqual([total(Math.min), total(Math.max) + 999]);
  });

  test('a budget caps the range of its own sum', () => {
    const m = model()
      .set('s')
      .within([[1, 60]])
      .require(({ s }) => s.sum().lt(1000));
    expect(configure(m).range(({ s }) => s.sum().plus(5))).toEqual([5, 1004]);
    expect(configure(m).range(({ s }) => s.sum().neg())).toEqual([-999, 0]);
  });

  test('completing keeps the choices, then the preferences in order, then is cheapest', () => {
    const priced = pizza.minimize(({ size, toppings }) =>
      size.map({ S: 8, M: 10, L: 12 }).plus(toppings.sum({ ham: 2, olive: 1, pineapple: 3 })),
    );
    const withHam = configure(priced).include('toppings', 'ham');
    const [olive, small] = [
      { variable: 'toppings', include: 'olive' },
      { variable: 'size', value: 'S' },
    ] as const;
    expect(withHam.complete({ prefer: [olive, small] })).toMatchObject({
      status: 'optimal',
      solution: { size: 'M', toppings: ['ham', 'olive'] },
      objective: 13,
    });
    expect(withHam.complete({ prefer: [small, olive] }).solution).toEqual({ size: 'S', toppings: ['ham'] });
  });

  test('completing follows the search order of the model, and else adds as little as it can', () => {
    expect(configure(pizza.branch('size', { value: 'largest' })).complete().solution?.size).toBe('L');
    expect(configure(pizza).complete().solution?.toppings).toHaveLength(1);
  });
});

describe('limits', () => {
  const easy = configure(pigeons(14)).choose('crowded', false);
  const hard = easy.choose('crowded', true);

  test('a query that cannot finish is an error, and the solver stays usable', () => {
    const limit = { timeLimit: 20 };
    for (const ask of [
      () => hard.isValid(limit),
      () => hard.options(limit),
      () => hard.range(({ hole }) => hole[0], limit),
      () => hard.conflict(limit),
      () => hard.why({ variable: 'hole', index: 0, value: 1 }, limit),
      () => [...hard.repairs(limit)],
    ]) {
      expect(ask).toThrow(LimitError);
    }
    expect(hard.complete(limit).status).toBe('unknown');
    expect(easy.options('hole')[0]).toEqual([[1, 14]]);
  });

  test('the limit holds in a long propagation', () => {
    const m = model()
      .int('x')
      .int('y')
      .bool('b')
      .require(({ x, y, b }) => b.implies(x.lt(y).and(y.lt(x))));
    expect(configure(m).choose('b', true).complete({ timeLimit: 50 }).solution).toBeUndefined();
  });

  test('other queries are answered while one runs, until it is aborted', async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const running = hard.optionsAsync({ signal }).catch((error: unknown) => error);
    const completing = hard.completeAsync({ signal });
    expect(easy.choose('hole', 3, 0).options('hole')[0]).toEqual([[3, 3]]);
    expect(await easy.optionsAsync('crowded')).toEqual([false]);
    controller.abort();
    expect(await running).toMatchObject({ code: 'LIMIT_REACHED', message: expect.stringMatching(/aborted/) });
    expect((await completing).status).toBe('unknown');
  });

  test('the asynchronous forms give the same answers', async () => {
    const stuck = order.include('toppings', 'olive');
    const fact = { variable: 'toppings', exclude: 'olive' } as const;
    const repairs = [];
    for await (const repair of stuck.repairsAsync()) repairs.push(repair);
    expect(repairs).toEqual([...stuck.repairs()]);
    expect(await order.whyAsync(fact)).toEqual(order.why(fact));
    expect(await stuck.conflictAsync()).toEqual(stuck.conflict());
    expect(await stuck.isValidAsync()).toBe(false);
    expect(await configure(pizza).rangeAsync(({ toppings }) => toppings.card())).toEqual([1, 3]);
  });
});
