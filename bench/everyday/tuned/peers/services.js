import { PairCosts } from '../../solvers/pair-costs.js';
import { groupsOf, totalOf } from '../../support.js';

export const tuning = { hot: 20, cold: 3 };

/** Moves a service to another's host, and swaps the two if that host is full. */
export function walk({ serviceCount, hostCount, room, calls }, below) {
  const hostOf = Int32Array.from({ length: serviceCount }, (_, service) => service % hostCount);
  const sizes = groupsOf(hostOf, hostCount).map(({ length }) => length);
  const local = new PairCosts(hostOf, hostCount, calls);
  const traffic = totalOf(calls, ([, , rate]) => rate);

  function move(service, from, to) {
    local.move(service, from, to);
    hostOf[service] = to;
    sizes[from]--;
    sizes[to]++;
  }

  return {
    values: hostOf,
    solutionOf: (host) => ({ host }),
    cost: () => traffic - local.total,
    step(allowance) {
      const a = below(serviceCount);
      const b = below(serviceCount);
      const from = hostOf[a];
      const to = hostOf[b];
      if (from === to) return false;
      const isSwap = sizes[to] === room;
      const saving = isSwap ? local.swapDelta(a, from, b, to) : local.moveDelta(a, from, to);
      if (-saving > allowance) return false;
      move(a, from, to);
      if (isSwap) move(b, to, from);
      return true;
    },
  };
}
