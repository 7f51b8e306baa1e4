import { randomIntegers, range, sample, shared, total } from './support.js';

export function cover(supplierCount, itemCount) {
  const random = randomIntegers(1);
  const cost = range(1, supplierCount)
    .map(() => random(10, 50))
    .sort((a, b) => a - b);
  const suppliers = range(1, itemCount).map(() => sample(random, random(3, 7), supplierCount));
  return {
    name: `cover-${supplierCount}-${itemCount}`,
    file: 'cover.mzn',
    data: { cost, suppliers: suppliers.map((item) => new Set(item)) },
    decision: 'chosen',
    strategy: { value: 'excludeLargest' },
    build: ({ model, any }) =>
      model()
        .set('chosen')
        .within([[1, supplierCount]])
        .require(({ chosen }) => suppliers.map((item) => any(item.map((s) => chosen.has(s)))))
        .minimize(({ chosen }) => chosen.sum((s) => cost[s - 1])),
    isValid: ([chosen]) => suppliers.every((item) => shared(item, chosen) > 0),
    objectiveOf: ([chosen]) => total(chosen.map((s) => cost[s - 1])),
  };
}
