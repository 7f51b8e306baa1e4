import { describe, expect, test } from 'vitest';
import { LimitError } from '../errors.js';
import type { IR } from '../ir/nodes.js';
import { printModel } from '../ir/print.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { Dice, randomModel } from '../ir/testing/random-model.js';
import type { Engine } from '../kernel/core/engine.js';
import { PlanGuide } from '../search/guides/plan-guide.js';
import { TreeSearch } from '../search/tree-search.js';
import { Combination, rowMagnitude } from './combination.js';
import { addCuts } from './cuts/cut-rounds.js';
import { presolve } from './program/presolve.js';
import { type LinearForm, lowOf, type Program, type Row } from './program/program.js';
import { readNetwork } from './program/read-network.js';
import { tieToSwitches } from './program/switches.js';
import { type RelaxedRun, relaxationRunners } from './relaxation-runner.js';
import { Relaxation } from './relaxation.js';
import { Status } from './simplex/dual-simplex.js';
import { linearModel } from './testing/linear-model.js';
import { prepare, runOn, signOf } from './testing/prepare.js';

const RUNS = Number(process.env.RUNS ?? 40);
const FIRST_SEED = Number(process.env.SEED ?? 1) * 100_000;

/** An engine for each solution, with all that the compiler added to it. */
function solutionsOf({ engine, plan }: RelaxedRun): Engine[] {
  const own = engine.clone();
  const search = new TreeSearch(own, { learning: false }).start(
    new PlanGuide({ ...plan, objective: undefined }),
  );
  own.fuel = Infinity;
  const found: Engine[] = [];
  while (search.next() === 'solution') found.push(own.clone());
  return found;
}

const exactValue = ({ columns, weights }: LinearForm, { items }: Program, solution: Engine): bigint =>
  columns.reduce((sum, column, i) => sum + BigInt(weights[i]) * BigInt(lowOf(solution, items[column])), 0n);

const holds = (row: Row, program: Program, solution: Engine): boolean =>
  row.low <= exactValue(row, program, solution) && exactValue(row, program, solution) <= row.high;

function combinationHolds({ program, weights, gainWeight, bound }: Combination, solution: Engine): boolean {
  const form = { columns: [...weights.keys()], weights: [...weights] };
  const gain = exactValue(program.gain, program, solution) + BigInt(program.gain.offset);
  return exactValue(form, program, solution) + BigInt(gainWeight) * gain <= bound;
}

/** The sum of the rows under multipliers that no simplex method would give. */
function wildCombination(program: Program, dice: Dice): Combination {
  const { rows } = program;
  const combination = new Combination(program);
  const multipliers = Float64Array.from(rows, () => (dice.int(-99, 99) / 7) * 10 ** dice.int(-9, 9));
  const magnitudes = Float64Array.from(rows, (row) => rowMagnitude(row, program));
  combination.combine(rows, magnitudes, multipliers, dice.chance(50));
  return combination;
}

/** Returns how many cuts it checked. */
function checkRows(run: RelaxedRun, solutionCount: number, seed: number): number {
  const solutions = solutionsOf(run);
  expect(solutions).toHaveLength(solutionCount);
  const engine = run.engine.clone();
  const { objective } = run.plan;
  const stated = runOn(engine, readNetwork(engine, run.incumbent.objective, objective))!;
  const read = runOn(engine, tieToSwitches(engine, stated));
  const program = runOn(engine, presolve(engine, read));
  if (engine.failed) return (expect(solutionCount).toBe(0), 0);
  const relaxation = new Relaxation(engine, program, objective);
  const status = runOn(engine, relaxation.solve());
  expect(solutions.every((solution) => combinationHolds(relaxation.proof, solution))).toBe(true);
  const cuts = status === Status.Optimal ? runOn(engine, addCuts(relaxation)) : [];
  const combinations = [relaxation.proof, wildCombination(program, new Dice(seed))];
  const isKept = (solution: Engine): boolean =>
    read.rows.every((row) => holds(row, read, solution)) &&
    [...program.rows, ...cuts].every((row) => holds(row, program, solution)) &&
    combinations.every((combination) => combinationHolds(combination, solution));
  expect(solutions.every(isKept)).toBe(true);
  return cuts.length;
}

/** Runs the relaxation with no other search beside it. */
function checkSearch(run: RelaxedRun, optimum: number): void {
  const { incumbent } = run;
  const [runner] = relaxationRunners(run);
  for (let event = runner.step(); event !== 'exhausted'; event = runner.step()) {
    expect(incumbent.bound).toBeGreaterThanOrEqual(optimum);
    if (event === 'retired') return;
  }
  expect(incumbent.gain + 0).toBe(optimum + 0);
}

describe.each([
  { kind: 'models of sums', make: linearModel, leastCuts: RUNS / 5 },
  { kind: 'models of every operation', make: randomModel, leastCuts: 0 },
])('on $kind', ({ make, leastCuts }) => {
  test('each row, cut and combination holds in every solution, and no bound passes the optimum', () => {
    let cutCount = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      const ir: IR = make(seed);
      const gains = bruteForce(ir).map(({ objective = 0 }) => signOf(ir) * objective);
      try {
        const run = prepare(ir);
        if (run.engine.failed) continue;
        cutCount += checkRows(run, gains.length, seed);
        checkSearch(run, Math.max(...gains));
      } catch (error) {
        if (!(error instanceof LimitError)) throw new Error(`${seed}: ${printModel(ir)}`, { cause: error });
      }
    }
    expect(cutCount).toBeGreaterThanOrEqual(leastCuts);
  }, 600_000);
});
