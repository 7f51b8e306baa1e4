import type { Budget } from '../../budget.js';
import { LimitError } from '../../errors.js';
import { MAX_PARTS } from '../../limits.js';
import { Engine } from './engine.js';
import {
  ALL_BITS,
  countBits,
  FALSE,
  FULL_WORD,
  type IntView,
  type Literal,
  literalAt,
  lowestBit,
  maskOf,
  not,
  withoutLowestBit,
  type Word,
  wordOf,
} from './literals.js';
import { type Subscribers, NO_HOOKS, WAKE } from './network.js';
import type { Propagator } from './propagator.js';

/** Looking through a clause this short is quicker than a hash set. */
const MAX_SCANNED_CLAUSE = 16;
const FUEL_PER_ADDITION = 30;

/** An engine that holds only the constants `FULL_WORD` and `ZERO`. */
export function newEngine(budget?: Budget): Engine {
  const k = new Engine();
  k.budget = budget;
  newWord(k);
  k.bits[FULL_WORD] = ALL_BITS;
  constant(k, 0);
  return k;
}

function checkGrowth(k: Engine): void {
  k.charge(FUEL_PER_ADDITION);
  if (++k.growth % 1024 !== 0) return;
  const { words, bounds, sets, propagators, clauses } = k.net;
  if ((words.length + bounds.length) / 2 + sets.length + propagators.length + clauses.length / 4 <= MAX_PARTS)
    return;
  throw new LimitError(
    `the model needs more than ${MAX_PARTS} kernel variables and propagators; split it up`,
  );
}

/** A word whose bits outside `possible` are false from the start. */
export function newWord(k: Engine, possible = ALL_BITS): Word {
  const word = k.edit().words.push(NO_HOOKS, NO_HOOKS) - 2;
  checkGrowth(k);
  k.reserve();
  k.bits[word ^ 1] = ~possible;
  return word;
}

/** The literal after `last` in its word, or the first of a new word. */
export function nextLiteral(k: Engine, last: Literal): Literal {
  return (last & 31) === 31 ? literalAt(newWord(k), 0) : last + 1;
}

export function newBoolean(k: Engine): Literal {
  const net = k.edit();
  return (net.lastBoolean = nextLiteral(k, net.lastBoolean));
}

/** An integer from `low` to `high`. If there is none, the engine fails. */
export function newInt(k: Engine, low: number, high: number): IntView {
  if (low > high) k.fail();
  checkGrowth(k);
  const { bounds } = k.edit();
  const view = bounds.length;
  for (const initial of [low, 0 - Math.max(low, high)]) {
    bounds.push({ initial, subscribers: [], thresholds: [], literals: [] });
  }
  k.reserve();
  k.lower[view] = bounds[view].initial;
  k.lower[view ^ 1] = bounds[view ^ 1].initial;
  return view;
}

export function constant(k: Engine, value: number): IntView {
  let view = k.net.constants.get(value);
  if (view === undefined) k.edit().constants.set(value, (view = newInt(k, value, value)));
  return view;
}

/** The first of `count` new cells, each 0. */
export function newCells(k: Engine, count = 1): number {
  const first = (k.edit().cellCount += count) - count;
  k.reserve();
  return first;
}

/** What `make` gives, made only the first time that `key` is asked for. */
export function derive(k: Engine, key: string, make: () => number): number {
  let made = k.net.derived.get(key);
  if (made === undefined) {
    made = make();
    k.edit().derived.set(key, made);
  }
  return made;
}

/** Adds a propagator, at any level. */
export function addPropagator(k: Engine, propagator: Propagator): void {
  checkGrowth(k);
  propagator.id = k.edit().propagators.push(propagator) - 1;
  k.reserve();
  propagator.attach(k);
  k.admit(propagator.id);
}

/** Adds a clause, at the root. */
export function addClause(k: Engine, literals: readonly Literal[]): void {
  checkGrowth(k);
  const open: Literal[] = [];
  const seen = literals.length > MAX_SCANNED_CLAUSE ? new Set<Literal>() : undefined;
  for (let i = 0; i < literals.length; i++) {
    const literal = literals[i];
    if (k.isTrue(literal) || (seen ? seen.has(not(literal)) : open.includes(not(literal)))) return;
    if (k.isFalse(literal) || (seen ? seen.has(literal) : open.includes(literal))) continue;
    open.push(literal);
    seen?.add(literal);
  }
  if (open.length > 1) k.edit().clauses.push(open);
  else k.set(open[0] ?? FALSE);
}

function subscribe(subscribers: Subscribers, id: number, tag: number): void {
  const { length } = subscribers;
  const isRepeat = tag < 0 && length > 0 && subscribers[length - 2] === id && subscribers[length - 1] === tag;
  if (!isRepeat) subscribers.push(id, tag);
}

/** Tells a propagator when bits of `word` become true: through `notify` if there is a tag, else by the queue. */
export function onBits(k: Engine, word: Word, id: number, tag = WAKE): void {
  if (word >> 1 !== 0) subscribe(k.edit().hooksOf(word).subscribers, id, tag);
}

export function onTrue(k: Engine, literal: Literal, id: number, tag = WAKE): void {
  if (wordOf(literal) >> 1 === 0) return;
  const hooks = k.edit().hooksOf(wordOf(literal));
  hooks.singleMask |= maskOf(literal);
  subscribe((hooks.singles[literal & 31] ??= []), id, tag);
}

/** Listens to the bits under `mask`: to their whole word, unless most of its events would be about others. */
export function onSomeBits(k: Engine, word: Word, mask: number, id: number, tag: number): void {
  const foreign = ~(mask | k.rootBits(word) | k.rootBits(word ^ 1));
  if (countBits(foreign) <= countBits(mask)) return onBits(k, word, id, tag);
  for (let rest = mask; rest !== 0; rest = withoutLowestBit(rest))
    onTrue(k, literalAt(word, lowestBit(rest)), id, tag);
}

export function onMin(k: Engine, view: IntView, id: number, tag = WAKE): void {
  if (k.rootMin(view) < k.rootMax(view)) subscribe(k.edit().bounds[view].subscribers, id, tag);
}

export function onBounds(k: Engine, view: IntView, id: number): void {
  onMin(k, view, id);
  onMin(k, view ^ 1, id);
}
