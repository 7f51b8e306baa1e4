import { randomIntegers, total } from '../../problems/support.js';
import { isSplit, listOf, splitModel, totalOf } from '../support.js';

/** Tests shared among machines. The cost is the time at which the last machine finishes. */
export function machines(scale = 1) {
  const random = randomIntegers(103);
  const machineCount = Math.round(10 * scale);
  const durations = listOf(20 * machineCount, () => random(10, 300) * random(10, 300));
  const durationOf = (test) => durations[test];
  return {
    name: `machines-${durations.length}`,
    data: { durations, machineCount },
    build: (setwise) =>
      splitModel(setwise, 'tests', durations.length, machineCount)
        .int('makespan')
        .within([[0, total(durations)]])
        .require(({ tests, makespan }) => tests.map((share) => share.sum(durationOf).le(makespan)))
        .minimize(({ makespan }) => makespan),
    costOf({ tests, makespan }) {
      if (!isSplit(tests, durations.length, machineCount)) return NaN;
      return tests.every((share) => totalOf(share, durationOf) <= makespan) ? makespan : NaN;
    },
  };
}
