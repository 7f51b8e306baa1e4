import { expect, test } from 'vitest';
import { checkModel } from '../../../compiler/testing/check-model.js';
import { fromValues } from '../../../domain/ranges.js';
import { allDifferent, model } from '../../../index.js';
import type { IR, Variable } from '../../../ir/nodes.js';
import { bruteForce } from '../../../ir/testing/brute-force.js';
import { Dice } from '../../../ir/testing/random-model.js';
import { propagate } from '../../../solve/index.js';

const RUNS = Number(process.env.RUNS ?? 60);
const dice = new Dice(Number(process.env.SEED ?? 1));

function randomAllDifferent(pool: readonly number[]): IR {
  const variables = dice.list(4, 6, (i): Variable => ({
    name: `x${i}`,
    kind: 'int',
    domain: fromValues(dice.list(2, 4, () => dice.pick(pool))),
  }));
  const args = variables.map(({ name }) => ({ op: 'intVar' as const, name }));
  return { variables, constraints: [{ condition: { op: 'allDifferent', args } }], branchings: [] };
}

test('all-different leaves exactly the values that some solution has', () => {
  for (let run = 0; run < RUNS; run++) {
    const ir = randomAllDifferent([-1, 0, 1, 32, 33, 70]);
    const solutions = bruteForce(ir).map(({ solution }) => solution);
    const supported = ir.variables.map(({ name }) => [
      name,
      fromValues(solutions.map((solution) => solution[name] as number)),
    ]);
    expect(propagate(ir).bounds).toEqual(solutions.length > 0 ? Object.fromEntries(supported) : undefined);
    if (run % 4 === 0) checkModel(ir);
  }
});

test('wide integers that a search has narrowed form Hall sets too', () => {
  const wide = model()
    .ints('x', 5)
    .within([[0, 1e6]])
    .bool('p')
    .require(({ x, p }) => [
      allDifferent(x),
      x.map((each, i) => p.implies(each.le(i < 3 ? 2 : 5))),
      x.map((each) => p.or(each.eq(7))),
    ])
    .branch('p', { value: 'largest' });
  for (const learning of [false, true]) expect(wide.count({ learning })).toBe(3 * 2 * 1 * 3 * 2);
});

test.each([33, 400])('a Hall set is found among %i variables', (count) => {
  const half = count >> 1;
  const draw = (crowd: number) =>
    model()
      .ints('to', count)
      .within([[1, count]])
      .require(({ to }) => [allDifferent(to), to.slice(0, crowd).map((x) => x.le(half))]);
  expect(draw(half + 1).propagate().status).toBe('unsatisfiable');
  expect(draw(half).propagate().bounds?.to.at(-1)).toEqual([[half + 1, count]]);
});
