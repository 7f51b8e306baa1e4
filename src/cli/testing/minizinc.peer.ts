import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { runPeer } from '../../formats/flatzinc/testing/flatzinc-output.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const CONFIG = execFileSync(path('../../../dist/cli.js'), ['--solver-config'], { encoding: 'utf8' }).trim();
const SETWISE = ['--solver', CONFIG];
// Debian's library for Gecode is older than its MiniZinc, so Gecode gets the standard decompositions.
const GECODE = ['--solver', 'gecode', '-G', 'std'];

/** The solutions in the order printed, repeats included, and the closing line. */
function run(solver: string[], model: string, ...flags: string[]): { solutions: string[]; verdict: string } {
  const args = [...solver, ...flags, '--non-unique', '--output-mode', 'dzn', '--output-objective'];
  const solutions = runPeer('minizinc', [...args, path(`models/${model}.mzn`)]).split('----------\n');
  return { verdict: solutions.pop()!.trim(), solutions };
}

function optimum(solver: string[], model: string, ...flags: string[]): number {
  const { solutions, verdict } = run(solver, model, ...flags);
  expect(verdict).toBe('==========');
  return Number(/_objective = (-?\d+)/.exec(solutions.at(-1)!)![1]);
}

describe('minizinc with our solver configuration', () => {
  it.each([
    ['steiner', 30],
    ['golfers', 4320],
    ['hamming', 2880],
    ['halves', 7],
    ['queens', 92],
    ['pigeons', 0],
    ['without-sets', 16 * 4],
  ])('finds the known number of solutions of %s', (model, count) => {
    const { solutions, verdict } = run(SETWISE, model, '-a');
    expect([solutions.length, new Set(solutions).size]).toEqual([count, count]);
    expect(verdict).toBe(count ? '==========' : '=====UNSATISFIABLE=====');
  });

  it.each([
    'shifts',
    'undefined',
    'reified',
    'teams',
    'cube',
    'packing',
    'except',
    'channels',
    'precedence',
    'automata',
    'branches',
  ])('lists what Gecode lists for %s', (model) => {
    const expected = [...new Set(run(GECODE, model, '-a').solutions)].sort();
    expect(expected.length).toBeGreaterThan(1);
    expect(run(SETWISE, model, '-a').solutions.sort()).toEqual(expected);
  });

  it.each([
    ['disks', []],
    ['cover', ['--no-learning', '-i']],
    ['tour', ['-f', '-r', '7', '-p', '2', '-t', '50000']],
  ])('finds the optimum that Gecode finds for %s, with flags %j', (model, flags) => {
    expect(optimum(SETWISE, model, ...flags)).toBe(optimum(GECODE, model));
  });

  it('follows the search annotation', () => {
    expect(run(SETWISE, 'steiner').solutions).toEqual([
      'triples = [1..3, {1,4,5}, {1,6,7}, {2,4,6}, {2,5,7}, {3,4,7}, {3,5,6}];\n',
    ]);
  });

  it('leaves the globals to our propagators', () => {
    const flat = runPeer('minizinc', [
      ...SETWISE,
      '-c',
      '--output-fzn-to-stdout',
      '-O-',
      path('models/reified.mzn'),
    ]);
    for (const name of [
      'all_disjoint',
      'disjoint',
      'partition_set',
      'all_different_set',
      'all_different_int',
      'table_int',
      'sum_set',
    ]) {
      expect(flat).toMatch(new RegExp(`constraint (fzn|setwise)_${name}_reif\\(`));
    }
  });
});
