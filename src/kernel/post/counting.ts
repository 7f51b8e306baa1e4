import { addPropagator } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  complement,
  forEachBit,
  type IntView,
  literalAt,
  negate,
  type SetId,
  type Word,
} from '../core/literals.js';
import { Counted, PairTally } from '../propagators/sets/pair-tally.js';
import { alignWords, isNarrow } from '../variables/set-layout.js';
import { literalTerm, type Term } from './linear.js';

/** A pair count reads all its words at each change, so larger sets get a real set in between. */
const MAX_PAIRED_WORDS = 8;
/** Against a constant, that set would only be a copy, and double the relaxation. */
const MAX_WORDS_AGAINST_CONSTANT = 32;

export type SetOperation = 'union' | 'intersection' | 'difference' | 'symmetricDifference';

const isFixed = (engine: Engine, set: SetId): boolean =>
  engine.net.sets[set].slots.every((word) => engine.openBits(word) === 0);

export function canCountPair(engine: Engine, a: SetId, b: SetId): boolean {
  if (!isNarrow(engine, a) || !isNarrow(engine, b)) return false;
  const length = Math.max(engine.net.sets[a].slots.length, engine.net.sets[b].slots.length);
  if (length <= MAX_PAIRED_WORDS) return true;
  return length <= MAX_WORDS_AGAINST_CONSTANT && [a, b].some((set) => isFixed(engine, set));
}

/** If one of two narrow sets is fixed: a term for each of its elements, which is 1 if the other has it too. */
export function commonWithConstant(engine: Engine, [a, b]: readonly [SetId, SetId]): Term[] | undefined {
  const pair = isFixed(engine, a) ? [a, b] : isFixed(engine, b) ? [b, a] : undefined;
  if (!pair || engine.level > 0) return undefined;
  const terms: Term[] = [];
  for (const [fixed, word] of alignWords(engine, pair))
    forEachBit(engine.bits[fixed], (bit) => terms.push(literalTerm(1, literalAt(word, bit))));
  return terms;
}

/** |a ∘ b| ≤ limit, or with `atLeast` |a ∘ b| ≥ limit, for sets that `canCountPair` accepts. */
export function postPairBound(
  engine: Engine,
  operation: SetOperation,
  [a, b]: readonly [SetId, SetId],
  limit: IntView,
  atLeast: boolean,
): void {
  const columns = alignWords(engine, [a, b]);
  const [left, plainRight] = [0, 1].map((side) => columns.map((column) => column[side]));
  const flip = (words: Word[]): Word[] => words.map((word) => complement(word));
  const right = operation === 'difference' ? flip(plainRight) : plainRight;
  const counted =
    operation === 'symmetricDifference'
      ? Counted.Differing
      : operation === 'union'
        ? Counted.Either
        : Counted.Both;
  if (!atLeast) return addPropagator(engine, new PairTally(counted, left, right, limit, 0));
  // At least n positions count exactly when at most all but n do not.
  const positions = 32 * columns.length;
  if (counted === Counted.Differing)
    addPropagator(engine, new PairTally(counted, left, flip(right), negate(limit), positions));
  else {
    const dual = counted === Counted.Both ? Counted.Either : Counted.Both;
    addPropagator(engine, new PairTally(dual, flip(left), flip(right), negate(limit), positions));
  }
}
