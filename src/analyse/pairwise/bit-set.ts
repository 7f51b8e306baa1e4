import { countBits, lowestBit } from '../../kernel/core/literals.js';

/** A set of small numbers, 32 to a word. */
export type BitSet = Int32Array;

export const newBitSet = (size: number): BitSet => new Int32Array((size + 31) >> 5);
export const has = (set: BitSet, item: number): boolean => (set[item >> 5] & (1 << item)) !== 0;

export function add(set: BitSet, item: number): void {
  set[item >> 5] |= 1 << item;
}

export function remove(set: BitSet, item: number): void {
  set[item >> 5] &= ~(1 << item);
}

export function removeAll(set: BitSet, items: BitSet): void {
  for (let word = 0; word < set.length; word++) set[word] &= ~items[word];
}

export function countCommon(a: BitSet, b: BitSet): number {
  let count = 0;
  for (let word = 0; word < a.length; word++) if (a[word] & b[word]) count += countBits(a[word] & b[word]);
  return count;
}

/** The items of a set, ascending, but for those in `except`. */
export function itemsIn(set: BitSet, except?: BitSet): number[] {
  const items: number[] = [];
  for (let word = 0; word < set.length; word++) {
    let bits = except ? set[word] & ~except[word] : set[word];
    for (; bits !== 0; bits &= bits - 1) items.push(32 * word + lowestBit(bits));
  }
  return items;
}
