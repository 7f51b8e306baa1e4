import { Coverage } from '../../solvers/coverage.js';
import { ones } from '../../solvers/linear-program.js';
import { chosenIn, holdersOf } from '../../support.js';

export const tuning = { hot: 3.5, cold: 1.3, penalty: 1.1 };

/** Adds or drops one test, with a penalty for each branch that is missed. */
export function walk({ seconds, reachedBy }, below, { penalty }) {
  // A branch that only slow tests reach must cost more to miss.
  const quickest = reachedBy.map((tests) => Math.min(...tests.map((test) => seconds[test])));
  const coverage = new Coverage(holdersOf(reachedBy, seconds.length), quickest);
  let time = 0;
  return {
    values: coverage.isChosen,
    solutionOf: (values) => ({ kept: chosenIn(values) }),
    cost: () => (coverage.uncovered > 0 ? Infinity : time),
    step(allowance) {
      const test = below(seconds.length);
      const change = coverage.isChosen[test] ? -seconds[test] : seconds[test];
      if (change + penalty * coverage.flipDelta(test) > allowance) return false;
      coverage.flip(test);
      time += change;
      return true;
    },
  };
}

export function linear({ seconds, reachedBy }, program) {
  const isKept = seconds.map((time) => program.binary(time));
  for (const tests of reachedBy) program.add(ones(tests.map((test) => isKept[test])), '>=', 1);
  return (valueOf) => ({ kept: chosenIn(isKept.map(valueOf)) });
}
