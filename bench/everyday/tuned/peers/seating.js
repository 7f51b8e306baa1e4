import { PairCosts } from '../../solvers/pair-costs.js';
import { groupsOf, totalOf } from '../../support.js';

export const tuning = { hot: 2.5, cold: 0.8 };

/** Swaps two guests. Half of the time one goes to the table of somebody whom they have a wish about. */
export function walk({ guests, tableCount, wishes }, below) {
  const seatCount = guests.length / tableCount;
  const tableOf = Int32Array.from(guests, (_, guest) => guest % tableCount);
  const seated = groupsOf(tableOf, tableCount);
  const costs = new PairCosts(
    tableOf,
    tableCount,
    wishes.map(([a, b, weight]) => [a, b, -weight]),
  );
  const costApart = totalOf(wishes, ([, , weight]) => Math.max(0, weight));
  return {
    values: tableOf,
    solutionOf: (values) => ({
      tables: groupsOf(values, tableCount).map((table) => table.map((guest) => guests[guest])),
    }),
    cost: () => costApart + costs.total,
    step(allowance) {
      const a = below(guests.length);
      const known = costs.neighbours[a];
      const from = tableOf[a];
      const to = below(2) ? tableOf[known[below(known.length)]] : below(tableCount);
      const seat = below(seatCount);
      const b = seated[to][seat];
      if (from === to || costs.swapDelta(a, from, b, to) > allowance) return false;
      costs.move(a, from, to);
      costs.move(b, to, from);
      seated[from][seated[from].indexOf(a)] = b;
      seated[to][seat] = a;
      tableOf[a] = to;
      tableOf[b] = from;
      return true;
    },
  };
}
