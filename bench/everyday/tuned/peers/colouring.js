import { PairCosts } from '../../solvers/pair-costs.js';

export const tuning = { hot: 0.3, cold: 0.22 };

/** Recolours one node. The energy is the number of edges within a colour. */
export function walk({ nodeCount, colourCount, edges }, below) {
  const colourOf = Int32Array.from({ length: nodeCount }, () => below(colourCount));
  const conflicts = new PairCosts(colourOf, colourCount, edges);
  return {
    values: colourOf,
    floor: 0,
    solutionOf: (colour) => ({ colour }),
    cost: () => (conflicts.total > 0 ? Infinity : 0),
    step(allowance) {
      const node = below(nodeCount);
      const to = below(colourCount);
      if (to === colourOf[node] || conflicts.moveDelta(node, colourOf[node], to) > allowance) return false;
      conflicts.move(node, colourOf[node], to);
      colourOf[node] = to;
      return true;
    },
  };
}
