import type { Budget, Steps } from '../budget.js';
import type { Interchangeable, Permutation, Point } from '../ir/analysis/interchangeable.js';

type Chain = readonly Permutation[];

/** Longer cycles are not tried. */
const MAX_LENGTH = 200;
/** A rotation that leaves more of the points in place than this shrinks the search too little. */
const MAX_FIXED_SHARE = 0.3;
const MAX_ROTATIONS = 24;
/** How many cycles fewer than would fit are made in each chain of elements, and in each chain of members. */
const SPARED_CYCLES = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
];

/**
 * Symmetries that put all kinds of interchangeable things in cycles of one length: 15 girls in two cycles of 7 and
 * one who stays, with 7 days in one cycle. Those come first that leave the fewest orbits to decide.
 */
export function* promisingRotations(found: Interchangeable, budget: Budget): Steps<Permutation[]> {
  const { chains, pointCount, elements } = found;
  const movable = new Set(chains.flat().flatMap((permutation) => [...permutation.keys()]));
  const leastMoved = (1 - MAX_FIXED_SHARE) * pointCount;
  if (movable.size < leastMoved) return [];

  const longest = chains.reduce((most, chain) => Math.max(most, chain.length + 1), 0);
  const candidates = new Map<string, { rotation: Permutation; orbits: number }>();
  for (let length = Math.min(longest, MAX_LENGTH); length >= 2; length--) {
    for (const [sparedOfElements, sparedOfMembers] of SPARED_CYCLES) {
      const images = Array.from({ length: pointCount }, (_, point) => point);
      for (const chain of chains) {
        const movesMembers = [...chain[0].keys()].some((point) => point < elements.length);
        rotate(images, chain, length, movesMembers ? sparedOfMembers : sparedOfElements);
      }
      const rotation = new Map([...images.entries()].filter(([point, image]) => point !== image));
      const orbits = pointCount - rotation.size + rotation.size / length;
      if (rotation.size >= leastMoved) candidates.set(images.join(), { rotation, orbits });
      budget.charge(10 * pointCount);
      if (budget.isPauseDue()) yield;
    }
  }
  const ranked = [...candidates.values()].sort((a, b) => a.orbits - b.orbits);
  return ranked.slice(0, MAX_ROTATIONS).map(({ rotation }) => rotation);
}

/** Composes `images` with cycles of `length` things along the chain. Swaps of neighbours in turn make a cycle. */
function rotate(images: Point[], chain: Chain, length: number, sparedCycles: number): void {
  const cycles = Math.floor((chain.length + 1) / length) - sparedCycles;
  for (let index = 0; index < cycles * length; index++) {
    if (index % length === length - 1) continue;
    const moves = [...chain[index]].map(([point, image]) => [point, images[image]]);
    for (const [point, image] of moves) images[point] = image;
  }
}
