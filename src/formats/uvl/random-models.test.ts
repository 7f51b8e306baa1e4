import { expect, test } from 'vitest';
import { Dice } from '../../ir/testing/random-model.js';
import { readUVL } from './index.js';
import { productsOf, showValue } from './testing/brute-force.js';
import { filesOf, OPTIONS, randomModel } from './testing/random-files.js';

const SEEDS = Number(process.env.SEEDS ?? 300);

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'a random model with numbers, strings, copies and imports means what it says, seed %i',
  (seed) => {
    const dice = new Dice(seed);
    let sketch, expected;
    do expected = productsOf((sketch = randomModel(dice)));
    while (!expected || (expected.length === 0 && dice.chance(80)));

    const files = filesOf(sketch);
    const { model, features } = readUVL(files.get('')!, { ...OPTIONS, load: (path) => files.get(path) });
    const found = [...model.solutions()].map((solution) => {
      const values: Record<string, unknown> = solution;
      const words = solution.features.map((name) => {
        const { variable } = features.get(name)!;
        return variable ? `${name}=${showValue(values[variable], values[`len(${name})`])}` : name;
      });
      return words.sort().join(' ');
    });
    // Solutions that differ in which unmentioned strings are equal look the same here.
    const hasStrings = sketch.features.some(({ type }) => type === 'String');
    expect((hasStrings ? [...new Set(found)] : found).sort(), [...files.values()].join('\n\n')).toEqual(
      expected,
    );
  },
);
