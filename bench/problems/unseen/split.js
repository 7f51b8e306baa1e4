import { randomIntegers, range, total } from '../support.js';

export function split(n) {
  const random = randomIntegers(11);
  const weight = range(1, n).map(() => random(1000, 9999));
  weight[0] += total(weight) % 2;
  const half = total(weight) / 2;
  return {
    name: `split-${n}`,
    file: 'unseen/split.mzn',
    data: { weight },
    decision: 'part',
    build: ({ model }) =>
      model()
        .set('part')
        .within([[1, n]])
        .contains(1)
        .require(({ part }) => part.sum((e) => weight[e - 1]).eq(half)),
    isValid: ([part]) => total(part.map((e) => weight[e - 1])) === half,
  };
}
