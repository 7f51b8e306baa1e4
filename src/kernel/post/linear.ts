import { LimitError } from '../../errors.js';
import { addClause, addPropagator, constant, newBoolean, newInt } from '../core/build.js';
import { greatestDivisor } from '../core/divisors.js';
import type { Engine } from '../core/engine.js';
import {
  complement,
  FALSE,
  holdsView,
  type IntView,
  isNegated,
  type Literal,
  maskOf,
  negate,
  not,
  packView,
  positiveLiteral,
  TRUE,
  unpackView,
  variableOf,
  type Word,
  wordOf,
  ZERO,
} from '../core/literals.js';
import { UnitSum } from '../propagators/integers/unit-sum.js';
import { Linear, type Term } from '../propagators/linear.js';
import { Tally } from '../propagators/tally.js';
import { atLeast } from '../variables/bound-literals.js';
import { intOfLiteral } from '../variables/ints.js';

export type { Term };

export const intTerm = (weight: number, view: IntView): Term => ({ weight, item: packView(view) });
export const literalTerm = (weight: number, literal: Literal): Term => ({ weight, item: literal });
export const negated = (terms: readonly Term[]): Term[] =>
  terms.map(({ weight, item }) => ({ weight: -weight, item }));
export const difference = (x: IntView, y: IntView): Term[] => [intTerm(1, x), intTerm(-1, y)];

const FUEL_PER_TERM = 3;

/** A sum with positive weights, each variable once and none fixed at the root. */
interface Sum {
  readonly terms: Term[];
  readonly constant: number;
  /** The bounds of the terms alone. */
  readonly low: number;
  readonly high: number;
}

/** A limit that narrower variables might keep to. */
export class TooWide extends LimitError {}

/** Refuses a magnitude at which doubles stop being exact. */
export function checkExact(magnitude: number): void {
  if (magnitude <= Number.MAX_SAFE_INTEGER) return;
  throw new TooWide(
    `a sum or product could reach ${magnitude.toExponential(1)}, past 2^53, where it would be rounded; ` +
      'give its variables narrower bounds or use smaller coefficients',
  );
}

export function simplify(engine: Engine, raw: readonly Term[], bound: number): Sum {
  const weights = new Map<number, number>();
  let fixed = 0;
  let magnitude = Math.abs(bound);
  for (const { weight, item } of raw) {
    engine.charge(FUEL_PER_TERM);
    const isLiteral = !holdsView(item);
    const min = isLiteral
      ? +((engine.rootBits(wordOf(item)) & maskOf(item)) !== 0)
      : engine.rootMin(unpackView(item));
    const max = isLiteral
      ? +((engine.rootBits(complement(wordOf(item))) & maskOf(item)) === 0)
      : engine.rootMax(unpackView(item));
    magnitude += Math.abs(weight) * Math.max(max, -min, max - min);
    if (min === max) {
      fixed += weight * min;
      continue;
    }
    const key = isLiteral ? positiveLiteral(item) : packView(variableOf(unpackView(item)));
    if (isLiteral && key !== item) fixed += weight;
    weights.set(key, (weights.get(key) ?? 0) + (key === item ? weight : -weight));
  }
  checkExact(magnitude);
  const terms: Term[] = [];
  let low = 0;
  let high = 0;
  for (const [key, weight] of weights) {
    engine.charge(FUEL_PER_TERM);
    if (weight === 0) continue;
    const item = weight > 0 ? key : holdsView(key) ? packView(negate(unpackView(key))) : not(key);
    if (!holdsView(key) && weight < 0) fixed += weight;
    terms.push({ weight: Math.abs(weight), item });
    low += !holdsView(item) ? 0 : Math.abs(weight) * engine.rootMin(unpackView(item));
    high += Math.abs(weight) * (!holdsView(item) ? 1 : engine.rootMax(unpackView(item)));
  }
  return { terms, constant: fixed, low, high };
}

export function divisorOf(terms: readonly Term[]): number {
  let divisor = 0;
  for (let i = 0; i < terms.length && divisor !== 1; i++) divisor = greatestDivisor(divisor, terms[i].weight);
  return divisor;
}

/** guard → Σ terms ≤ bound, at any level. */
export function postAtMost(
  engine: Engine,
  raw: readonly Term[],
  rawBound: number,
  guard: Literal = TRUE,
): void {
  postSumAtMost(engine, simplify(engine, raw, rawBound), rawBound, guard);
}

function postSumAtMost(engine: Engine, sum: Sum, rawBound: number, guard: Literal): void {
  const room = rawBound - sum.constant;
  if (sum.high <= room) return;
  const divisor = divisorOf(sum.terms) || 1;
  const terms =
    divisor === 1 ? sum.terms : sum.terms.map(({ weight, item }) => ({ weight: weight / divisor, item }));
  const bound = Math.floor(room / divisor);
  if (engine.level > 0) return addPropagator(engine, new Linear(engine, terms, bound, guard));

  if (engine.isFalse(guard)) return;
  if (sum.low > room) return addClause(engine, [not(guard)]);
  const ints = terms.filter((term) => holdsView(term.item));
  if (terms.length === 1 && ints.length === 1) {
    if (engine.isTrue(guard)) engine.setMax(unpackView(ints[0].item), bound);
    else addClause(engine, [not(guard), not(atLeast(engine, unpackView(ints[0].item), bound + 1))]);
  } else if (ints.length === 0 && sum.terms.every((term) => sum.high - term.weight <= room)) {
    addClause(engine, [not(guard), ...terms.map((term) => not(term.item))]);
  } else if (engine.isTrue(guard) && ints.length <= 1 && terms.every((term) => term.weight === 1)) {
    const masks = new Map<Word, number>();
    for (const { item } of terms)
      if (!holdsView(item)) masks.set(wordOf(item), (masks.get(wordOf(item)) ?? 0) | maskOf(item));
    const limit = ints.length > 0 ? negate(unpackView(ints[0].item)) : ZERO;
    addPropagator(engine, new Tally([...masks.keys()], [...masks.values()], limit, bound));
  } else if (ints.length === terms.length && terms.length <= 3 && terms.every((term) => term.weight === 1)) {
    const [x, y, z = ZERO] = terms.map(({ item }) => unpackView(item));
    addPropagator(engine, new UnitSum(x, y, z, bound, guard));
  } else addPropagator(engine, new Linear(engine, terms, bound, guard));
}

/** guard → Σ terms = value, at any level. */
export function postEqual(
  engine: Engine,
  terms: readonly Term[],
  value: number,
  guard: Literal = TRUE,
): void {
  const sum = simplify(engine, terms, value);
  const isMultiple = (value - sum.constant) % (divisorOf(sum.terms) || 1) === 0;
  if (!isMultiple && engine.level === 0) return addClause(engine, [not(guard)]);
  postSumAtMost(engine, sum, value, guard);
  postAtMost(engine, negated(terms), 0 - value, guard);
}

/** A literal for Σ terms ≤ bound. */
export function atMostLiteral(engine: Engine, raw: readonly Term[], bound: number): Literal {
  const { terms, constant: fixed, low, high } = simplify(engine, raw, bound);
  if (high <= bound - fixed) return TRUE;
  if (low > bound - fixed) return FALSE;
  if (terms.length === 1) {
    const [{ weight, item }] = terms;
    return not(
      !holdsView(item) ? item : atLeast(engine, unpackView(item), Math.floor((bound - fixed) / weight) + 1),
    );
  }
  const literal = newBoolean(engine);
  postAtMost(engine, raw, bound, literal);
  postAtMost(engine, negated(raw), -1 - bound, not(literal));
  return literal;
}

/** An integer equal to Σ terms + offset. It is a variable, never a negated view. */
export function sumVariable(engine: Engine, raw: readonly Term[], offset = 0): IntView {
  const { terms, constant: fixed, low, high } = simplify(engine, raw, offset);
  const shift = fixed + offset;
  if (terms.length === 0) return constant(engine, shift);
  const [{ weight, item }] = terms;
  if (terms.length === 1 && weight === 1 && shift === 0) {
    if (!holdsView(item)) return intOfLiteral(engine, item);
    if (!isNegated(unpackView(item))) return unpackView(item);
  }
  const total = newInt(engine, low + shift, high + shift);
  postEqual(engine, [...terms, intTerm(-1, total)], 0 - shift);
  return total;
}

/** The least and greatest value of Σ terms at the root. */
export function boundsOfSum(engine: Engine, terms: readonly Term[]): [number, number] {
  const { constant: fixed, low, high } = simplify(engine, terms, 0);
  return [low + fixed, high + fixed];
}
