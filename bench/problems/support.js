export const range = (low, high) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const shared = (a, b) => a.filter((element) => b.includes(element)).length;
export const everyPair = (items, holds) =>
  items.every((a, i) => items.slice(i + 1).every((b) => holds(a, b)));
export const within = (sets, high) => sets.flat().every((element) => element >= 1 && element <= high);

export function isPartition(sets, high) {
  const elements = sets.flat();
  return within(sets, high) && elements.length === high && new Set(elements).size === high;
}

/** A seeded source of integers from `low` to `high`, so that generated instances are the same everywhere. */
export function randomIntegers(seed) {
  let state = seed;
  return (low, high) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return low + Math.floor((state / 2 ** 32) * (high - low + 1));
  };
}

/** `size` different integers from 1 to `high`, ascending. */
export function sample(random, size, high) {
  const chosen = new Set();
  while (chosen.size < size) chosen.add(random(1, high));
  return [...chosen].sort((a, b) => a - b);
}

/** Conditions that put sets of 1..`high` in descending order, as binary numbers whose top bit is element 1. */
export function descending(sets, high) {
  const ranks = sets.map((set) => set.sum((element) => 2 ** (high - element)));
  return ranks.slice(1).map((rank, i) => ranks[i].gt(rank));
}
