import { type Domain, subtract } from '../../domain/ranges.js';
import type { Engine } from '../core/engine.js';
import type { SetId } from '../core/literals.js';
import { blockOf, elementAt, isStretch, maskWithin, pieceFrom, widthOf } from './blocks.js';
import { newSet, reshape, touch } from './set-layout.js';
import { elementsOf, otherThan, pieceMask, seek, Status, type Step } from './set-reading.js';

/** Lies beyond every element of a set, and every value of an integer that has a set of values. */
export const FAR = 2 ** 40;

export type Verdict = Status.In | Status.Out;

export const opposite = (verdict: Verdict): Verdict => verdict ^ Status.Decided;

/** Adds to the premises what is decided, as `known` says, of the elements from `from` to `to` (as by `seek`). */
export function cite(k: Engine, set: SetId, known: Status, from: number, to: number, step: Step = 1): void {
  if (!k.recording || from > to) return;
  const low = step > 0 ? from : -to;
  const high = step > 0 ? to : -from;
  const layout = k.net.sets[set];
  const { premises } = k;
  for (let piece = pieceFrom(layout, blockOf(low)); layout.firstBlocks[piece] <= blockOf(high); piece++) {
    const slot = layout.slots[piece];
    const present = pieceMask(k, layout, piece, known & Status.In);
    const absent = pieceMask(k, layout, piece, known & Status.Out);
    if (!isStretch(slot)) {
      const window = maskWithin(layout.firstBlocks[piece], low, high);
      premises.bits(slot, present & window).bits(slot ^ 1, absent & window);
    } else if (present !== 0) premises.min(~slot);
    else if (absent !== 0) premises.min(~slot ^ 1);
  }
}

/** Puts the elements from `from` to `to` (as by `seek`) in or out, on the premises stated so far. */
export function decide(
  k: Engine,
  set: SetId,
  verdict: Verdict,
  from: number,
  to: number,
  step: Step = 1,
): boolean {
  if (from > to) return true;
  const high = step > 0 ? to : 0 - from;
  const low = seek(k, set, otherThan(verdict), step > 0 ? from : 0 - to);
  if (low > high) return true;
  const contrary = seek(k, set, opposite(verdict), low);
  if (contrary <= high) {
    cite(k, set, opposite(verdict), contrary, contrary);
    return k.fail();
  }
  cutAt(k, set, low);
  cutAt(k, set, high + 1);
  const layout = k.net.sets[set];
  const isIn = verdict === Status.In;
  for (let piece = pieceFrom(layout, blockOf(low)); layout.firstBlocks[piece] <= blockOf(high); piece++) {
    const slot = layout.slots[piece];
    const consistent = !isStretch(slot)
      ? k.setBits(isIn ? slot : slot ^ 1, maskWithin(layout.firstBlocks[piece], low, high))
      : isIn
        ? k.setMin(~slot, widthOf(layout, piece))
        : k.setMax(~slot, 0);
    if (!consistent) return false;
  }
  return true;
}

/** Sees to it that no undecided stretch holds both `element` and the one before it. */
function cutAt(k: Engine, set: SetId, element: number): void {
  const layout = k.net.sets[set];
  const block = blockOf(element);
  const piece = pieceFrom(layout, block);
  if (piece === layout.slots.length || !isStretch(layout.slots[piece])) return;
  if (element <= elementAt(layout.firstBlocks[piece], 0) || pieceMask(k, layout, piece, Status.Open) === 0)
    return;
  if (element > elementAt(block, 0)) touch(k, set, block);
  else reshape(k, set, [{ first: block, last: layout.lastBlocks[piece], asWord: false }]);
}

/** At the root: makes `set` hold all of `domain`. */
export function includeAll(k: Engine, set: SetId, domain: Domain): void {
  for (const [low, high] of domain) decide(k, set, Status.In, low, high);
}

/** At the root: makes `set` hold nothing of `domain`. */
export function excludeAll(k: Engine, set: SetId, domain: Domain): void {
  for (const [low, high] of domain) decide(k, set, Status.Out, low, high);
}

/** At the root: makes `set` hold nothing but elements of `domain`. */
export function keepOnly(k: Engine, set: SetId, domain: Domain): void {
  excludeAll(k, set, subtract(elementsOf(k, set, Status.Possible), domain));
}

export function constantSet(k: Engine, domain: Domain): SetId {
  const set = newSet(k, domain);
  includeAll(k, set, domain);
  return set;
}
