import { randomIntegers, sample } from '../../problems/support.js';
import { isSubset, listOf, totalOf } from '../support.js';

/** Weighted set covering: the quickest selection of tests that reaches every branch of a program. */
export function suite(scale = 1) {
  const random = randomIntegers(108);
  const testCount = Math.round(600 * scale);
  const seconds = listOf(testCount, () => random(10, 40));
  const secondsOf = (test) => seconds[test];
  const reachedBy = listOf(Math.round(400 * scale), () =>
    sample(random, random(5, 20), testCount).map((test) => test - 1),
  );
  return {
    name: `suite-${testCount}`,
    data: { seconds, reachedBy },
    build: ({ model, domain }) =>
      model()
        .set('kept')
        .within([[0, testCount - 1]])
        .require(({ kept }) => reachedBy.map((tests) => kept.intersect(domain(tests)).card().ge(1)))
        .minimize(({ kept }) => kept.sum(secondsOf)),
    costOf({ kept }) {
      const reachesAll = reachedBy.every((tests) => tests.some((test) => kept.includes(test)));
      return isSubset(kept, testCount) && reachesAll ? totalOf(kept, secondsOf) : NaN;
    },
  };
}
