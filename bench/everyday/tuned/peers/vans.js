import { packingWalk } from '../../solvers/bin-packing.js';
import { groupsOf } from '../../support.js';

export const tuning = { hot: 0.001, cold: 0.0002 };

export function walk({ weights, capacity, vanCount }, below) {
  const packing = packingWalk({ needs: [weights], capacities: [capacity], binCount: vanCount }, below);
  return {
    ...packing,
    floor: 0,
    cost: () => (packing.cost() === Infinity ? Infinity : 0),
    solutionOf: (values) => ({ vans: groupsOf(values, vanCount) }),
  };
}
