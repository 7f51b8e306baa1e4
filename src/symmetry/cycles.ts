import type { Interchangeable, Permutation, Point } from '../ir/analysis/interchangeable.js';

type Chain = readonly Permutation[];

/** Longer cycles are not tried. */
const MAX_LENGTH = 200;
/** A permutation that leaves more of the points in place than this shrinks the search too little. */
const MAX_FIXED_SHARE = 0.3;
const MAX_CANDIDATES = 24;

/** A way to rotate the interchangeable things of a model. */
export interface Rotation {
  /** How many things are in each cycle. */
  readonly length: number;
  /** How many cycles fewer than would fit are made in each chain of elements, and in each chain of members. */
  readonly sparedElementCycles: number;
  readonly sparedMemberCycles: number;
}

/** The rotations that move most of a model, those first that leave the fewest orbits to decide. */
export function promisingRotations(model: Interchangeable, charge: (fuel: number) => void): Permutation[] {
  const { chains, pointCount, elements } = model;
  const longest = chains.reduce((most, chain) => Math.max(most, chain.length + 1), 0);
  const candidates = new Map<string, { permutation: Permutation; orbits: number }>();
  for (let length = Math.min(longest, MAX_LENGTH); length >= 2; length--) {
    for (const [sparedElementCycles, sparedMemberCycles] of [
      [0, 0],
      [0, 1],
      [1, 0],
      [1, 1],
    ]) {
      const images = Array.from({ length: pointCount }, (_, point) => point);
      for (const chain of chains) {
        const movesMembers = [...chain[0].keys()].some((point) => point < elements.length);
        rotate(images, chain, length, movesMembers ? sparedMemberCycles : sparedElementCycles);
      }
      const permutation = new Map([...images.entries()].filter(([point, image]) => point !== image));
      charge(10 * pointCount);
      const fixed = pointCount - permutation.size;
      if (fixed > MAX_FIXED_SHARE * pointCount) continue;
      candidates.set(images.join(), { permutation, orbits: fixed + permutation.size / length });
    }
  }
  const ranked = [...candidates.values()].sort((a, b) => a.orbits - b.orbits);
  return ranked.slice(0, MAX_CANDIDATES).map(({ permutation }) => permutation);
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
