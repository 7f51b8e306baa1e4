import { Loads } from '../../solvers/loads.js';

export const tuning = { hot: 3, cold: 1.1, penalty: 3 };

const solutionOf = (plants, plantOf) =>
  Object.fromEntries(plantOf.map((p, order) => [`order ${order}`, plants[p]]));

/** Moves or swaps orders, with a penalty for each hour over a capacity. */
export function walk({ orderCount, plants, hours, prices, capacities }, below, { penalty }) {
  const loads = new Loads({
    itemCount: orderCount,
    groupCount: plants.length,
    sizesIn: (p) => [prices[p], hours[p]],
    energyOf: (totals, p) => totals[0] + penalty * Math.max(0, totals[1] - capacities[p]),
    swapPercent: 70,
    below,
  });
  const priceOf = (totals, p) => (totals[1] > capacities[p] ? Infinity : totals[0]);
  return {
    values: loads.groupOf,
    solutionOf: (values) => solutionOf(plants, values),
    cost: () => loads.sum(priceOf),
    step: (allowance) => loads.step(allowance),
  };
}

export function linear({ orderCount, plants, hours, prices, capacities }, program) {
  const { isIn, groupOf } = program.assignment(orderCount, plants.length, (order, p) => prices[p][order]);
  capacities.forEach((capacity, p) =>
    program.add(
      hours[p].map((needed, order) => [needed, isIn[order][p]]),
      '<=',
      capacity,
    ),
  );
  return (valueOf) => solutionOf(plants, groupOf(valueOf));
}
