import { packingProgram, packingWalk } from '../../solvers/bin-packing.js';
import { listOf } from '../../support.js';

export const tuning = { hot: 0.005, cold: 0.001 };

const packingOf = ({ needs, capacities, serverCount }) => ({ needs, capacities, binCount: serverCount });

function solutionOf({ serverCount }, serverOf) {
  const runs = listOf(serverCount, (server) => serverOf.map((at) => at === server));
  return { runs, isOn: runs.map((row) => row.includes(true)) };
}

export const walk = (data, below) => ({
  ...packingWalk(packingOf(data), below),
  solutionOf: (values) => solutionOf(data, values),
});

export function linear(data, program) {
  const serverOf = packingProgram(packingOf(data), program);
  return (valueOf) => solutionOf(data, serverOf(valueOf));
}
