import { afterEach, describe, expect, test, vi } from 'vitest';
import { clock } from '../budget.js';
import { modelFromIR } from '../builder/model.js';
import { expectError } from '../builder/testing/errors.js';
import { fromValues } from '../domain/ranges.js';
import { allDifferent, isSolution, model, ModelError, sum } from '../index.js';
import { evaluate, type Value } from '../ir/evaluate.js';
import type { IR, Node, Objective } from '../ir/nodes.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { Dice, ModelMaker } from '../ir/testing/random-model.js';
import { thresholds } from '../thresholds.js';
import { solve, solveAsync } from './index.js';

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const usual = { ...thresholds };
afterEach(() => {
  Object.assign(thresholds, usual);
  vi.restoreAllMocks();
});

function rankedModel(seed: number): IR {
  const maker = new ModelMaker(seed);
  const { dice, variables } = maker;
  const objective = (): Objective => ({
    direction: dice.pick(['minimize', 'maximize']),
    value: maker.node('int', dice.int(0, 1)),
  });
  const preferences = dice.list(0, 2, (i) => ({
    label: `wish ${i}`,
    conditions: dice.list(1, 3, () => maker.node('bool', 1)),
    weight: dice.int(0, 3),
  }));
  return {
    variables,
    constraints: dice.list(0, 1, () => ({ condition: maker.node('bool', 2) })),
    branchings: [],
    objective: preferences.length === 0 || dice.chance(50) ? objective() : undefined,
    preferences,
    tieBreakers: dice.list(0, 2, objective),
  };
}

/** Each solution with its objectives, straight from their definition, the best first. */
function ranking(ir: IR): { solution: object; objectives: number[] }[] {
  const { variables, constraints, objective, preferences = [], tieBreakers = [] } = ir;
  const signs = [objective, ...tieBreakers].map((it) => (it?.direction === 'maximize' ? -1 : 1));
  const scored = bruteForce({ variables, constraints, branchings: [] }).map(({ solution }) => {
    const lookUp = ({ name }: { name: string }): Value => {
      const value = solution[name];
      return Array.isArray(value) ? fromValues(value) : value;
    };
    const valueOf = (node: Node) => evaluate(node, lookUp, new Map()) as number;
    const unmet = preferences.reduce(
      (cost, { conditions, weight }) => cost + weight * conditions.filter((it) => !valueOf(it)).length,
      0,
    );
    const first = (objective ? valueOf(objective.value) : 0) + signs[0] * unmet;
    return { solution, objectives: [first + 0, ...tieBreakers.map(({ value }) => valueOf(value))] };
  });
  return scored
    .filter(({ objectives }) => objectives.every(Number.isFinite))
    .sort((a, b) =>
      signs.reduce((order: number, sign, i) => order || sign * (a.objectives[i] - b.objectives[i]), 0),
    );
}

test('preferences and ranked objectives equal brute force, with any hint, and the bound never passes the optimum', async () => {
  thresholds.fuelPerTurn = 40;
  let solved = 0;
  for (let seed = 1; seed <= Number(process.env.RUNS ?? 100); seed++) {
    const ir = rankedModel(seed);
    const expected = ranking(ir);
    const hint = [undefined, expected.at(-1)?.solution, { s0: [0, 1, 99], i0: -7 }][seed % 3];
    const sign = ir.objective?.direction === 'maximize' ? -1 : 1;
    const result = await solveAsync(ir, {
      hint,
      learning: [undefined, undefined, false, true][seed % 4],
      onProgress({ bound }) {
        if (bound !== undefined && expected.length > 0)
          expect(sign * (bound - expected[0].objectives[0]), `seed ${seed}`).toBeLessThanOrEqual(0);
      },
    });
    expect(result.status, `seed ${seed}`).toBe(expected.length > 0 ? 'optimal' : 'unsatisfiable');
    expect(result.objectives, `seed ${seed}`).toEqual(expected[0]?.objectives);
    expect(result.bound).toBe(result.objective);
    if (!result.solution) continue;
    expect(expected).toContainEqual({ solution: result.solution, objectives: result.objectives });
    expect(modelFromIR(ir).count()).toBe(expected.length);
    solved++;
  }
  expect(solved).toBeGreaterThan(40);
});

/** Forty numbers that split into eight equal sums, which is hard to find and harder to refute. */
const dice = new Dice(5);
const planted = upTo(8).map((group) => upTo(5).map((i) => 8 * i + group));
const sizes: number[] = [];
for (const group of planted) {
  const drawn = upTo(4).map(() => dice.int(100_000, 200_000));
  group.forEach((item, i) => (sizes[item] = drawn[i] ?? 1_000_000 - drawn.reduce((a, b) => a + b)));
}
const split = model()
  .set('all')
  .equals([[0, 39]])
  .partitionOf('groups')
  .sets('groups', 8)
  .within([[0, 39]]);
const uneven = split.minimize(({ groups }) =>
  sum(
    groups.map((group) =>
      group
        .sum((i) => sizes[i])
        .minus(1_000_000)
        .abs(),
    ),
  ),
);

describe('a hint', () => {
  test.each([{ failureLimit: 1 }, { timeLimit: 0 }, { failureLimit: 1, learning: false }])(
    'that is a solution is matched under %o',
    (options) => {
      const hint = { all: upTo(40), groups: planted };
      expect(uneven.solve({ ...options, hint }).objective).toBe(0);
    },
  );

  test('is completed if it is partial', () => {
    const hint = { groups: [...planted.slice(0, 7), undefined] };
    expect(uneven.solve({ failureLimit: 50, hint }).objective).toBe(0);
  });

  test('that breaks a rule gives a solution near it, and none if time runs out', () => {
    const draw = model()
      .ints('to', 30)
      .within([[0, 29]])
      .require(({ to }) => allDifferent(to));
    const hint = { to: upTo(30).map((i) => (i === 20 ? 3 : (7 * i) % 30)) };
    const { solution } = draw.solve({ hint });
    expect(isSolution(draw, solution!)).toBe(true);
    expect(solution!.to.filter((value, i) => value !== hint.to[i]).length).toBeLessThanOrEqual(2);
    expect(draw.solve({ hint, timeLimit: 0 }).status).toBe('unknown');
  });

  test('does not change the first solution in the order of a branch', () => {
    const m = model()
      .int('x')
      .within([[1, 9]])
      .branch('x');
    expect(m.solve({ hint: { x: 5 } }).solution).toEqual({ x: 1 });
  });

  test('of an unknown name or the wrong shape is refused at the call', () => {
    expectError(() => solve(split.ir, { hint: { tables: [] } }), ModelError, /"tables" is not declared/);
    expectError(() => solveAsync(split.ir, { hint: { groups: [[1]] } }), ModelError, /groups.*array of 8/);
  });
});

test('a gap stops the search once the bound is that near', () => {
  const longest = split.minimize(({ groups }) =>
    sum(
      groups.map((group) =>
        group
          .sum((i) => sizes[i])
          .minus(1_000_000)
          .abs(),
      ),
    ).plus(10_000_000),
  );
  const { status, objective, bound } = longest.solve({ gap: 0.01 });
  expect([status, bound]).toEqual(['satisfied', 10_000_000]);
  expect(objective).toBeLessThanOrEqual(10_100_000);
  expectError(() => solve(longest.ir, { gap: -1 }), ModelError, /gap/);
});

test('under a time limit, ties are broken though the first objective is never proved', () => {
  let time = 0;
  vi.spyOn(clock, 'now').mockImplementation(() => (time += 0.5));
  const { status, solution, objectives } = uneven
    .ints('spare', 6)
    .within([[0, 9]])
    .thenMaximize(({ spare }) => sum(spare))
    .solve({ timeLimit: 1200 });
  expect(status).toBe('satisfied');
  expect([objectives![1], solution!.spare]).toEqual([54, Array(6).fill(9)]);
});

test('seeds spread over the solutions', () => {
  // A gift draw among six has 265 solutions, of which 200 uniform draws would hit about 140.
  const draw = model()
    .ints('to', 6)
    .within([[0, 5]])
    .require(({ to }) => [allDifferent(to), to.map((other, i) => other.ne(i))]);
  expect(new Set(upTo(200).map((seed) => `${draw.solve({ seed }).solution!.to}`)).size).toBeGreaterThan(115);
  const subsets = model()
    .set('x')
    .within([[1, 8]]);
  expect(new Set(upTo(200).map((seed) => `${subsets.solve({ seed }).solution!.x}`)).size).toBeGreaterThan(
    115,
  );
});

test('without a time limit a run repeats exactly', () => {
  const [first, second] = upTo(2).map(() => uneven.solve({ failureLimit: 3000, seed: 3 }));
  expect({ ...first, stats: { ...first.stats, time: 0 } }).toEqual({
    ...second,
    stats: { ...second.stats, time: 0 },
  });
});
