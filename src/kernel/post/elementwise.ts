import { UNIVERSE } from '../../domain/ranges.js';
import { addPropagator, derive } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  ALL_BITS,
  complement,
  EMPTY_WORD,
  FULL_WORD,
  type Id,
  type Literal,
  type SetId,
  TRUE,
  unpackView,
  type Word,
} from '../core/literals.js';
import type { Repost } from '../core/network.js';
import { extended, trimmed } from '../core/short-lists.js';
import { Reason } from '../core/trail.js';
import { WordAtMostOne } from '../propagators/sets/word-at-most-one.js';
import { WordClause } from '../propagators/sets/word-clause.js';
import { isStretch, pieceFrom, widthOf } from '../variables/blocks.js';
import { isNarrow, type Span, splitStretches } from '../variables/set-layout.js';
import { constantSet } from '../variables/set-writing.js';
import { intTerm, postAtMost } from './linear.js';

/** A set, or what lies `outside` one. */
export type Operand = SetId | Id<'Outside'>;

export const outside = (operand: Operand): Operand => ~operand;
const isOutside = (operand: Operand): boolean => operand < 0;

const enum Kind {
  Clause,
  AtMostOne,
}

/** A relation that holds at each element of some sets. */
interface ElementRule {
  /** Tells it from other rules over wide sets; -1 if all its sets are narrow. */
  readonly id: number;
  readonly kind: Kind;
  readonly operands: readonly Operand[];
  readonly guard: Literal;
}

/** With more words than this, one propagator is cheaper than an implication for each pair. */
const MAX_PAIRWISE = 3;

const setOf = (operand: Operand): SetId => (isOutside(operand) ? ~operand : +operand);

export const universeSet = (engine: Engine): SetId =>
  derive(engine, 'universe', () => constantSet(engine, UNIVERSE));

/** guard → each element of the universe is in some operand. */
export function postCover(engine: Engine, operands: readonly Operand[], guard: Literal = TRUE): void {
  if (engine.isFalse(guard)) return;
  // Outside all the pieces every set is empty, so a complement is needed to make the clause hold there.
  const bounded = operands.some(isOutside) ? operands : [outside(universeSet(engine)), ...operands];
  postRule(engine, Kind.Clause, [...new Set(bounded)], engine.isTrue(guard) ? TRUE : guard);
}

/** guard → no element is in two of the sets. */
export function postAtMostOne(engine: Engine, sets: readonly SetId[], guard: Literal = TRUE): void {
  if (engine.isFalse(guard)) return;
  const distinct = new Set<SetId>();
  for (const set of sets) {
    if (distinct.has(set)) postCover(engine, [outside(set)], guard);
    distinct.add(set);
  }
  if (distinct.size > 1) postRule(engine, Kind.AtMostOne, [...distinct], engine.isTrue(guard) ? TRUE : guard);
}

function postRule(engine: Engine, kind: Kind, operands: Operand[], guard: Literal): void {
  const net = engine.edit();
  const wideSets = operands.map(setOf).filter((set) => !isNarrow(engine, set));
  const rule = { id: wideSets.length > 0 ? net.ruleCount++ : -1, kind, operands, guard };
  const repost: Repost = (owner, ...range) => postColumns(owner, rule, ...range);
  for (const set of wideSets) net.sets[set].rules = extended(net.sets[set].rules, [repost]);
  const work: (() => void)[] = [];
  postColumns(engine, rule, -Infinity, Infinity, work);
  for (const job of work) job();
}

/** Some blocks in which each operand of a rule is one word, one stretch, or a constant. */
interface Column extends Span {
  /** The operands that are not constant here. */
  readonly open: Operand[];
  /** How many are true throughout. */
  readonly trueCount: number;
}

/** Posts a rule on the blocks from `first` to `last`, once its sets are cut alike there. */
function postColumns(
  engine: Engine,
  rule: ElementRule,
  first: number,
  last: number,
  work: (() => void)[],
): void {
  const columns = findColumns(engine, rule, first, last).filter((column) => {
    if (rule.id < 0) return true;
    const key = `${rule.id} ${column.first} ${column.asWord || column.last}`;
    return !engine.net.postedColumns.has(key) && engine.edit().postedColumns.add(key);
  });
  if (rule.id >= 0) {
    const spans = new Map<SetId, Span[]>(rule.operands.map((operand) => [setOf(operand), []]));
    for (const column of columns)
      for (const set of new Set(column.open.map(setOf))) spans.get(set)!.push(column);
    for (const [set, wanted] of spans) splitStretches(engine, set, wanted, work);
  }
  for (const column of columns) {
    const slots = column.open.map((operand) => {
      const layout = engine.net.sets[setOf(operand)];
      return layout.slots[pieceFrom(layout, column.first)];
    });
    if (!column.asWord && slots.length > 0) postOnStretches(engine, rule, column, slots);
    else {
      const words = slots.map((word, i) => (isOutside(column.open[i]) ? complement(word) : word));
      if (rule.kind === Kind.Clause) postWordClause(engine, words, rule.guard);
      else
        postWordAtMostOne(
          engine,
          [...words, ...Array<Word>(Math.min(column.trueCount, 2)).fill(FULL_WORD)],
          rule.guard,
        );
    }
  }
}

function findColumns(engine: Engine, rule: ElementRule, from: number, to: number): Column[] {
  const columns: Column[] = [];
  for (let first = from, last; first <= to && first < Infinity; first = last + 1) {
    engine.charge(4 * rule.operands.length);
    const open: Operand[] = [];
    let asWord = false;
    let trueCount = 0;
    let trueUntil = first;
    last = to;
    for (const operand of rule.operands) {
      const layout = engine.net.sets[setOf(operand)];
      const piece = pieceFrom(layout, first);
      const start = layout.firstBlocks[piece] ?? Infinity;
      const end = start > first ? start - 1 : layout.lastBlocks[piece];
      const slot = start > first ? EMPTY_WORD : layout.slots[piece];
      const isFull = isStretch(slot) && engine.rootMin(unpackView(slot)) === widthOf(layout, piece);
      const isEmpty = isStretch(slot) ? engine.rootMax(unpackView(slot)) === 0 : slot === EMPTY_WORD;
      last = Math.min(last, end);
      if (!isFull && !isEmpty) {
        open.push(operand);
        asWord ||= !isStretch(slot);
      } else if (isFull !== isOutside(operand)) {
        trueCount++;
        trueUntil = Math.max(trueUntil, end);
      }
    }
    if (rule.kind === Kind.Clause && trueCount > 0) last = Math.max(last, trueUntil);
    else if (rule.kind === Kind.Clause || open.length + trueCount > 1) {
      columns.push({ first, last, asWord, open, trueCount });
    }
  }
  return columns;
}

/** On stretches a rule bounds the numbers of members, which is exact once each stretch is all in or all out. */
function postOnStretches(engine: Engine, rule: ElementRule, column: Column, slots: readonly number[]): void {
  const width = (column.last - column.first + 1) * 32;
  if (rule.kind === Kind.AtMostOne) {
    const terms = slots.map((slot) => intTerm(1, unpackView(slot)));
    return postAtMost(engine, terms, width * (1 - column.trueCount), rule.guard);
  }
  const terms = slots.map((slot, i) => intTerm(isOutside(column.open[i]) ? 1 : -1, unpackView(slot)));
  postAtMost(engine, terms, width * (column.open.filter(isOutside).length - 1), rule.guard);
}

function postWordClause(engine: Engine, words: readonly Word[], guard: Literal): void {
  const all = new Set(words);
  if (words.some((word) => all.has(complement(word)))) return;
  if (words.reduce((satisfied, word) => satisfied | engine.rootBits(word), 0) === ALL_BITS) return;
  const open = words.filter((word) => engine.rootBits(complement(word)) !== ALL_BITS);
  if (engine.level > 0 || guard !== TRUE || open.length !== 2)
    return addPropagator(engine, new WordClause(trimmed(open), guard));
  for (const [word, other] of [open, [open[1], open[0]]]) {
    if (engine.openBits(word) !== 0) {
      const hooks = engine.edit().hooksOf(complement(word));
      hooks.implied = extended(hooks.implied, [other]);
    }
    engine.setBits(other, engine.bits[complement(word)], Reason.SameBit, complement(word));
  }
}

function postWordAtMostOne(engine: Engine, words: readonly Word[], guard: Literal): void {
  if (words.length > MAX_PAIRWISE) return addPropagator(engine, new WordAtMostOne(trimmed(words), guard));
  words.forEach((word, i) =>
    words
      .slice(0, i)
      .forEach((other) => postWordClause(engine, [complement(word), complement(other)], guard)),
  );
}
