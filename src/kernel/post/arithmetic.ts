import { addClause, addPropagator, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, not, TRUE } from '../core/literals.js';
import { Product } from '../propagators/product.js';
import { SomeAtLeast } from '../propagators/some-at-least.js';
import { atLeast, atMost } from '../variables/bound-literals.js';
import { equalsLiteral } from '../variables/ints.js';
import { difference, intTerm, postAtMost, postEqual } from './linear.js';

export const magnitudeOf = (k: Engine, x: IntView): number => Math.max(k.max(x), k.max(x ^ 1));

/** result = the greatest of the views; negate them all for the least. With no view there is no result. */
export function postMaximum(k: Engine, result: IntView, views: readonly IntView[]): void {
  for (const view of views) postAtMost(k, difference(view, result), 0);
  addPropagator(k, new SomeAtLeast(result, views, Array<number>(views.length).fill(TRUE)));
}

/** The greatest of one or more integers, or with `sign` 1 (which negates a view) the least. */
export function maximumVariable(k: Engine, variables: readonly IntView[], sign: 0 | 1 = 0): IntView {
  const views = variables.map((x) => x ^ sign);
  const low = views.reduce((bound, view) => Math.max(bound, k.min(view)), -Infinity);
  const high = views.reduce((bound, view) => Math.max(bound, k.max(view)), -Infinity);
  const result = sign === 0 ? newInt(k, low, high) : newInt(k, 0 - high, 0 - low);
  postMaximum(k, result ^ sign, views);
  return result;
}

export function postAbs(k: Engine, x: IntView, result: IntView): void {
  k.setMin(result, 0);
  postMaximum(k, result, [x, x ^ 1]);
}

export function absVariable(k: Engine, x: IntView): IntView {
  if (k.min(x) >= 0) return x;
  return derive(k, `abs ${x}`, () => {
    const result = newInt(k, 0, magnitudeOf(k, x));
    postAbs(k, x, result);
    return result;
  });
}

export function postProduct(k: Engine, x: IntView, y: IntView, result: IntView): void {
  const root = x === y ? absVariable(k, x) : undefined;
  addPropagator(k, new Product(root ?? x, root ?? y, result));
}

/** The quotient, truncated toward zero, and the remainder. The divisor is kept from being zero. */
export function divide(
  k: Engine,
  dividend: IntView,
  divisor: IntView,
  into: { quotient?: IntView; remainder?: IntView } = {},
): [quotient: IntView, remainder: IntView] {
  const size = magnitudeOf(k, dividend);
  const towardZero = (limit: number): IntView =>
    newInt(
      k,
      Math.max(Math.min(k.min(dividend), 0), 0 - limit),
      Math.min(Math.max(k.max(dividend), 0), limit),
    );
  const quotient = into.quotient ?? (k.min(divisor) >= 0 ? towardZero(size) : newInt(k, 0 - size, size));
  const remainder = into.remainder ?? towardZero(Math.max(magnitudeOf(k, divisor) - 1, 0));
  const multiple = towardZero(size);
  addClause(k, [not(equalsLiteral(k, divisor, 0))]);
  postAtMost(k, difference(absVariable(k, quotient), absVariable(k, dividend)), 0);
  postProduct(k, quotient, divisor, multiple);
  postEqual(k, [intTerm(1, multiple), ...difference(remainder, dividend)], 0);
  postAtMost(k, difference(absVariable(k, remainder), absVariable(k, divisor)), -1);
  addClause(k, [atMost(k, dividend, -1), atLeast(k, remainder, 0)]);
  addClause(k, [atLeast(k, dividend, 1), atMost(k, remainder, 0)]);
  return [quotient, remainder];
}
