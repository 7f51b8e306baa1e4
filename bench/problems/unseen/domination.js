import { randomIntegers, range, sample, shared } from '../support.js';

export function domination(n) {
  const random = randomIntegers(12);
  const picks = range(1, n).map(() => sample(random, 2, n));
  const around = range(1, n).map((a) =>
    range(1, n).filter((b) => a === b || picks[a - 1].includes(b) || picks[b - 1].includes(a)),
  );
  return {
    name: `domination-${n}`,
    file: 'unseen/domination.mzn',
    data: { around: around.map((near) => new Set(near)) },
    decision: 'chosen',
    build: ({ model, domain }) =>
      model()
        .set('chosen')
        .within([[1, n]])
        .require(({ chosen }) => around.map((near) => chosen.intersect(domain(near)).card().ge(1)))
        .minimize(({ chosen }) => chosen.card()),
    isValid: ([chosen]) => around.every((near) => shared(near, chosen) >= 1),
    objectiveOf: ([chosen]) => chosen.length,
  };
}
