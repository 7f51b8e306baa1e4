import { randomIntegers, range } from './support.js';

export function coverage(k, testCount, lineCount) {
  const random = randomIntegers(5);
  const stretch = (start) => range(start, Math.min(lineCount, start + random(10, 70)));
  const reach = range(1, testCount).map(
    () => new Set(range(1, 20).flatMap(() => stretch(random(1, lineCount)))),
  );
  return {
    name: `coverage-${k}-${testCount}-${lineCount}`,
    file: 'coverage.mzn',
    data: { k, reach },
    decision: 'picks',
    build({ model, domain, element, sum, union }) {
      // MiniZinc counts from 1, and `element` from 0.
      const lookUp = (items, picks) => picks.map((pick) => element(items, pick.minus(1)));
      const lines = reach.map((set) => domain(set));
      const sizes = reach.map((set) => set.size);
      return model()
        .ints('picks', k)
        .within([[1, testCount]])
        .set('reached')
        .within(domain(reach.flatMap((set) => [...set])))
        .require(({ picks, reached }) => [
          reached.eq(union(lookUp(lines, picks))),
          picks.slice(1).map((pick, i) => picks[i].lt(pick)),
          reached.card().le(sum(lookUp(sizes, picks))),
        ])
        .maximize(({ reached }) => reached.card());
    },
    isValid: (picks) => new Set(picks).size === k && picks.every((pick) => pick >= 1 && pick <= testCount),
    objectiveOf: (picks) => new Set(picks.flatMap((pick) => [...reach[pick - 1]])).size,
  };
}
