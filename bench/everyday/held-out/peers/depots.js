import { Loads } from '../../solvers/loads.js';
import { groupsOf } from '../../support.js';

export const tuning = { hot: 200, cold: 5, penalty: 15, ramp: 100 };

/**
 * Moves or swaps shops, with a penalty for demand over a capacity. The energy charges a depot's rent gradually over
 * the first `ramp` units of demand, so that depots can open and close one shop at a time.
 */
export function walk({ demands, capacities, rents, deliveries }, below, { penalty, ramp }) {
  const loads = new Loads({
    itemCount: demands.length,
    groupCount: rents.length,
    sizesIn: (depot) => [deliveries[depot], demands],
    energyOf: (totals, depot) =>
      totals[0] +
      rents[depot] * Math.min(1, totals[1] / ramp) +
      penalty * Math.max(0, totals[1] - capacities[depot]),
    swapPercent: 40,
    below,
  });
  const priceOf = (totals, depot) =>
    totals[1] > capacities[depot] ? Infinity : totals[0] + (totals[1] > 0 ? rents[depot] : 0);
  return {
    values: loads.groupOf,
    solutionOf: (values) => ({ served: groupsOf(values, rents.length) }),
    cost: () => loads.sum(priceOf),
    step: (allowance) => loads.step(allowance),
  };
}

export function linear({ demands, capacities, rents, deliveries }, program) {
  const { isIn, groupOf } = program.assignment(
    demands.length,
    rents.length,
    (shop, depot) => deliveries[depot][shop],
  );
  rents.forEach((rent, depot) => {
    const isOpen = program.binary(rent);
    program.add(
      [...demands.map((demand, shop) => [demand, isIn[shop][depot]]), [-capacities[depot], isOpen]],
      '<=',
      0,
    );
    for (const row of isIn)
      program.add(
        [
          [1, row[depot]],
          [-1, isOpen],
        ],
        '<=',
        0,
      );
  });
  return (valueOf) => ({ served: groupsOf(groupOf(valueOf), rents.length) });
}
