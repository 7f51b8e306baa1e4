import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { configure, fromJSON, LimitError, model, ModelError, ParseError, SetwiseError } from '../index.js';
import { Dice } from '../ir/testing/random-model.js';
import { damage } from './testing/damage.js';
import { pizza } from './testing/models.js';

const shop = pizza
  .bool('boxed')
  .ints('slices', [2, 2])
  .within([[0, 8]]);
const fixture = readFileSync(new URL('fixtures/configuration-1.json', import.meta.url), 'utf8');
const order = configure(shop)
  .choose('size', 'M')
  .include('toppings', 'ham')
  .exclude('toppings', 'olive')
  .choose('boxed', false)
  .choose('slices', 3, [1, 0]);
const savedWith = (...choices: unknown[]) => ({ format: 'setwise-configuration', version: 1, choices });

describe('saving', () => {
  test('format 1 is written and read as its fixture has it', () => {
    expect(JSON.parse(JSON.stringify(order))).toEqual(JSON.parse(fixture));
    for (const saved of [fixture, `\uFEFF${fixture}`, JSON.parse(fixture)]) {
      const restored = configure(shop, saved);
      expect(restored.choices).toEqual(order.choices);
      expect(restored.unknownChoices).toEqual([]);
    }
  });

  test('a saved configuration fits a saved model', () => {
    const restored = configure(fromJSON<typeof shop>(JSON.stringify(shop)), order.toJSON());
    expect(restored.options('toppings')).toEqual({
      included: ['ham'],
      excluded: ['olive'],
      open: ['pineapple'],
    });
  });

  test('the saved data shares nothing with either configuration', () => {
    const saved = JSON.parse(fixture);
    const restored = configure(shop, saved);
    saved.choices[4].index[0] = 0;
    expect(restored.choices).toEqual(order.choices);
    expect(Object.isFrozen(order.toJSON().choices[0])).toBe(false);
  });

  test('choices that the model no longer knows are reported, and the rest are kept', () => {
    const lost = [
      { variable: 'crust', value: 'thin' },
      { variable: 'size', value: 'XL' },
      { variable: 'toppings', value: 'ham' },
      { variable: 'slices', index: [2, 0], value: 1 },
    ];
    const restored = configure(shop, savedWith(lost[0], { variable: 'size', value: 'S' }, ...lost.slice(1)));
    expect(restored.choices).toEqual([{ variable: 'size', value: 'S' }]);
    expect(restored.unknownChoices.map(({ choice }) => choice)).toEqual(lost);
    expect(restored.unknownChoices[1].reason).toBe('"size" has no value "XL"; use one of ["S", "M", "L"]');
  });

  test('restoring equals making the choices in turn', () => {
    const dice = new Dice(5);
    for (let round = 0; round < 200; round++) {
      const choices = dice.list(0, 8, () => ({
        variable: 'size',
        [dice.pick(['value', 'exclude'])]: dice.pick(['S', 'M', 'L']),
      }));
      const made = choices.reduce(
        (so, { value, exclude }: Record<string, string>) =>
          value ? so.choose('size', value) : so.exclude('size', exclude),
        configure(shop),
      );
      expect(configure(shop, savedWith(...choices)).choices).toEqual(made.choices);
    }
  });

  test.each([
    [
      { ...savedWith(), version: 2, extra: 1 },
      ModelError,
      /version 2, newer than version 1; upgrade Setwise/,
    ],
    [{ ...savedWith(), version: '1' }, ModelError, /expected version 1/],
    [shop.toJSON(), ModelError, /no saved configuration: its format is "setwise-model"/],
    [{ ...savedWith(), choices: undefined }, ModelError, /choices: expected an array/],
    [savedWith({ variable: 'size' }), ModelError, /choices\[0\]: say one thing of "size"/],
    [savedWith({ variable: 'size', valeu: 'S' }), ModelError, /unknown key "valeu"/],
    [{ ...savedWith(), choices: new Array(1e9) }, LimitError, /may hold 1000000 choices/],
    [null, ModelError, /expected an object, but got null/],
    [fixture.slice(0, 100), ParseError, /line 5.*cut short/],
  ])('bad data %# is refused', (saved, kind, message) => {
    expect(() => configure(shop, saved)).toThrow(kind);
    expect(() => configure(shop, saved)).toThrow(message);
  });

  test('damaged text gives a configuration that works, or a SetwiseError', () => {
    const dice = new Dice(1);
    const pieces = [
      'null',
      '-1',
      '1e99',
      '0.5',
      '[]',
      '{}',
      '"__proto__"',
      '"include"',
      '"index"',
      '"slices"',
      'true',
      '7',
    ];
    const outcomes = { restored: 0, refused: 0 };
    for (let round = 0; round < 3000; round++) {
      let restored;
      try {
        restored = configure(shop, damage(fixture, pieces, dice));
      } catch (error) {
        expect(error).toBeInstanceOf(SetwiseError);
        outcomes.refused++;
        continue;
      }
      expect(restored.options('size').length > 0).toBe(restored.valid);
      outcomes.restored++;
    }
    expect(Math.min(outcomes.restored, outcomes.refused)).toBeGreaterThan(100);
  });
});

test('a saved configuration opens from bytes, also from those of another realm', () => {
  const m = model().choice('größe', ['S', 'L']);
  const order = configure(m).choose('größe', 'L');
  const bytes = Buffer.from(JSON.stringify(order));
  const foreign = runInNewContext('Uint8Array.from(bytes)', { bytes }) as Uint8Array;
  for (const saved of [bytes, foreign, foreign.buffer])
    expect(configure(m, saved).choices).toEqual(order.choices);
});
