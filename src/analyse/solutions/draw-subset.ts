import type { Budget } from '../../budget.js';
import { binomials } from '../../counting/binomials.js';
import { contains, type Domain, sizeOf } from '../../domain/ranges.js';
import type { Random } from '../random.js';

/** The positions of a uniform subset of `size` things, among the `total` subsets that have one of these sizes. */
export function drawSubset(
  size: number,
  sizes: Domain,
  total: bigint,
  random: Random,
  budget: Budget,
): Set<number> {
  budget.charge(sizes[sizes.length - 1][1]);
  if (sizeOf(sizes) === 1) return random.subset(sizes[0][0], size);
  // If a fair share of all subsets fit, tossing coins soon gives one, and spares the binomials.
  if (total >> BigInt(Math.max(0, size - 4)) > 0n) {
    for (;;) {
      const chosen = new Set<number>();
      for (let position = 0; position < size; position++) if (random.below(2)) chosen.add(position);
      budget.charge(size);
      if (contains(sizes, chosen.size)) return chosen;
    }
  }
  let rank = random.bigBelow(total);
  for (const [least, most] of sizes) {
    let taken = least;
    for (const ways of binomials(size, least, most, budget)) {
      if (rank < ways) return random.subset(taken, size);
      rank -= ways;
      taken++;
    }
  }
  throw new Error('the total is more than the number of subsets');
}
