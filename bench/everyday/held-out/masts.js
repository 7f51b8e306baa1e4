import { randomIntegers, total } from '../../problems/support.js';
import { indices, isSubset, listOf, totalOf } from '../support.js';

/** Maximum coverage: a fixed number of masts. The cost is the number of people whom none reaches. */
export function masts(scale = 1) {
  const random = randomIntegers(202);
  const side = Math.round(1000 * Math.sqrt(scale));
  const place = () => [random(0, side), random(0, side)];
  const villages = listOf(Math.round(600 * scale), place);
  const people = villages.map(() => random(2, 30) * random(2, 30));
  const reaches = listOf(Math.round(300 * scale), place).map(([x, y]) =>
    indices(villages.length).filter((v) => Math.hypot(x - villages[v][0], y - villages[v][1]) <= 95),
  );
  const mastCount = Math.round(25 * scale);
  return {
    name: `masts-${reaches.length}`,
    data: { people, reaches, mastCount },
    build: ({ model, domain, selectUnion }) =>
      model()
        .set('built')
        .within([[0, reaches.length - 1]])
        .card(mastCount)
        .set('reached')
        .within([[0, villages.length - 1]])
        .require(({ built, reached }) =>
          reached.eq(
            selectUnion(
              reaches.map((near) => domain(near)),
              built,
            ),
          ),
        )
        .minimize(({ reached }) => reached.sum((v) => -people[v]).plus(total(people))),
    costOf({ built }) {
      if (!isSubset(built, reaches.length) || built.length !== mastCount) return NaN;
      const reached = new Set(built.flatMap((site) => reaches[site]));
      return totalOf(people, (n, village) => (reached.has(village) ? 0 : n));
    },
  };
}
