import { addClause, addPropagator, newBoolean } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type IntView, type Literal, not, TRUE } from '../core/literals.js';
import { LinearNotEqual } from '../propagators/linear-not-equal.js';
import { equalsLiteral, intOfLiteral, isNarrowInt, valueSet } from '../variables/ints.js';
import { canCountPair, postPairBound } from './counting.js';
import { atMostLiteral, divisorOf, negated, postAtMost, postEqual, simplify, type Term } from './linear.js';
import { postSubset } from './set-algebra.js';

/** Integers with no more values than this get holes for the sake of a disequality. */
const MAX_HOLED_SIZE = 256;

/** guard → Σ terms ≠ value. */
export function postNotEqual(k: Engine, raw: readonly Term[], rawValue: number, guard: Literal = TRUE): void {
  const { terms, constant: fixed, low, high } = simplify(k, raw, rawValue);
  const value = rawValue - fixed;
  if (value < low || value > high || k.isFalse(guard)) return;
  if (terms.length <= 1) return addClause(k, [not(guard), not(equalLiteral(k, raw, rawValue))]);
  if (value === low) return postAtMost(k, negated(terms), -1 - value, guard);
  if (value === high) return postAtMost(k, terms, value - 1, guard);
  const views = terms.map(({ item }) => (item >= 0 ? intOfLiteral(k, item) : ~item));
  const variables = views.map((view) => view & ~1);
  if (terms.length <= 4) for (const x of variables) if (isNarrowInt(k, x, MAX_HOLED_SIZE)) valueSet(k, x);
  const weights = terms.map(({ weight }, i) => (views[i] & 1 ? -weight : weight));
  addPropagator(k, new LinearNotEqual(weights, variables, value, guard));
}

/** A literal for Σ terms = value. */
export function equalLiteral(k: Engine, raw: readonly Term[], rawValue: number): Literal {
  const { terms, constant: fixed, low, high } = simplify(k, raw, rawValue);
  const value = rawValue - fixed;
  if (value < low || value > high) return FALSE;
  if (terms.length === 0) return TRUE;
  if (value % divisorOf(terms) !== 0) return FALSE;
  if (terms.length === 1) {
    const [{ weight, item }] = terms;
    if (item >= 0) return value === 0 ? not(item) : item;
    return equalsLiteral(k, ~item & ~1, (~item & 1 ? -value : value) / weight + 0);
  }
  if (value === low) return atMostLiteral(k, raw, rawValue);
  if (value === high) return not(atMostLiteral(k, raw, rawValue - 1));
  const literal = newBoolean(k);
  postEqual(k, raw, rawValue, literal);
  postNotEqual(k, raw, rawValue, not(literal));
  const [a, b] = terms;
  const isAlias = terms.length === 2 && value === 0 && a.weight === b.weight && a.item < 0 && b.item < 0;
  if (isAlias && (a.item ^ b.item) & 1) shareHoles(k, ~a.item & ~1, ~b.item & ~1, literal);
  return literal;
}

/** guard → two small integers have the same values left, and at least one. */
function shareHoles(k: Engine, x: IntView, y: IntView, guard: Literal): void {
  if (!isNarrowInt(k, x, MAX_HOLED_SIZE) || !isNarrowInt(k, y, MAX_HOLED_SIZE)) return;
  const [a, b] = [valueSet(k, x), valueSet(k, y)];
  postSubset(k, a, b, guard);
  postSubset(k, b, a, guard);
  if (canCountPair(k, a, b)) postPairBound(k, 'intersection', [a, b], intOfLiteral(k, guard), true);
}
