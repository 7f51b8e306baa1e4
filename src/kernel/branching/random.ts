/** A well-mixed number in [0, 1) that depends only on the two arguments. */
export function randomAt(seed: number, draw: number): number {
  let mixed = Math.imul(seed ^ (seed / 2 ** 32), 0x9e3779b1) + Math.imul(draw + 1, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x7feb352d);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
}
