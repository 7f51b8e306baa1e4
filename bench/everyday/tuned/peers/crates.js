import { packingProgram, packingWalk } from '../../solvers/bin-packing.js';
import { groupsOf } from '../../support.js';

export const tuning = { hot: 0.002, cold: 0.0005 };

const packingOf = ({ weights, capacity, crateCount }) => ({
  needs: [weights],
  capacities: [capacity],
  binCount: crateCount,
});

export const walk = (data, below) => ({
  ...packingWalk(packingOf(data), below),
  solutionOf: (values) => ({ crates: groupsOf(values, data.crateCount) }),
});

export function linear(data, program) {
  const crateOf = packingProgram(packingOf(data), program);
  return (valueOf) => ({ crates: groupsOf(crateOf(valueOf), data.crateCount) });
}
