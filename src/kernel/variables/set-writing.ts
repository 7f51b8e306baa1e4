import { type Domain, subtract } from '../../domain/ranges.js';
import type { Engine } from '../core/engine.js';
import { complement, negate, type SetId, unpackView } from '../core/literals.js';
import { blockOf, elementAt, isStretch, maskWithin, pieceFrom, widthOf } from './blocks.js';
import { newSet, reshape, touch } from './set-layout.js';
import { elementsOf, otherThan, pieceMask, seek, Status, type Step } from './set-reading.js';

/** Lies beyond every element of a set, and every value of an integer that has a set of values. */
export const FAR = 2 ** 40;

export type Verdict = Status.In | Status.Out;

export const opposite = (verdict: Verdict): Verdict => verdict ^ Status.Decided;

/** Adds to the premises what is decided, as `known` says, of the elements from `from` to `to` (as by `seek`). */
export function cite(
  engine: Engine,
  set: SetId,
  known: Status,
  from: number,
  to: number,
  step: Step = 1,
): void {
  if (!engine.recording || from > to) return;
  const low = step > 0 ? from : -to;
  const high = step > 0 ? to : -from;
  const layout = engine.net.sets[set];
  const { premises } = engine;
  for (let piece = pieceFrom(layout, blockOf(low)); layout.firstBlocks[piece] <= blockOf(high); piece++) {
    const slot = layout.slots[piece];
    const present = pieceMask(engine, layout, piece, known & Status.In);
    const absent = pieceMask(engine, layout, piece, known & Status.Out);
    if (!isStretch(slot)) {
      const window = maskWithin(layout.firstBlocks[piece], low, high);
      premises.bits(slot, present & window).bits(complement(slot), absent & window);
    } else if (present !== 0) premises.min(unpackView(slot));
    else if (absent !== 0) premises.min(negate(unpackView(slot)));
  }
}

/** Puts the elements from `from` to `to` (as by `seek`) in or out, on the premises stated so far. */
export function decide(
  engine: Engine,
  set: SetId,
  verdict: Verdict,
  from: number,
  to: number,
  step: Step = 1,
): boolean {
  if (from > to) return true;
  const high = step > 0 ? to : 0 - from;
  const low = seek(engine, set, otherThan(verdict), step > 0 ? from : 0 - to);
  if (low > high) return true;
  const contrary = seek(engine, set, opposite(verdict), low);
  if (contrary <= high) {
    cite(engine, set, opposite(verdict), contrary, contrary);
    return engine.fail();
  }
  cutAt(engine, set, low);
  cutAt(engine, set, high + 1);
  const layout = engine.net.sets[set];
  const isIn = verdict === Status.In;
  for (let piece = pieceFrom(layout, blockOf(low)); layout.firstBlocks[piece] <= blockOf(high); piece++) {
    const slot = layout.slots[piece];
    const consistent = !isStretch(slot)
      ? engine.setBits(isIn ? slot : complement(slot), maskWithin(layout.firstBlocks[piece], low, high))
      : isIn
        ? engine.setMin(unpackView(slot), widthOf(layout, piece))
        : engine.setMax(unpackView(slot), 0);
    if (!consistent) return false;
  }
  return true;
}

/** Sees to it that no undecided stretch holds both `element` and the one before it. */
function cutAt(engine: Engine, set: SetId, element: number): void {
  const layout = engine.net.sets[set];
  const block = blockOf(element);
  const piece = pieceFrom(layout, block);
  if (piece === layout.slots.length || !isStretch(layout.slots[piece])) return;
  if (
    element <= elementAt(layout.firstBlocks[piece], 0) ||
    pieceMask(engine, layout, piece, Status.Open) === 0
  )
    return;
  if (element > elementAt(block, 0)) touch(engine, set, block);
  else reshape(engine, set, [{ first: block, last: layout.lastBlocks[piece], asWord: false }]);
}

/** At the root: makes `set` hold all of `domain`. */
export function includeAll(engine: Engine, set: SetId, domain: Domain): void {
  for (const [low, high] of domain) decide(engine, set, Status.In, low, high);
}

/** At the root: makes `set` hold nothing of `domain`. */
export function excludeAll(engine: Engine, set: SetId, domain: Domain): void {
  for (const [low, high] of domain) decide(engine, set, Status.Out, low, high);
}

/** At the root: makes `set` hold nothing but elements of `domain`. */
export function keepOnly(engine: Engine, set: SetId, domain: Domain): void {
  excludeAll(engine, set, subtract(elementsOf(engine, set, Status.Possible), domain));
}

export function constantSet(engine: Engine, domain: Domain): SetId {
  const set = newSet(engine, domain);
  includeAll(engine, set, domain);
  return set;
}
