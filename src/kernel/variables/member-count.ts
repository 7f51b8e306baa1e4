import { addPropagator, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  ALL_BITS,
  complement,
  countBits,
  type IntView,
  negate,
  negateIf,
  packView,
  TRUE,
  unpackView,
  type Word,
} from '../core/literals.js';
import { trimmed } from '../core/short-lists.js';
import { Linear } from '../propagators/linear.js';
import { Tally } from '../propagators/tally.js';
import { isStretch } from './blocks.js';

/** The number of members in some pieces of a set: `total` if that is given, else a new integer. */
export function postMemberCount(engine: Engine, slots: readonly number[], total?: IntView): IntView {
  const words = slots.filter((slot) => !isStretch(slot));
  if (words.length === slots.length) return postBitCount(engine, words, total);
  const counts = [...slots.filter(isStretch).map((slot) => unpackView(slot)), postBitCount(engine, words)];
  const least = (isNegative: boolean): number =>
    counts.reduce((sum, count) => sum + engine.rootMin(negateIf(isNegative, count)), 0);
  const whole = total ?? newInt(engine, least(false), 0 - least(true));
  for (const isNegative of [false, true]) {
    const terms = [...counts, negate(whole)].map((view) => ({
      weight: 1,
      item: packView(negateIf(isNegative, view)),
    }));
    addPropagator(engine, new Linear(engine, terms, 0, TRUE));
  }
  return whole;
}

function postBitCount(engine: Engine, words: readonly Word[], total?: IntView): IntView {
  const decided = (word: Word): number => engine.rootBits(word) | engine.rootBits(complement(word));
  const low = words.reduce((sum, word) => sum + countBits(engine.rootBits(word)), 0);
  const high = words.reduce((sum, word) => sum + countBits(~engine.rootBits(complement(word))), 0);
  const count = total ?? newInt(engine, low, high);
  const open = trimmed(words.filter((word) => decided(word) !== ALL_BITS));
  if (open.length === 0) return count;
  const masks = open.map((word) => ~decided(word));
  const complements = open.map((word) => complement(word));
  addPropagator(engine, new Tally(open, masks, count, 0 - low));
  addPropagator(engine, new Tally(complements, masks, negate(count), high));
  return count;
}
