import { addClause, addPropagator, newBoolean } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  FALSE,
  holdsView,
  type IntView,
  isNegated,
  type Literal,
  not,
  TRUE,
  unpackView,
  variableOf,
} from '../core/literals.js';
import { LinearNotEqual } from '../propagators/integers/linear-not-equal.js';
import { equalsLiteral, intOfLiteral, isNarrowInt, valueSet } from '../variables/ints.js';
import { canCountPair, postPairBound } from './counting.js';
import { atMostLiteral, divisorOf, negated, postAtMost, postEqual, simplify, type Term } from './linear.js';
import { postSubset } from './set-algebra.js';

/** Integers with no more values than this get holes for the sake of a disequality. */
const MAX_HOLED_SIZE = 256;

/** guard → Σ terms ≠ value. */
export function postNotEqual(
  engine: Engine,
  raw: readonly Term[],
  rawValue: number,
  guard: Literal = TRUE,
): void {
  const { terms, constant: fixed, low, high } = simplify(engine, raw, rawValue);
  const value = rawValue - fixed;
  if (value < low || value > high || engine.isFalse(guard)) return;
  if (terms.length <= 1) return addClause(engine, [not(guard), not(equalLiteral(engine, raw, rawValue))]);
  if (value === low) return postAtMost(engine, negated(terms), -1 - value, guard);
  if (value === high) return postAtMost(engine, terms, value - 1, guard);
  const views = terms.map(({ item }) => (!holdsView(item) ? intOfLiteral(engine, item) : unpackView(item)));
  const variables = views.map(variableOf);
  if (terms.length <= 4)
    for (const x of variables) if (isNarrowInt(engine, x, MAX_HOLED_SIZE)) valueSet(engine, x);
  const weights = terms.map(({ weight }, i) => (isNegated(views[i]) ? -weight : weight));
  addPropagator(engine, new LinearNotEqual(weights, variables, value, guard));
}

/** A literal for Σ terms = value. */
export function equalLiteral(engine: Engine, raw: readonly Term[], rawValue: number): Literal {
  const { terms, constant: fixed, low, high } = simplify(engine, raw, rawValue);
  const value = rawValue - fixed;
  if (value < low || value > high) return FALSE;
  if (terms.length === 0) return TRUE;
  if (value % divisorOf(terms) !== 0) return FALSE;
  if (terms.length === 1) {
    const [{ weight, item }] = terms;
    if (!holdsView(item)) return value === 0 ? not(item) : item;
    return equalsLiteral(
      engine,
      variableOf(unpackView(item)),
      (isNegated(unpackView(item)) ? -value : value) / weight + 0,
    );
  }
  if (value === low) return atMostLiteral(engine, raw, rawValue);
  if (value === high) return not(atMostLiteral(engine, raw, rawValue - 1));
  const literal = newBoolean(engine);
  postEqual(engine, raw, rawValue, literal);
  postNotEqual(engine, raw, rawValue, not(literal));
  const [a, b] = terms;
  const isAlias =
    terms.length === 2 && value === 0 && a.weight === b.weight && holdsView(a.item) && holdsView(b.item);
  if (isAlias && isNegated(unpackView(a.item)) !== isNegated(unpackView(b.item)))
    shareHoles(engine, variableOf(unpackView(a.item)), variableOf(unpackView(b.item)), literal);
  return literal;
}

/** guard → two small integers have the same values left, and at least one. */
function shareHoles(engine: Engine, x: IntView, y: IntView, guard: Literal): void {
  if (!isNarrowInt(engine, x, MAX_HOLED_SIZE) || !isNarrowInt(engine, y, MAX_HOLED_SIZE)) return;
  const [a, b] = [valueSet(engine, x), valueSet(engine, y)];
  postSubset(engine, a, b, guard);
  postSubset(engine, b, a, guard);
  if (canCountPair(engine, a, b))
    postPairBound(engine, 'intersection', [a, b], intOfLiteral(engine, guard), true);
}
