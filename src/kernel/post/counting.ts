import { addPropagator, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { ALL_BITS, countBits, EMPTY_WORD, type IntView, type SetId, type Word } from '../core/literals.js';
import { Counted, PairTally } from '../propagators/pair-tally.js';
import { Tally } from '../propagators/tally.js';
import { isStretch, pieceFrom } from '../variables/blocks.js';
import { isNarrow } from '../variables/set-layout.js';
import { intTerm, postEqual, sumVariable } from './linear.js';

/** A pair count reads all its words at each change, so larger sets get a real set in between. */
const MAX_PAIRED_WORDS = 8;

/** The number of members in some pieces of a set: `total` if that is given, else a new integer. */
export function postMemberCount(k: Engine, slots: readonly number[], total?: IntView): IntView {
  const words = slots.filter((slot) => !isStretch(slot));
  const terms = slots.filter(isStretch).map((slot) => intTerm(1, ~slot));
  if (terms.length === 0) return postBitCount(k, words, total);
  terms.push(intTerm(1, postBitCount(k, words)));
  if (total === undefined) return sumVariable(k, terms);
  postEqual(k, [...terms, intTerm(-1, total)], 0);
  return total;
}

function postBitCount(k: Engine, words: readonly Word[], total?: IntView): IntView {
  const open = words.filter(
    (word) => (k.rootBits(word) | k.rootBits(word ^ 1)) !== ALL_BITS || total !== undefined,
  );
  const countAll = (some: readonly Word[], mask: (word: Word) => number): number =>
    some.reduce((sum, word) => sum + countBits(mask(word)), 0);
  const low = countAll(words, (word) => k.rootBits(word));
  const high = countAll(words, (word) => ~k.rootBits(word ^ 1));
  const count = total ?? newInt(k, low, high);
  if (open.length === 0 && total === undefined) return count;
  const masks = open.map((word) => ~(k.rootBits(word) | k.rootBits(word ^ 1)));
  const complements = open.map((word) => word ^ 1);
  addPropagator(k, new Tally(open, masks, count, 0 - low));
  addPropagator(k, new Tally(complements, masks, count ^ 1, high));
  return count;
}

export type SetOperation = 'union' | 'intersection' | 'difference' | 'symmetricDifference';

export function canCountPair(k: Engine, a: SetId, b: SetId): boolean {
  return [a, b].every((set) => k.net.sets[set].slots.length <= MAX_PAIRED_WORDS && isNarrow(k, set));
}

/** |a ∘ b| ≤ limit, or with `atLeast` |a ∘ b| ≥ limit, for sets that `canCountPair` accepts. */
export function postPairBound(
  k: Engine,
  operation: SetOperation,
  [a, b]: readonly [SetId, SetId],
  limit: IntView,
  atLeast: boolean,
): void {
  const layouts = [k.net.sets[a], k.net.sets[b]];
  const blocks = [...new Set(layouts.flatMap((layout) => layout.firstBlocks))];
  const [left, plainRight] = layouts.map((layout) =>
    blocks.map((block) => {
      const piece = pieceFrom(layout, block);
      return layout.firstBlocks[piece] === block ? layout.slots[piece] : EMPTY_WORD;
    }),
  );
  const flip = (words: Word[]): Word[] => words.map((word) => word ^ 1);
  const right = operation === 'difference' ? flip(plainRight) : plainRight;
  const counted =
    operation === 'symmetricDifference'
      ? Counted.Differing
      : operation === 'union'
        ? Counted.Either
        : Counted.Both;
  if (!atLeast) return addPropagator(k, new PairTally(counted, left, right, limit, 0));
  // At least n positions count exactly when at most all but n do not.
  const positions = 32 * blocks.length;
  if (counted === Counted.Differing)
    addPropagator(k, new PairTally(counted, left, flip(right), limit ^ 1, positions));
  else {
    const dual = counted === Counted.Both ? Counted.Either : Counted.Both;
    addPropagator(k, new PairTally(dual, flip(left), flip(right), limit ^ 1, positions));
  }
}
