import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  type Family,
  type Model,
  ModelError,
  type SetExpr,
  any,
  fromJSON,
  isSolution,
  model,
  together,
  violations,
} from '../../index.js';
import { objectivesOf } from '../../ir/objectives.js';
import { readAssignment } from '../../ir/satisfies.js';
import { Dice } from '../../ir/testing/random-model.js';
import { total } from '../testing/brute-force.js';
import { expectError } from '../testing/errors.js';

const guests = ['a', 'b', 'c', 'd'];
const seating = model().set('guests').of(guests).equals(guests).partitionOf('tables').sets('tables', 2);
/** Every way to seat them, with each guest's table. */
const seatings = Array.from({ length: 16 }, (_, bits) => {
  const tableOf = (guest: string): number => (bits >> guests.indexOf(guest)) & 1;
  return {
    tableOf,
    values: { guests, tables: [0, 1].map((t) => guests.filter((guest) => tableOf(guest) === t)) },
  };
});

describe('preferences', () => {
  it.each(['none', 'minimize', 'maximize'] as const)(
    'cost what brute force says, with the objective %s',
    (direction) => {
      for (let seed = 0; seed < 20; seed++) {
        const dice = new Dice(seed);
        const wishes = dice.list(1, 3, (i) => ({
          label: `wish ${i}`,
          weight: dice.int(0, 5),
          pairs: dice.list(0, 3, () => ({
            a: dice.pick(guests),
            b: dice.pick(guests),
            isApart: dice.chance(40),
          })),
        }));
        let m: Model<{ guests: SetExpr<string>; tables: Family<SetExpr<string>> }> = seating;
        if (direction !== 'none') m = m[direction](({ tables }) => tables[0].card().plus(1));
        for (const { label, weight, pairs } of wishes) {
          m = m.prefer(
            label,
            ({ tables }) =>
              pairs.map(({ a, b, isApart }) =>
                isApart ? together(tables, a, b).not() : together(tables, a, b),
              ),
            weight,
          );
        }
        const { ir } = m.thenMaximize(({ tables }) => tables[1].card());
        for (const { tableOf, values } of seatings) {
          const broken = wishes.flatMap(({ label, weight, pairs }) =>
            pairs.flatMap(({ a, b, isApart }, index) =>
              (tableOf(a) === tableOf(b)) === isApart ? [{ label, index, weight }] : [],
            ),
          );
          expect(violations(m, values)).toEqual({ rules: [], preferences: broken });
          const cost = total(broken.map(({ weight }) => weight));
          const stated = values.tables[0].length + 1;
          const { valueOf } = readAssignment(ir, values, 'test');
          expect(
            objectivesOf(ir).map((objective) => [objective.direction, valueOf(objective.value)]),
          ).toEqual([
            {
              none: ['minimize', cost],
              minimize: ['minimize', stated + cost],
              maximize: ['maximize', stated - cost],
            }[direction],
            ['maximize', values.tables[1].length],
          ]);
        }
      }
    },
  );

  const wedding = seating
    .rule('small', ({ tables }) => tables[0].card().le(2))
    .require(({ tables }) => tables[1].has('d'))
    .prefer('couples', ({ tables }) => [[together(tables, 'a', 'b')], together(tables, 'c', 'd')], 10)
    .maximize(({ tables }) => tables[0].card())
    .thenMinimize(({ tables }) => tables[1].has('a').toInt());

  it('print one a line', () => {
    expect(`${wedding}`.split('\n').slice(-4)).toEqual([
      'prefer "couples", weight 10: together(tables, "a", "b")',
      'prefer "couples", weight 10: together(tables, "c", "d")',
      'maximize card(tables[0])',
      'then minimize toInt("a" in tables[1])',
    ]);
  });

  it('are saved as version 2, which a model without them is not', () => {
    expect([wedding.toJSON().version, seating.choices('c', 2, guests).toJSON().version]).toEqual([2, 1]);
    expect(fromJSON(JSON.stringify(wedding)).ir).toStrictEqual(wedding.ir);
    const without = wedding.edit((draft) => void ((draft.preferences = []), delete draft.tieBreakers));
    expect(without.toJSON().version).toBe(1);
  });

  it('open from a saved file of version 2', () => {
    const saved = fromJSON(readFileSync(new URL('../../ir/fixtures/format-2.json', import.meta.url)));
    expect(`${saved}`.split('\n')).toEqual([
      'choice tea of {"green", "black"} with price, from, tags, loose',
      'set extras of {"milk", "honey"} with price',
      'rule "budget": tea.price + sum(extras.price) <= 3.00',
      'rule "taste": tea.from = "Japan" or "strong" in tea.tags',
      'prefer "loose", weight 5: tea.loose',
      'maximize card(extras)',
      'then minimize tea.price * 100',
    ]);
    // Green goes with at most one extra, and black with any.
    expect(saved.count()).toBe(7);
  });

  it('are edited', () => {
    const edited = wedding.edit((draft) => void (draft.preferences![0].weight = 3)).prefer('more', () => []);
    expect(edited.ir.preferences?.map(({ weight }) => weight)).toEqual([3, 1]);
    expect(edited.ir.tieBreakers).toHaveLength(1);
    expectError(
      () => wedding.edit((draft) => void (draft.preferences![0].weight = -1)),
      ModelError,
      'preferences[0]',
    );
  });

  it('stay when a new objective replaces the old one and its tie-breakers', () => {
    const { preferences, tieBreakers } = wedding.minimize(() => 0).ir;
    expect([preferences?.length, tieBreakers]).toEqual([1, undefined]);
  });

  it.each([
    [-1, 'not()'],
    [0.5, 'whole numbers'],
    [NaN, 'NaN'],
    [Infinity, 'rule()'],
    ['2', '"2"'],
  ])('refuse the weight %s', (weight, words) => {
    expectError(() => seating.prefer('p', () => [], weight as number), ModelError, 'prefer()', words);
  });

  it('refuse a missing label, and a tie-breaker with nothing before it', () => {
    expectError(() => seating.prefer((() => []) as never, 1 as never), ModelError, 'a label');
    expectError(() => seating.thenMaximize(() => 1), ModelError, 'thenMaximize()', 'minimize()');
  });

  it('violations names rules as explanations do', () => {
    expect(violations(wedding, { guests, tables: [['a', 'c', 'd'], ['b']] }).rules).toEqual([
      'small',
      '"d" in tables[1]',
    ]);
    const m = model()
      .int('n')
      .within([[0, 2]])
      .minimize(({ n }) => n.div(n));
    expect([3, 0, 1].map((n) => violations(m, { n }).rules)).toEqual([
      ['int n within {0..2}'],
      ['minimize n div n'],
      [],
    ]);
    expectError(() => violations(m, {} as never), ModelError, 'violations() of "n"');
  });
});

describe('together', () => {
  it('takes variable elements, and sets that lack a name', () => {
    const m = model().set('x').of(['a', 'b']).set('y').of(['b', 'c']).choice('p', ['a', 'c']);
    // One set is full, and the other is any of 4; `p` is free, or says which.
    expect(m.require(({ x, y }) => together([x, y], 'a', 'b')).count()).toBe(8);
    expect(m.require(({ x, y, p }) => together([x, y], p, 'b')).count()).toBe(8);
    expect(m.require(({ x, y }) => any([together([x, y], 'a', 'c'), together([], 1, 2)])).count()).toBe(0);
    expectError(
      () => m.require(({ x, y }) => together([x, y], 'a', 'z' as 'a')),
      ModelError,
      'together()',
      '"z"',
    );
    expectError(() => m.require(({ x }) => together(x as never, 'a', 'b')), ModelError, 'an array');
  });
});

describe('choices', () => {
  it('declares a family', () => {
    const m = model()
      .choices('c', [2, 2], ['x', 'y', 'z'])
      .require(({ c }) => c[0][0].eq('z'));
    expect(m.count()).toBe(27);
    expect(
      isSolution(m, {
        c: [
          ['z', 'x'],
          ['y', 'y'],
        ],
      }),
    ).toBe(true);
    expectError(() => model().choices('c', 2, []), ModelError, 'at least one');
  });
});
