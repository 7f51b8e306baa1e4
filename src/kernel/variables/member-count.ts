import { addPropagator, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { ALL_BITS, countBits, type IntView, TRUE, type Word } from '../core/literals.js';
import { Linear } from '../propagators/linear.js';
import { Tally } from '../propagators/tally.js';
import { isStretch } from './blocks.js';

/** The number of members in some pieces of a set: `total` if that is given, else a new integer. */
export function postMemberCount(k: Engine, slots: readonly number[], total?: IntView): IntView {
  const words = slots.filter((slot) => !isStretch(slot));
  if (words.length === slots.length) return postBitCount(k, words, total);
  const counts = [...slots.filter(isStretch).map((slot) => ~slot), postBitCount(k, words)];
  const least = (sign: number): number => counts.reduce((sum, count) => sum + k.rootMin(count ^ sign), 0);
  const whole = total ?? newInt(k, least(0), 0 - least(1));
  for (const sign of [0, 1]) {
    const terms = [...counts, whole ^ 1].map((view) => ({ weight: 1, item: ~(view ^ sign) }));
    addPropagator(k, new Linear(k, terms, 0, TRUE));
  }
  return whole;
}

function postBitCount(k: Engine, words: readonly Word[], total?: IntView): IntView {
  const decided = (word: Word): number => k.rootBits(word) | k.rootBits(word ^ 1);
  const low = words.reduce((sum, word) => sum + countBits(k.rootBits(word)), 0);
  const high = words.reduce((sum, word) => sum + countBits(~k.rootBits(word ^ 1)), 0);
  const count = total ?? newInt(k, low, high);
  const open = words.filter((word) => decided(word) !== ALL_BITS);
  if (open.length === 0) return count;
  const masks = open.map((word) => ~decided(word));
  const complements = open.map((word) => word ^ 1);
  addPropagator(k, new Tally(open, masks, count, 0 - low));
  addPropagator(k, new Tally(complements, masks, count ^ 1, high));
  return count;
}
