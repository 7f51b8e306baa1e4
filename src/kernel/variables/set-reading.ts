import { appendRange, type Domain } from '../../domain/ranges.js';
import type { Engine } from '../core/engine.js';
import {
  ALL_BITS,
  complement,
  countBits,
  highestBit,
  lowestBit,
  type SetId,
  unpackView,
} from '../core/literals.js';
import type { SetLayout } from '../core/network.js';
import { bitOf, blockOf, elementAt, isStretch, pieceFrom, widthOf } from './blocks.js';

/** What may be known of an element, as flags that combine. */
export const enum Status {
  In = 1,
  Out = 2,
  Open = 4,
  Possible = In | Open,
  Decided = In | Out,
}

/** 1 to go up through the elements, -1 to go down. */
export type Step = 1 | -1;

/** The bits with the wanted status, in each block of a piece. */
export function pieceMask(engine: Engine, set: SetLayout, piece: number, wanted: Status): number {
  const slot = set.slots[piece];
  const present = !isStretch(slot)
    ? engine.bits[slot]
    : engine.min(unpackView(slot)) === widthOf(set, piece)
      ? ALL_BITS
      : 0;
  const absent = !isStretch(slot)
    ? engine.bits[complement(slot)]
    : engine.max(unpackView(slot)) === 0
      ? ALL_BITS
      : 0;
  return (
    (wanted & Status.In ? present : 0) |
    (wanted & Status.Out ? absent : 0) |
    (wanted & Status.Open ? ~(present | absent) : 0)
  );
}

export function hasStatus(engine: Engine, set: SetId, wanted: Status, element: number): boolean {
  const layout = engine.net.sets[set];
  const block = blockOf(element);
  const piece = pieceFrom(layout, block);
  if (piece === layout.slots.length || layout.firstBlocks[piece] > block) return (wanted & Status.Out) !== 0;
  return (pieceMask(engine, layout, piece, wanted) & (1 << bitOf(element))) !== 0;
}

/**
 * The first element with the wanted status at or after `from`, or Infinity. With a step of -1, `from` and the
 * result are negated elements, so that one piece of code serves both the minimum and the maximum.
 */
export function seek(engine: Engine, set: SetId, wanted: Status, from: number, step: Step = 1): number {
  const layout = engine.net.sets[set];
  const { firstBlocks, lastBlocks } = layout;
  const count = firstBlocks.length;
  const isUp = step > 0;
  let block = blockOf(from * step);
  let window = isUp ? ALL_BITS << bitOf(from) : (ALL_BITS >>> (31 - bitOf(0 - from))) | 0;
  let piece = pieceFrom(layout, block);
  if (!isUp && (piece === count || firstBlocks[piece] > block)) piece--;
  for (; ; piece += step) {
    const exists = piece >= 0 && piece < count;
    if (!exists || block < firstBlocks[piece] || block > lastBlocks[piece]) {
      if (wanted & Status.Out) break;
      if (!exists) return Infinity;
      block = isUp ? firstBlocks[piece] : lastBlocks[piece];
      window = ALL_BITS;
    }
    window &= pieceMask(engine, layout, piece, wanted);
    if (window !== 0) break;
    block = isUp ? lastBlocks[piece] + 1 : firstBlocks[piece] - 1;
    window = ALL_BITS;
  }
  return isUp ? elementAt(block, lowestBit(window)) : 0 - elementAt(block, highestBit(window));
}

/** The complement of a status. */
export const otherThan = (status: Status): Status => status ^ (Status.Decided | Status.Open);

/** The elements with a status that does not include `Out`. */
export function elementsOf(engine: Engine, set: SetId, wanted: Status): Domain {
  const layout = engine.net.sets[set];
  const ranges: [number, number][] = [];
  layout.firstBlocks.forEach((block, piece) => {
    let mask = pieceMask(engine, layout, piece, wanted);
    if (mask === ALL_BITS) appendRange(ranges, elementAt(block, 0), elementAt(layout.lastBlocks[piece], 31));
    for (; mask !== 0 && mask !== ALL_BITS; mask &= mask - 1) {
      const element = elementAt(block, lowestBit(mask));
      appendRange(ranges, element, element);
    }
  });
  return ranges;
}

function countInPiece(engine: Engine, set: SetLayout, piece: number, wanted: Status): number {
  return (countBits(pieceMask(engine, set, piece, wanted)) * widthOf(set, piece)) / 32;
}

/** How many elements have a status that does not include `Out`. */
export function countElements(engine: Engine, set: SetId, wanted: Status): number {
  const layout = engine.net.sets[set];
  let count = 0;
  for (let piece = 0; piece < layout.slots.length; piece++)
    count += countInPiece(engine, layout, piece, wanted);
  return count;
}

/** The element with the wanted status that has `rank` such before it, or Infinity; negated as by `seek`. */
export function nthElement(engine: Engine, set: SetId, wanted: Status, rank: number, step: Step = 1): number {
  const layout = engine.net.sets[set];
  const count = layout.slots.length;
  let left = rank;
  for (let piece = step > 0 ? 0 : count - 1; piece >= 0 && piece < count; piece += step) {
    const size = countInPiece(engine, layout, piece, wanted);
    if (left >= size) {
      left -= size;
      continue;
    }
    let below = step > 0 ? left : size - 1 - left;
    let mask = pieceMask(engine, layout, piece, wanted);
    if (mask !== ALL_BITS) {
      for (; below > 0; below--) mask &= mask - 1;
      below = lowestBit(mask);
    }
    return elementAt(layout.firstBlocks[piece], below) * step + 0;
  }
  return Infinity;
}
