import { randomIntegers, range, total } from '../support.js';

export function knapsack(n, limitCount) {
  const random = randomIntegers(14);
  const [value, ...use] = range(0, limitCount).map(() => range(1, n).map(() => random(10, 99)));
  const limit = use.map((row) => Math.floor(total(row) / 2));
  const weigh = (row, items) => total(items.map((i) => row[i - 1]));
  return {
    name: `knapsack-${n}-${limitCount}`,
    file: 'unseen/knapsack.mzn',
    data: { value, use, limit },
    decision: 'taken',
    build: ({ model }) =>
      model()
        .set('taken')
        .within([[1, n]])
        .require(({ taken }) => use.map((row, r) => taken.sum((i) => row[i - 1]).le(limit[r])))
        .maximize(({ taken }) => taken.sum((i) => value[i - 1])),
    isValid: ([taken]) => use.every((row, r) => weigh(row, taken) <= limit[r]),
    objectiveOf: ([taken]) => weigh(value, taken),
  };
}
