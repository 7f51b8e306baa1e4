import { randomIntegers, total } from '../../problems/support.js';
import { isSplit, listOf, splitModel, totalOf } from '../support.js';

/** Capacitated facility location: each shop is served by one depot. Open depots and deliveries both cost. */
export function depots(scale = 1) {
  const random = randomIntegers(201);
  const place = () => [random(0, 100), random(0, 100)];
  const shops = listOf(Math.round(100 * scale), place);
  const sites = listOf(Math.round(25 * scale), place);
  const demands = shops.map(() => random(5, 35));
  const demandOf = (shop) => demands[shop];
  const capacities = sites.map(() => Math.round((total(demands) * random(150, 450)) / (100 * sites.length)));
  const rents = capacities.map((capacity) => Math.round(40 * Math.sqrt(capacity)) + random(0, 150));
  const deliveries = sites.map(([x, y]) =>
    shops.map(([u, v], shop) => Math.round((Math.hypot(x - u, y - v) * demands[shop]) / 8)),
  );
  return {
    name: `depots-${shops.length}`,
    data: { demands, capacities, rents, deliveries },
    build: (setwise) =>
      splitModel(setwise, 'served', shops.length, sites.length)
        .require(({ served }) => served.map((own, depot) => own.sum(demandOf).le(capacities[depot])))
        .minimize(({ served }) =>
          setwise.sum(
            served.map((own, depot) =>
              own
                .sum((shop) => deliveries[depot][shop])
                .plus(setwise.ifThenElse(own.isEmpty(), 0, rents[depot])),
            ),
          ),
        ),
    costOf({ served }) {
      if (!isSplit(served, shops.length, sites.length)) return NaN;
      if (served.some((own, depot) => totalOf(own, demandOf) > capacities[depot])) return NaN;
      return totalOf(
        served,
        (own, depot) => (own.length > 0 ? rents[depot] : 0) + totalOf(own, (shop) => deliveries[depot][shop]),
      );
    },
  };
}
