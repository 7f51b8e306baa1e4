import type { Steps } from '../../budget.js';
import type { Engine } from '../../kernel/core/engine.js';
import {
  complement,
  forEachBit,
  type IntView,
  type Literal,
  literalAt,
  negate,
  not,
  packView,
  type Word,
} from '../../kernel/core/literals.js';
import type { Propagator } from '../../kernel/core/propagator.js';
import { LeastListed } from '../../kernel/propagators/integers/least-listed.js';
import { Product } from '../../kernel/propagators/integers/product.js';
import { SomeAtLeast } from '../../kernel/propagators/integers/some-at-least.js';
import { UnitSum } from '../../kernel/propagators/integers/unit-sum.js';
import { Linear } from '../../kernel/propagators/linear.js';
import { Counted, PairTally } from '../../kernel/propagators/sets/pair-tally.js';
import { WordAtMostOne } from '../../kernel/propagators/sets/word-at-most-one.js';
import { WordClause } from '../../kernel/propagators/sets/word-clause.js';
import { WordSelection } from '../../kernel/propagators/sets/word-selection.js';
import { Tally } from '../../kernel/propagators/tally.js';
import { MAX_ROW_LENGTH, type ProgramBuilder } from './program-builder.js';

/** Adds rows that follow from a propagator's relation. Leaving any out only weakens the bounds. */
export function* addPropagatorRows(rows: ProgramBuilder, propagator: Propagator): Steps<void> {
  if (propagator instanceof Linear || propagator instanceof UnitSum) {
    const { terms } = propagator;
    if (terms.length > MAX_ROW_LENGTH) return;
    for (const { weight, item } of terms) rows.term(weight, item);
    rows.atMost(propagator.bound, propagator.guard);
  } else if (propagator instanceof Tally) {
    if (32 * propagator.words.length > MAX_ROW_LENGTH) return;
    propagator.words.forEach((word, i) => addBits(rows, word, propagator.masks[i]));
    rows.term(-1, packView(propagator.limit)).atMost(propagator.offset);
  } else if (propagator instanceof WordClause) addWordClause(rows, propagator.words, propagator.guard);
  else if (propagator instanceof WordAtMostOne) addAtMostOne(rows, propagator);
  else if (propagator instanceof PairTally) addPairCount(rows, propagator);
  else if (propagator instanceof WordSelection) yield* addSelection(rows, propagator);
  else if (propagator instanceof SomeAtLeast) addCeiling(rows, propagator);
  else if (propagator instanceof LeastListed) addListedValue(rows, propagator);
  else if (propagator instanceof Product) addEnvelope(rows, propagator);
}

/** Whether a propagator counts the common elements of two open sets, of which rows say next to nothing. */
export const isQuadratic = (engine: Engine, propagator: Propagator): boolean =>
  propagator instanceof PairTally &&
  propagator.left.some((word, i) => (engine.openBits(word) & engine.openBits(propagator.right[i])) !== 0);

const openInAny = (engine: Engine, words: readonly Word[]): number =>
  words.reduce((open, word) => open | engine.openBits(word), 0);

function addBits(rows: ProgramBuilder, word: Word, mask: number): void {
  forEachBit(mask & ~rows.engine.bits[complement(word)], (bit) => rows.term(1, literalAt(word, bit)));
}

export function addClauseRow(rows: ProgramBuilder, literals: readonly Literal[]): void {
  if (literals.some((literal) => rows.engine.isTrue(literal))) return;
  for (const literal of literals) rows.term(1, literal);
  rows.between(1, Infinity);
}

export function addWordClause(rows: ProgramBuilder, words: readonly Word[], guard: Literal): void {
  const { engine } = rows;
  const satisfied = words.reduce((bits, word) => bits | engine.bits[word], 0);
  forEachBit(openInAny(engine, words) & ~satisfied, (bit) =>
    addClauseRow(rows, [not(guard), ...words.map((word) => literalAt(word, bit))]),
  );
}

function addAtMostOne(rows: ProgramBuilder, { words, guard }: WordAtMostOne): void {
  forEachBit(openInAny(rows.engine, words), (bit) => {
    for (const word of words) rows.term(1, literalAt(word, bit));
    rows.atMost(1, guard);
  });
}

/** A position counts like one of its two bits once the other is known. Where both are open, it counts at least 0. */
function addPairCount(rows: ProgramBuilder, { counted, left, right, limit, offset }: PairTally): void {
  const { bits } = rows.engine;
  left.forEach((a, i) => {
    const b = right[i];
    const [notA, notB] = [complement(a), complement(b)];
    const openInB = rows.engine.openBits(b);
    if (counted === Counted.Both) {
      addBits(rows, a, bits[b]);
      addBits(rows, b, bits[a] & openInB);
    } else if (counted === Counted.Either) {
      const followsB = bits[b] | bits[notA];
      addBits(rows, b, followsB);
      addBits(rows, a, ~followsB);
    } else {
      addBits(rows, a, bits[notB]);
      addBits(rows, notA, bits[b]);
      addBits(rows, b, bits[notA] & openInB);
      addBits(rows, notB, bits[a] & openInB);
    }
  });
  rows.term(-1, packView(limit)).atMost(offset);
}

/** An element of the union needs a selected item that can hold it. */
function* addSelection(rows: ProgramBuilder, { columns, selected }: WordSelection): Steps<void> {
  const { engine } = rows;
  for (const [result, ...items] of columns) {
    forEachBit(~engine.bits[complement(result)], (bit) => {
      const holders = selected.filter((_, i) => !engine.isFalse(literalAt(items[i], bit)));
      addClauseRow(rows, [not(literalAt(result, bit)), ...holders]);
    });
    if (rows.isFull) return;
    if ((engine.fuel -= 16 * items.length) < 0) yield;
  }
}

/** Of an element: the result is at most the greatest value of the item that is chosen. */
function addCeiling(rows: ProgramBuilder, { result, candidates, guards }: SomeAtLeast): void {
  const { engine } = rows;
  const least = engine.min(result);
  guards.forEach((guard, i) => rows.term(Math.min(0, least - engine.max(candidates[i])), guard));
  rows.term(1, packView(result)).atMost(least);
}

function addListedValue(rows: ProgramBuilder, { result, values, literals }: LeastListed): void {
  if (literals.length > MAX_ROW_LENGTH) return;
  for (const literal of literals) rows.term(1, literal);
  rows.between(1, 1);
  literals.forEach((literal, i) => rows.term(values[i], literal));
  rows.term(-1, packView(result)).atMost(0);
}

/** McCormick's four planes: each is (x − its bound)(y − its bound) ≥ 0, multiplied out. */
function addEnvelope(rows: ProgramBuilder, { x, y, z }: Product): void {
  const addPlane = (a: IntView, b: IntView, product: IntView): void => {
    const [leastA, leastB] = [rows.engine.min(a), rows.engine.min(b)];
    rows.term(leastB, packView(a)).term(leastA, packView(b)).term(-1, packView(product));
    rows.plus(-leastA * leastB).atMost(0);
  };
  addPlane(x, y, z);
  addPlane(negate(x), negate(y), z);
  addPlane(negate(x), y, negate(z));
  addPlane(x, negate(y), negate(z));
}
