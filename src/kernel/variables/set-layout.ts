import type { Domain } from '../../domain/ranges.js';
import { newInt, newWord, onBits, onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  ALL_BITS,
  EMPTY_WORD,
  FALSE,
  type IntView,
  type Literal,
  literalAt,
  type SetId,
  TRUE,
  type Word,
} from '../core/literals.js';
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
export function newSet(k: Engine, upper: Domain, dense = false): SetId {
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
      const mask = maskWithin(block, low, high);
      if (!dense && mask === ALL_BITS && lastWhole - block >= MAX_EAGER_BLOCKS) {
        addPiece(block, lastWhole, ~newInt(k, 0, (lastWhole - block + 1) * 32));
        block = lastWhole;
      } else if (lastBlocks[lastBlocks.length - 1] === block) k.bits[slots[slots.length - 1] ^ 1] &= ~mask;
      else addPiece(block, block, newWord(k, mask));
    }
  }
  return (
    k.edit().sets.push({ firstBlocks, lastBlocks, slots, card: -1, listeners: [], rules: [], touches: 0 }) - 1
  );
}

/** Whether a set has no stretch, and so will never be split. */
export const isNarrow = (k: Engine, set: SetId): boolean => !k.net.sets[set].slots.some(isStretch);

/** For each block that any of some narrow sets has, the word of each. */
export function alignWords(k: Engine, sets: readonly SetId[]): Word[][] {
  const columns = new Map<number, Word[]>();
  sets.forEach((set, index) => {
    const { firstBlocks, slots } = k.net.sets[set];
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

export const hasCard = (k: Engine, set: SetId): boolean => k.net.sets[set].card >= 0;

/** The cardinality, which costs nothing until it is first asked for. Only at the root. */
export function cardOf(k: Engine, set: SetId): IntView {
  if (!hasCard(k, set)) {
    const card = postMemberCount(k, k.net.sets[set].slots);
    k.edit().sets[set].card = card;
  }
  return k.net.sets[set].card;
}

/** Wakes a propagator on every change to a set. */
export function onSet(k: Engine, set: SetId, id: number): void {
  const layout = k.edit().sets[set];
  if (!isNarrow(k, set)) layout.listeners.push(id);
  for (const slot of layout.slots) onSlot(k, slot, id);
}

function onSlot(k: Engine, slot: number, id: number): void {
  if (isStretch(slot)) onBounds(k, ~slot, id);
  else {
    onBits(k, slot, id);
    onBits(k, slot ^ 1, id);
  }
}

/** The literal for `element` ∈ `set`. */
export function memberLiteral(k: Engine, set: SetId, element: number): Literal {
  const block = blockOf(element);
  const layout = k.net.sets[set];
  const piece = pieceFrom(layout, block);
  if (!(layout.firstBlocks[piece] <= block)) return FALSE;
  const slot = layout.slots[piece];
  if (!isStretch(slot)) return literalAt(slot, bitOf(element));
  if (k.rootMax(~slot) === 0) return FALSE;
  if (k.rootMin(~slot) === widthOf(layout, piece)) return TRUE;
  touch(k, set, block);
  return memberLiteral(k, set, element);
}

/** Makes `block`, which lies in a stretch, a word. */
export function touch(k: Engine, set: SetId, block: number): void {
  const layout = k.edit().sets[set];
  const piece = pieceFrom(layout, block);
  const isBusy = ++layout.touches * BLOCKS_PER_TOUCH * 32 >= widthOf(layout, piece);
  if (isBusy) spellOut(k, set, layout.firstBlocks[piece], layout.lastBlocks[piece]);
  else reshape(k, set, [{ first: block, last: block, asWord: true }]);
}

/** Makes a word of each block from `first` to `last`. */
function spellOut(k: Engine, set: SetId, first: number, last: number): void {
  const spans: Span[] = [];
  for (let block = first; block <= last; block++) spans.push({ first: block, last: block, asWord: true });
  reshape(k, set, spans);
}

/** Splits stretches so that each of the ascending `spans` that lies within one is a piece of its own. */
export function reshape(k: Engine, set: SetId, spans: readonly Span[]): void {
  const work: (() => void)[] = [];
  splitStretches(k, set, spans, work);
  for (const job of work) job();
}

/**
 * Does the splitting of `reshape`, and leaves on `work` the posting of the set's rules on the new pieces, which
 * may split other sets in turn. A split only adds: the old count stays, as the sum over the new pieces. So
 * it is sound at any level, and clauses learned about the old stretch stay true.
 */
export function splitStretches(k: Engine, set: SetId, spans: readonly Span[], work: (() => void)[]): void {
  for (let next = 0; next < spans.length;) {
    const layout = k.net.sets[set];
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
    replacePiece(k, set, piece, parts);
    for (const rule of layout.rules) work.push(() => rule(k, first, last, work));
  }
}

function replacePiece(k: Engine, set: SetId, piece: number, parts: readonly Span[]): void {
  const layout = k.edit().sets[set];
  const count = ~layout.slots[piece];
  const slots = parts.map(({ first, last, asWord }) =>
    asWord ? newWord(k) : ~newInt(k, 0, elementAt(last, 32) - elementAt(first, 0)),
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
  postMemberCount(k, slots, count);
  for (const id of layout.listeners) for (const slot of slots) onSlot(k, slot, id);
}
