type Numbers = Int32Array | Float64Array | Uint8Array;

export const NO_INTS: Int32Array = new Int32Array(0);
export const NO_FLOATS: Float64Array = new Float64Array(0);
export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The array itself if it holds `length` items, else a longer copy padded with `fill`. */
export function withRoom<T extends Numbers>(array: T, length: number, fill = 0): T {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  longer.set(array);
  if (fill !== 0) longer.fill(fill, array.length);
  return longer;
}

/** The index of the first of the ascending `values` that is at least `value`, or their number. */
export function firstAtLeast(values: readonly number[], value: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >> 1;
    if (values[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
