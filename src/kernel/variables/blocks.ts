import { firstAtLeast } from '../core/arrays.js';
import { ALL_BITS } from '../core/literals.js';
import type { SetLayout } from '../core/network.js';

// Blocks start at 1, 33, 65 and so on, because models count from 1 and 1..32 should be a single word.
export const blockOf = (element: number): number => Math.floor((element - 1) / 32);
export const bitOf = (element: number): number => (element - 1) & 31;
export const elementAt = (block: number, bit: number): number => block * 32 + bit + 1;

/** The bits of `block` that lie from `low` to `high`, a range that must meet the block. */
export function maskWithin(block: number, low: number, high: number): number {
  const from = low > elementAt(block, 0) ? ALL_BITS << bitOf(low) : ALL_BITS;
  return high < elementAt(block, 31) ? from & (ALL_BITS >>> (31 - bitOf(high))) : from;
}

/** The first piece that ends at or after `block`, or the number of pieces. */
export const pieceFrom = (set: SetLayout, block: number): number => firstAtLeast(set.lastBlocks, block);

export const isStretch = (slot: number): boolean => slot < 0;

export const widthOf = (set: SetLayout, piece: number): number =>
  (set.lastBlocks[piece] - set.firstBlocks[piece] + 1) * 32;
