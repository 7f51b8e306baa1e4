import { expect, test } from 'vitest';
import { fromValues } from '../../domain/ranges.js';
import type { BoolNode, IR, SetNode, Variable } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';
import { checkModel } from '../testing/check-model.js';

const ELEMENTS = [1, 2, 32, 33];

/** Forty sets, of which a few in each word have something to decide. */
function randomModel(seed: number): IR {
  const dice = new Dice(seed);
  const live = [0, 11, 31, 32, 39].filter(() => dice.chance(70));
  const sets = Array.from({ length: 40 }, (_, i): Variable => {
    const domain = fromValues(live.includes(i) ? dice.list(2, 2, () => dice.pick(ELEMENTS)) : []);
    return { name: `s${i}`, kind: 'set', domain };
  });
  const nodes = sets.map(({ name }): SetNode => ({ op: 'setVar', name }));
  const together = (a: number, b: number): BoolNode => ({
    op: 'or',
    args: nodes.map((set) => ({
      op: 'and',
      args: [a, b].map((value) => ({ op: 'member', args: [{ op: 'int', value }, set] })),
    })),
  });
  const flags = ['p', 'q'].map((name): Variable => ({ name, kind: 'bool' }));
  const constraints = flags.map(({ name }) => {
    const [a, b] = sets[dice.pick(live) ?? 0]
      .domain!.flat()
      .concat(ELEMENTS)
      .filter((it, i, all) => all.indexOf(it) === i);
    return { condition: { op: 'iff', args: [{ op: 'boolVar', name }, together(a, b)] } satisfies BoolNode };
  });
  return {
    variables: dice.chance(50) ? [...flags, ...sets] : [...sets, ...flags],
    constraints,
    branchings: [],
  };
}

test('"together" over many sets has the solutions of brute force, and sound reasons', () => {
  let solutions = 0;
  for (let seed = 1; seed <= 12; seed++) solutions += checkModel(randomModel(seed));
  expect(solutions).toBeGreaterThan(500);
});
