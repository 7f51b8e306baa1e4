import { describe, expect, test } from 'vitest';
import { Budget, finish } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { allDisjoint, max, model, pairs } from '../index.js';
import type { IR } from '../ir/nodes.js';
import { printModel } from '../ir/print.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { Dice } from '../ir/testing/random-model.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { PlanGuide } from '../search/guides/plan-guide.js';
import { Incumbent } from '../search/incumbent.js';
import { Race } from '../search/race.js';
import { TreeRunner } from '../search/tree-runner.js';
import { TreeSearch } from '../search/tree-search.js';
import { solve } from '../solve/index.js';
import { planSearch } from '../solve/plan.js';
import { SymmetryRunner } from './runners.js';
import { symmetricModel } from './testing/symmetric-model.js';

const RUNS = Number(process.env.RUNS ?? 30);
const SEED = Number(process.env.SEED ?? 1_000);

/** The best gain by symmetry's own searches, without rivals that would answer first; undefined if it finds no symmetry. */
function bestGainAlone(ir: IR, learning: boolean): number | undefined {
  const budget = new Budget();
  const compiled = finish(compile(ir));
  const plan = planSearch(ir, compiled, { enumerate: false });
  if (!propagateFully(compiled.k)) return undefined;
  const sign = ir.objective?.direction === 'minimize' ? -1 : 1;
  const { terms = [], offset = 0 } = compiled.objective?.sum ?? {};
  const incumbent = new Incumbent(
    ir.variables.flatMap((variable) => compiled.declarations.membersOf(variable)),
    { terms: terms.map(({ item, weight }) => ({ item, weight: sign * weight })), offset: sign * offset },
  );
  const runner = new SymmetryRunner({
    ...{ ir, engine: compiled.k, plan, incumbent, budget },
    treeSearchesOn(engine, ownPlan) {
      const search = new TreeSearch(engine, { learning, budget, incumbent, objective: plan.objective });
      // The search for invariant solutions gets its chance first.
      return [new TreeRunner(search.start(new PlanGuide(ownPlan, search.learner?.activity)), 20)];
    },
  });
  while (!runner.isSearching) if (runner.step() === 'retired') return undefined;
  const race = new Race([runner], incumbent);
  while (race.next() !== 'exhausted');
  return incumbent.gain + 0;
}

test('satisfiability and optima are those of brute force, with symmetry handling on and off', () => {
  let symmetric = 0;
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const ir = symmetricModel(seed);
    const context = `seed ${seed}\n${printModel(ir)}`;
    const sign = ir.objective?.direction === 'minimize' ? -1 : 1;
    const best = bruteForce(ir).reduce(
      (gain, { objective = 0 }) => Math.max(gain, sign * objective + 0),
      -Infinity,
    );
    for (const options of [{}, { learning: false }]) {
      const { solution, objective = 0, status } = solve(ir, options);
      expect(solution ? sign * objective + 0 : -Infinity, context).toBe(best);
      expect(status, context).toBe(!solution ? 'unsatisfiable' : ir.objective ? 'optimal' : 'satisfied');
    }
    const alone = bestGainAlone(ir, seed % 2 === 0);
    if (alone === undefined) continue;
    symmetric++;
    expect(alone, context).toBe(best);
  }
  expect(symmetric).toBeGreaterThan(RUNS / 3);
}, 600_000);

test('jobs on identical machines, some of equal length, end as early as in the best of all assignments', () => {
  for (let seed = SEED; seed < SEED + RUNS; seed++) {
    const dice = new Dice(seed);
    const lengths = dice.list(6, 7, () => dice.int(3, 9));
    const earliest = ([job, ...rest]: number[], loads: number[]): number =>
      job === undefined
        ? Math.max(...loads)
        : Math.min(
            ...loads.map((_, to) =>
              earliest(
                rest,
                loads.map((load, i) => load + (i === to ? job : 0)),
              ),
            ),
          );
    const { ir } = model()
      .set('jobs')
      .equals([[0, lengths.length - 1]])
      .partitionOf('machines')
      .sets('machines', 3)
      .minimize(({ machines }) => max(machines.map((jobs) => jobs.sum((job) => lengths[job]))));
    expect(bestGainAlone(ir, seed % 2 === 0), `${lengths}`).toBe(-earliest(lengths, [0, 0, 0]));
  }
});

const golfers = (groups: number, size: number, weeks: number) =>
  model()
    .sets('weeks', [weeks, groups])
    .within([[1, groups * size]])
    .card(size)
    .require(({ weeks }) => [
      weeks.map((week) => allDisjoint(week)),
      pairs(weeks.flat()).map(([a, b]) => a.intersect(b).card().le(1)),
    ]);

describe('with no hints', () => {
  test("Kirkman's schoolgirls walk for a week", () => {
    const { solution } = golfers(5, 3, 7).solve({ failureLimit: 200_000 });
    const met = solution!.weeks.flat().flatMap((row) => pairs(row).map(String));
    expect(new Set(met).size).toBe((15 * 14) / 2);
  }, 120_000);

  // There is no nearly Kirkman triple system of order 12.
  test('twelve golfers cannot play in threes for five weeks', () => {
    expect(golfers(4, 3, 5).solve({ failureLimit: 200_000 }).status).toBe('unsatisfiable');
  }, 120_000);
});

test('counting, listing and an order that was asked for see every solution', () => {
  const pair = model()
    .sets('sets', 2)
    .within([[1, 4]])
    .card(2)
    .require(({ sets }) => allDisjoint(sets));
  expect(pair.count()).toBe(6);
  expect([...pair.solutions()]).toHaveLength(6);
  expect(pair.branch('sets', { value: 'largest' }).solve().solution).toEqual({
    sets: [
      [3, 4],
      [1, 2],
    ],
  });
});
