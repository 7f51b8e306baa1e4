import { PairCosts } from '../../solvers/pair-costs.js';

export const tuning = { hot: 100, cold: 1.5, penalty: 150 };

/** Moves an exam, or swaps it with one that shares a student. Clashes are allowed, at a penalty. */
export function walk({ examCount, clashes, strain }, below, { penalty }) {
  const slotOf = Int32Array.from({ length: examCount }, () => below(strain.length));
  const factors = strain.slice(0, strain.findLastIndex(Boolean) + 1);
  const strains = new PairCosts(slotOf, strain.length, clashes, factors);
  const collisions = new PairCosts(slotOf, strain.length, clashes);

  function move(exam, from, to) {
    strains.move(exam, from, to);
    collisions.move(exam, from, to);
    slotOf[exam] = to;
  }

  return {
    values: slotOf,
    solutionOf: (slot) => ({ slot }),
    cost: () => (collisions.total > 0 ? Infinity : strains.total),
    step(allowance) {
      const a = below(examCount);
      const rivals = strains.neighbours[a];
      const b = below(2) ? rivals[below(rivals.length)] : -1;
      const from = slotOf[a];
      const to = b < 0 ? below(strain.length) : slotOf[b];
      if (from === to) return false;
      const delta =
        b < 0
          ? strains.moveDelta(a, from, to) + penalty * collisions.moveDelta(a, from, to)
          : strains.swapDelta(a, from, b, to) + penalty * collisions.swapDelta(a, from, b, to);
      if (delta > allowance) return false;
      move(a, from, to);
      if (b >= 0) move(b, to, from);
      return true;
    },
  };
}
