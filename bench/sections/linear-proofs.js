import { count, model, sum } from '../../dist/index.js';
import { inFreshProcess, timed } from '../probes.js';
import { randomIntegers, range, total } from '../problems/support.js';
import { paragraph, table, whole } from '../report.js';

const TIME_LIMIT = 10_000;

const split = (size, parts) =>
  model()
    .set('all')
    .equals([[1, size]])
    .partitionOf('part')
    .sets('part', parts)
    .within([[1, size]]);

/** Each has a proof that no single constraint sees. */
const CASES = {
  'too few people for 50 days'() {
    const people = range(1, 40);
    return model()
      .sets('day', 50)
      .within([[1, 40]])
      .card(21)
      .require(({ day }) => people.map((person) => count(day.map((staff) => staff.has(person))).le(26)));
  },
  'two level teams of 25, with an odd total'(random) {
    const rating = range(0, 50).map((player) => 2 * random(500, 1500) + (player === 1 ? 1 : 0));
    const strength = (team) => team.sum((player) => rating[player]);
    return split(50, 2)
      .card(25)
      .minimize(({ part: [a, b] }) => strength(a).minus(strength(b)).abs());
  },
  'a knapsack of 100 items with 3 limits'(random) {
    const sizes = range(1, 3).map(() => range(0, 100).map(() => random(10, 300)));
    const value = range(0, 100).map((item) => total(sizes.map((size) => size[item])) + random(0, 300));
    return model()
      .set('taken')
      .within([[1, 100]])
      .require(({ taken }) => sizes.map((size) => taken.sum((item) => size[item]).le(4000)))
      .maximize(({ taken }) => taken.sum((item) => value[item]));
  },
  '80 shops served from 20 depots'(random) {
    const places = (length) => range(0, length).map(() => [random(0, 100), random(0, 100)]);
    const [shops, depots] = [places(80), places(20)];
    const distance = ([x, y], [u, v]) => Math.abs(x - u) + Math.abs(y - v);
    const costOf = (served, depot) =>
      served
        .sum((shop) => distance(shops[shop], depots[depot]))
        .plus(served.isEmpty().not().toInt().times(random(150, 400)));
    return split(80, 20).minimize(({ part }) => sum(part.map(costOf)));
  },
  'shipments from 20 plants to 50 towns'(random) {
    const into = (sent, town) => sum(sent.map((row) => row[town]));
    return model()
      .ints('sent', [20, 50])
      .within([[0, 100_000]])
      .require(({ sent }) => [
        sent.map((row) => sum(row).le(random(10_000, 20_000))),
        range(0, 49).map((town) => into(sent, town).ge(random(1000, 9000))),
      ])
      .minimize(({ sent }) => sum(sent.flat().map((amount) => amount.times(random(1, 99)))));
  },
};

export const title = 'Proofs by counting';

export async function measure(name) {
  const built = CASES[name](randomIntegers(1));
  const { result, time } = await timed(() => built.solve({ timeLimit: TIME_LIMIT }));
  return { status: result.status, objective: result.objective, bound: result.bound, time };
}

export async function run() {
  paragraph(
    `Each model is solved in a fresh process, with no search order and a limit of ${TIME_LIMIT / 1000} s.`,
  );
  const rowOf = (name) => {
    const { status, objective, bound, time } = inFreshProcess(import.meta.url, [name]);
    return [name, status, whole(objective), whole(bound), whole(time)];
  };
  await table(['model', 'status', 'objective', 'bound', 'ms'], Object.keys(CASES), rowOf, 2);
}
