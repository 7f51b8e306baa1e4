import type { Domain } from '../../domain/ranges.js';
import { newInt, newWord, onBits, onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  ALL_BITS,
  complement,
  EMPTY_WORD,
  FALSE,
  type IntView,
  type Literal,
  literalAt,
  packView,
  type SetId,
  TRUE,
  unpackView,
  type Word,
} from '../core/literals.js';
import type { SetLayout } from '../core/network.js';
import { EMPTY_LIST, extended, trimmed } from '../core/short-lists.js';
import { bitOf, blockOf, elementAt, isStretch, maskWithin, pieceFrom, widthOf } from './blocks.js';
import { postMemberCount } from './member-count.js';

/** A run of whole blocks longer than this starts as a stretch. */
const MAX_EAGER_BLOCKS = 512;
/** Stretches give way to words once about one block in this many has been touched. */
const BLOCKS_PER_TOUCH = 16;

/** Some blocks, wanted as one stretch or (a single block) as a word. */
export interface Span {
  readonly first: number;
  readonly last: number;
  readonly asWord: boolean;
}

/** A set within `upper`. With `dense`, every block is a word, however many there are. */
export function newSet(engine: Engine, upper: Domain, dense = false): SetId {
  const firstBlocks: number[] = [];
  const lastBlocks: number[] = [];
  const slots: number[] = [];
  const addPiece = (first: number, last: number, slot: number): void => {
    firstBlocks.push(first);
    lastBlocks.push(last);
    slots.push(slot);
  };
  for (const [low, high] of upper) {
    const lastWhole = blockOf(high + 1) - 1;
    for (let block = blockOf(low); block <= blockOf(high); block++) {
      engine.charge(2);
      const mask = maskWithin(block, low, high);
      if (!dense && mask === ALL_BITS && lastWhole - block >= MAX_EAGER_BLOCKS) {
        addPiece(block, lastWhole, packView(newInt(engine, 0, (lastWhole - block + 1) * 32)));
        block = lastWhole;
      } else if (lastBlocks[lastBlocks.length - 1] === block)
        engine.bits[complement(slots[slots.length - 1])] &= ~mask;
      else addPiece(block, block, newWord(engine, mask));
    }
  }
  const layout: SetLayout = {
    firstBlocks: trimmed(firstBlocks),
    lastBlocks: trimmed(lastBlocks),
    slots: trimmed(slots),
    card: -1,
    listeners: EMPTY_LIST,
    rules: EMPTY_LIST,
    touches: 0,
  };
  // Without a stretch, each piece ends where it begins.
  if (!slots.some(isStretch)) layout.lastBlocks = layout.firstBlocks;
  return engine.edit().sets.push(layout) - 1;
}

/** Whether a set has no stretch, and so will never be split. */
export const isNarrow = (engine: Engine, set: SetId): boolean => !engine.net.sets[set].slots.some(isStretch);

/** For each block that any of some narrow sets has, the word of each. */
export function alignWords(engine: Engine, sets: readonly SetId[]): Word[][] {
  const columns = new Map<number, Word[]>();
  sets.forEach((set, index) => {
    const { firstBlocks, slots } = engine.net.sets[set];
    engine.charge(4 * slots.length);
    firstBlocks.forEach((block, piece) => {
      if (!columns.has(block))
        columns.set(
          block,
          sets.map(() => EMPTY_WORD),
        );
      columns.get(block)![index] = slots[piece];
    });
  });
  return [...columns.values()];
}

export const hasCard = (engine: Engine, set: SetId): boolean => engine.net.sets[set].card >= 0;

/** The cardinality, which costs nothing until it is first asked for. Only at the root. */
export function cardOf(engine: Engine, set: SetId): IntView {
  if (!hasCard(engine, set)) {
    const card = postMemberCount(engine, engine.net.sets[set].slots);
    engine.edit().sets[set].card = card;
  }
  return engine.net.sets[set].card;
}

/** Wakes a propagator on every change to a set. */
export function onSet(engine: Engine, set: SetId, id: number): void {
  const layout = engine.edit().sets[set];
  if (!isNarrow(engine, set)) layout.listeners = extended(layout.listeners, [id]);
  for (const slot of layout.slots) onSlot(engine, slot, id);
}

function onSlot(engine: Engine, slot: number, id: number): void {
  if (isStretch(slot)) onBounds(engine, unpackView(slot), id);
  else {
    onBits(engine, slot, id);
    onBits(engine, complement(slot), id);
  }
}

/** The literal for `element` ∈ `set`. */
export function memberLiteral(engine: Engine, set: SetId, element: number): Literal {
  const block = blockOf(element);
  const layout = engine.net.sets[set];
  const piece = pieceFrom(layout, block);
  if (!(layout.firstBlocks[piece] <= block)) return FALSE;
  const slot = layout.slots[piece];
  if (!isStretch(slot)) return literalAt(slot, bitOf(element));
  if (engine.rootMax(unpackView(slot)) === 0) return FALSE;
  if (engine.rootMin(unpackView(slot)) === widthOf(layout, piece)) return TRUE;
  touch(engine, set, block);
  return memberLiteral(engine, set, element);
}

/** Makes `block`, which lies in a stretch, a word. */
export function touch(engine: Engine, set: SetId, block: number): void {
  const layout = engine.edit().sets[set];
  const piece = pieceFrom(layout, block);
  const isBusy = ++layout.touches * BLOCKS_PER_TOUCH * 32 >= widthOf(layout, piece);
  if (isBusy) spellOut(engine, set, layout.firstBlocks[piece], layout.lastBlocks[piece]);
  else reshape(engine, set, [{ first: block, last: block, asWord: true }]);
}

/** Makes a word of each block from `first` to `last`. */
function spellOut(engine: Engine, set: SetId, first: number, last: number): void {
  const spans: Span[] = [];
  for (let block = first; block <= last; block++) spans.push({ first: block, last: block, asWord: true });
  reshape(engine, set, spans);
}

/** Splits stretches so that each of the ascending `spans` that lies within one is a piece of its own. */
export function reshape(engine: Engine, set: SetId, spans: readonly Span[]): void {
  const work: (() => void)[] = [];
  splitStretches(engine, set, spans, work);
  for (const job of work) job();
}

/**
 * Does the splitting of `reshape`, and leaves on `work` the posting of the set's rules on the new pieces, which
 * may split other sets in turn. A split only adds: the old count stays, as the sum over the new pieces. So
 * it is sound at any level, and clauses learned about the old stretch stay true.
 */
export function splitStretches(
  engine: Engine,
  set: SetId,
  spans: readonly Span[],
  work: (() => void)[],
): void {
  for (let next = 0; next < spans.length;) {
    const layout = engine.net.sets[set];
    const piece = pieceFrom(layout, spans[next].first);
    const first = layout.firstBlocks[piece];
    const last = layout.lastBlocks[piece];
    if (!(first <= spans[next].first) || !isStretch(layout.slots[piece])) {
      next++;
      continue;
    }
    const parts: Span[] = [];
    let from = first;
    for (; next < spans.length && spans[next].first <= last; from = spans[next++].last + 1) {
      if (from < spans[next].first) parts.push({ first: from, last: spans[next].first - 1, asWord: false });
      parts.push(spans[next]);
    }
    if (from <= last) parts.push({ first: from, last, asWord: false });
    if (parts.length === 1 && !parts[0].asWord) continue;
    replacePiece(engine, set, piece, parts);
    for (const rule of layout.rules) work.push(() => rule(engine, first, last, work));
  }
}

function replacePiece(engine: Engine, set: SetId, piece: number, parts: readonly Span[]): void {
  const layout = engine.edit().sets[set];
  const count = unpackView(layout.slots[piece]);
  const slots = parts.map(({ first, last, asWord }) =>
    asWord ? newWord(engine) : packView(newInt(engine, 0, elementAt(last, 32) - elementAt(first, 0))),
  );
  const replace = (old: number[], items: number[]): number[] =>
    old.slice(0, piece).concat(items, old.slice(piece + 1));
  layout.slots = replace(layout.slots, slots);
  layout.firstBlocks = replace(
    layout.firstBlocks,
    parts.map((part) => part.first),
  );
  layout.lastBlocks = replace(
    layout.lastBlocks,
    parts.map((part) => part.last),
  );
  postMemberCount(engine, slots, count);
  for (const id of layout.listeners) for (const slot of slots) onSlot(engine, slot, id);
}
