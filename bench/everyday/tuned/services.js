import { randomIntegers } from '../../problems/support.js';
import { areIndices, groupsOf, indices, listOf, totalOf, WeightedPairs } from '../support.js';

/** Graph partitioning: services on hosts of limited room. The cost is the traffic between hosts. */
export function services(scale = 1) {
  const random = randomIntegers(102);
  const serviceCount = Math.round(150 * scale);
  const hostCount = 6;
  const room = Math.ceil((1.04 * serviceCount) / hostCount);
  const places = listOf(serviceCount, () => [random(0, 999), random(0, 999)]);
  const distance = (a, b) => Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]);
  const calls = new WeightedPairs();
  for (const service of indices(serviceCount)) {
    const nearest = indices(serviceCount).sort((a, b) => distance(service, a) - distance(service, b));
    for (let i = 0; i < 4; i++) calls.add(service, nearest[random(1, 20)], random(1, 20));
    calls.add(service, random(0, serviceCount - 1), random(1, 10));
  }
  return {
    name: `services-${serviceCount}`,
    data: { serviceCount, hostCount, room, calls: calls.list },
    build: ({ model, count, sum }) =>
      model()
        .ints('host', serviceCount)
        .within([[0, hostCount - 1]])
        .require(({ host }) => listOf(hostCount, (h) => count(host.map((at) => at.eq(h))).le(room)))
        .minimize(({ host }) =>
          sum(calls.list.map(([a, b, rate]) => host[a].ne(host[b]).toInt().times(rate))),
        ),
    costOf({ host }) {
      if (!areIndices(host, serviceCount, hostCount)) return NaN;
      if (groupsOf(host, hostCount).some((group) => group.length > room)) return NaN;
      return totalOf(calls.list, ([a, b, rate]) => (host[a] === host[b] ? 0 : rate));
    },
  };
}
