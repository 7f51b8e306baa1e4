import type { Budget, Steps } from '../../budget.js';
import { LimitError } from '../../errors.js';
import { MAX_PARTS } from '../../limits.js';
import { Engine } from './engine.js';
import {
  ALL_BITS,
  bitOfLiteral,
  complement,
  countBits,
  FALSE,
  FULL_WORD,
  type IntView,
  isConstantWord,
  type Literal,
  literalAt,
  lowestBit,
  negate,
  not,
  withoutLowestBit,
  type Word,
  wordOf,
} from './literals.js';
import { NO_HOOKS, WAKE, withSubscriber } from './network.js';
import type { Propagator } from './propagator.js';
import { EMPTY_LIST, trimmed } from './short-lists.js';

/** Looking through a clause this short is quicker than a hash set. */
const MAX_SCANNED_CLAUSE = 16;
const FUEL_PER_ADDITION = 30;
const FUEL_PER_ITEM = 4;

/** An engine that holds only the constants `FULL_WORD` and `ZERO`. */
export function newEngine(budget?: Budget): Engine {
  const engine = new Engine();
  engine.budget = budget;
  newWord(engine);
  engine.bits[FULL_WORD] = ALL_BITS;
  constant(engine, 0);
  return engine;
}

function checkGrowth(engine: Engine): void {
  engine.charge(FUEL_PER_ADDITION);
  if (++engine.growth % 1024 !== 0) return;
  const { words, bounds, sets, propagators, clauses } = engine.net;
  if ((words.length + bounds.length) / 2 + sets.length + propagators.length + clauses.length / 4 <= MAX_PARTS)
    return;
  throw new LimitError(
    `the model needs more than ${MAX_PARTS} kernel variables and propagators; split it up`,
  );
}

/** A word whose bits outside `possible` are false from the start. */
export function newWord(engine: Engine, possible = ALL_BITS): Word {
  const word = engine.edit().words.push(NO_HOOKS, NO_HOOKS) - 2;
  checkGrowth(engine);
  engine.reserve();
  engine.bits[complement(word)] = ~possible;
  return word;
}

/** The literal after `last` in its word, or the first of a new word. */
export function nextLiteral(engine: Engine, last: Literal): Literal {
  return bitOfLiteral(last) === 31 ? literalAt(newWord(engine), 0) : last + 1;
}

export function newBoolean(engine: Engine): Literal {
  const net = engine.edit();
  return (net.lastBoolean = nextLiteral(engine, net.lastBoolean));
}

/** An integer from `low` to `high`. If there is none, the engine fails. */
export function newInt(engine: Engine, low: number, high: number): IntView {
  if (low > high) engine.fail();
  checkGrowth(engine);
  const { bounds } = engine.edit();
  const view = bounds.length;
  for (const initial of [low, 0 - Math.max(low, high)]) {
    bounds.push({ initial, subscribers: EMPTY_LIST, thresholds: EMPTY_LIST, literals: EMPTY_LIST });
  }
  engine.reserve();
  engine.lower[view] = bounds[view].initial;
  engine.lower[negate(view)] = bounds[negate(view)].initial;
  return view;
}

export function constant(engine: Engine, value: number): IntView {
  let view = engine.net.constants.get(value);
  if (view === undefined) engine.edit().constants.set(value, (view = newInt(engine, value, value)));
  return view;
}

/** The first of `count` new cells, each 0. */
export function newCells(engine: Engine, count = 1): number {
  const first = (engine.edit().cellCount += count) - count;
  engine.reserve();
  return first;
}

/** What `make` gives, made only the first time that `key` is asked for. */
export function derive(engine: Engine, key: string, make: () => number): number {
  let made = engine.net.derived.get(key);
  if (made === undefined) {
    made = make();
    engine.edit().derived.set(key, made);
  }
  return made;
}

/** Adds a propagator, at any level. */
export function addPropagator(engine: Engine, propagator: Propagator): void {
  checkGrowth(engine);
  propagator.id = engine.edit().propagators.push(propagator) - 1;
  engine.reserve();
  propagator.attach(engine);
  engine.admit(propagator.id);
}

/** Adds a clause, at the root. */
export function addClause(engine: Engine, literals: readonly Literal[]): void {
  checkGrowth(engine);
  engine.charge(2 * literals.length);
  const open: Literal[] = [];
  const seen = literals.length > MAX_SCANNED_CLAUSE ? new Set<Literal>() : undefined;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    if (engine.isTrue(literal) || (seen ? seen.has(not(literal)) : open.includes(not(literal)))) return;
    if (engine.isFalse(literal) || (seen ? seen.has(literal) : open.includes(literal))) continue;
    open.push(literal);
    seen?.add(literal);
  }
  if (open.length > 1) engine.edit().clauses.push(trimmed(open));
  else engine.set(open[0] ?? FALSE);
}

/** Tells a propagator when bits of `word` become true: through `notify` if there is a tag, else by the queue. */
export function onBits(engine: Engine, word: Word, id: number, tag = WAKE): void {
  if (isConstantWord(word)) return;
  engine.charge(FUEL_PER_ITEM);
  const hooks = engine.edit().hooksOf(word);
  hooks.subscribers = withSubscriber(hooks.subscribers, id, tag);
}

export function onTrue(engine: Engine, literal: Literal, id: number, tag = WAKE): void {
  if (isConstantWord(wordOf(literal))) return;
  engine.charge(FUEL_PER_ITEM);
  engine.edit().hooksOf(wordOf(literal)).subscribeToBit(bitOfLiteral(literal), id, tag);
}

/** Listens to the bits under `mask`: to their whole word, unless most of its events would be about others. */
export function onSomeBits(engine: Engine, word: Word, mask: number, id: number, tag: number): void {
  const foreign = ~(mask | engine.rootBits(word) | engine.rootBits(complement(word)));
  if (countBits(foreign) <= countBits(mask)) return onBits(engine, word, id, tag);
  for (let rest = mask; rest !== 0; rest = withoutLowestBit(rest))
    onTrue(engine, literalAt(word, lowestBit(rest)), id, tag);
}

export function onMin(engine: Engine, view: IntView, id: number, tag = WAKE): void {
  if (engine.rootMin(view) >= engine.rootMax(view)) return;
  const hooks = engine.edit().bounds[view];
  hooks.subscribers = withSubscriber(hooks.subscribers, id, tag);
}

export function onBounds(engine: Engine, view: IntView, id: number): void {
  onMin(engine, view, id);
  onMin(engine, negate(view), id);
}

/** Visits the items, and pauses whenever the engine's budget has been charged a slice of work. */
export function* forEachInSteps<T>(
  engine: Engine,
  items: Iterable<T>,
  visit: (item: T) => unknown,
): Steps<void> {
  for (const item of items) {
    visit(item);
    engine.charge(FUEL_PER_ITEM);
    if (engine.budget?.isPauseDue()) yield;
  }
}
