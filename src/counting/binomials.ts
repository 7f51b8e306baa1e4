import type { Budget } from '../budget.js';

/** How many subsets of `size` things have each size from `least` to `most`, in turn. */
export function* binomials(size: number, least: number, most: number, budget: Budget): Generator<bigint> {
  let ways = 1n;
  const start = Math.min(least, size - least);
  for (let taken = 0; taken < start; taken++) ways = nextBinomial(ways, size, taken, budget);
  for (let taken = least; taken <= most; taken++) {
    yield ways;
    ways = nextBinomial(ways, size, taken, budget);
  }
}

function nextBinomial(ways: bigint, size: number, taken: number, budget: Budget): bigint {
  // The cost goes with the length of the number.
  budget.charge(4 + Math.min(taken, size - taken) / 16);
  return (ways * BigInt(size - taken)) / BigInt(taken + 1);
}

/** How many subsets of `size` things have from `least` to `most` members. */
export function subsetsBetween(size: number, least: number, most: number, budget: Budget): bigint {
  const [low, high] = [Math.max(least, 0), Math.min(most, size)];
  if (low > high) return 0n;
  const sum = (from: number, to: number): bigint => {
    let total = 0n;
    for (const ways of binomials(size, from, to, budget)) total += ways;
    return total;
  };
  if (high - low <= size / 2) return sum(low, high);
  return (1n << BigInt(size)) - sum(0, low - 1) - sum(0, size - high - 1);
}
