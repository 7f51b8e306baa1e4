/** What is known of a family of sets, whatever its elements are. */
export interface Family {
  /** How many elements the sets are drawn from. */
  readonly points: number;
  /** The least size of each set, which is more than `mostShared`. */
  readonly sizes: readonly number[];
  /** No set is larger. */
  readonly largestSize: number;
  /** Each two sets have from `leastShared` to `mostShared` elements in common. */
  readonly leastShared: number;
  readonly mostShared: number;
}

export const total = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
export const pairsOf = (count: number): number => (count * (count - 1)) / 2;

/** Of `count` sets of `size` that pairwise share at most `shared`, how many can fit in `points`: Johnson's two bounds. */
function mostSets(points: number, size: number, shared: number, count: number): number {
  if (size > points) return 0;
  if (shared < 0) return 1;
  const throughPoint = mostSets(points - 1, size - 1, shared - 1, count);
  const excess = size * size - points * shared;
  const byPairs = excess > 0 ? Math.floor((points * (size - shared)) / excess) : count;
  return Math.min(count, byPairs, Math.floor((points * throughPoint) / size));
}

/** The fewest and the most sets that hold any one element. If there is no such family, the first is the greater. */
export function degreeBounds(family: Family): [fewest: number, most: number] {
  const { points, sizes, largestSize, leastShared, mostShared } = family;
  const count = sizes.length;
  const smallestSize = sizes.reduce((a, b) => Math.min(a, b));
  const memberships = total(sizes);
  const impossible: [number, number] = [1, 0];
  if (mostSets(points, smallestSize, mostShared, count) < count) return impossible;

  // Two sets meet at each element that both hold, and there are fewest such meetings when the degrees are level.
  const level = Math.floor(memberships / points);
  const fewestMeetings = points * pairsOf(level) + (memberships % points) * level;
  if (fewestMeetings > mostShared * pairsOf(count)) return impossible;

  // Hanani: if the sets through an element could meet all the others exactly, one that is left out of a pair is left
  // out of `smallestSize` − 1, and so are its partners.
  if (mostShared === 1 && (points - 1) % (smallestSize - 1) === 0) {
    const pairsLeft = pairsOf(points) - count * pairsOf(smallestSize);
    if (pairsLeft > 0 && pairsLeft < pairsOf(smallestSize)) return impossible;
  }

  // Apart from an element, the sets through it are a smaller packing.
  let most = mostSets(points - 1, smallestSize - 1, mostShared - 1, count);
  if (leastShared === mostShared) {
    // Fisher's inequality.
    if (count > points) return impossible;
    // Unless all the sets share the same elements, Deza's theorem limits their number.
    const hasRoomForSunflower = memberships - (count - 1) * mostShared <= points;
    if (!hasRoomForSunflower && count > largestSize * (largestSize - 1) + 1) return impossible;
    // The sets through an element meet a set that lacks it in different places.
    if (!hasRoomForSunflower && mostShared === 1) most = Math.min(most, largestSize);
  }
  // A set must meet all the others through its own elements.
  if (largestSize * (most - 1) < leastShared * (count - 1)) return impossible;
  return [memberships - (points - 1) * most, most];
}
