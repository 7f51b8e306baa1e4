import { total } from '../../../problems/support.js';
import { Loads } from '../../solvers/loads.js';
import { groupsOf, indices, totalOf } from '../../support.js';

export const tuning = { hot: 1000, cold: 3 };

function solutionOf({ durations, machineCount }, machineOf) {
  const tests = groupsOf(machineOf, machineCount);
  return { tests, makespan: Math.max(...tests.map((share) => totalOf(share, (test) => durations[test]))) };
}

/** The energy is the squared time beyond the mean load, which guides better than the makespan itself. */
export function walk(data, below) {
  const { durations, machineCount } = data;
  const floor = Math.ceil(total(durations) / machineCount);
  const loads = new Loads({
    itemCount: durations.length,
    groupCount: machineCount,
    sizesIn: () => [durations],
    energyOf: (totals) => Math.max(0, totals[0] - floor) ** 2,
    swapPercent: 90,
    below,
  });
  return {
    values: loads.groupOf,
    floor,
    solutionOf: (values) => solutionOf(data, values),
    cost: () => loads.totals.reduce((longest, totals) => Math.max(longest, totals[0]), 0),
    step: (allowance) => loads.step(allowance),
  };
}

export function linear(data, program) {
  const { isIn, groupOf } = program.assignment(data.durations.length, data.machineCount);
  const makespan = program.integer(1);
  for (const machine of indices(data.machineCount)) {
    program.add(
      [...data.durations.map((time, test) => [time, isIn[test][machine]]), [-1, makespan]],
      '<=',
      0,
    );
  }
  return (valueOf) => solutionOf(data, groupOf(valueOf));
}
