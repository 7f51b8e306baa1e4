import { range, total, within } from './support.js';

export function halves(n) {
  const powerSum = (elements, power) => total(elements.map((element) => element ** power));
  const target = (power) => powerSum(range(1, n), power) / 2;
  return {
    name: `halves-${n}`,
    file: 'halves.mzn',
    data: { n },
    decision: 'half',
    strategy: { value: 'largest' },
    build: ({ model }) =>
      model()
        .set('half')
        .within([[1, n]])
        .card(n / 2)
        .contains(1)
        .require(({ half }) => [1, 2].map((power) => half.sum((e) => e ** power).eq(target(power)))),
    isValid: ([half]) =>
      within([half], n) && [0, 1, 2].every((power) => powerSum(half, power) === target(power)),
  };
}
