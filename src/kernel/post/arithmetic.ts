import { addClause, addPropagator, derive, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, negate, negateIf, not, TRUE } from '../core/literals.js';
import { Product } from '../propagators/integers/product.js';
import { SomeAtLeast } from '../propagators/integers/some-at-least.js';
import { atLeast, atMost } from '../variables/bound-literals.js';
import { equalsLiteral } from '../variables/ints.js';
import { difference, intTerm, postAtMost, postEqual } from './linear.js';

export const magnitudeOf = (engine: Engine, x: IntView): number =>
  Math.max(engine.max(x), engine.max(negate(x)));

/** result = the greatest of the views; negate them all for the least. With no view there is no result. */
export function postMaximum(engine: Engine, result: IntView, views: readonly IntView[]): void {
  for (const view of views) postAtMost(engine, difference(view, result), 0);
  addPropagator(engine, new SomeAtLeast(result, views, Array<number>(views.length).fill(TRUE)));
}

/** The greatest of one or more integers, or with `isLeast` the least. */
export function maximumVariable(engine: Engine, variables: readonly IntView[], isLeast = false): IntView {
  const views = variables.map((x) => negateIf(isLeast, x));
  const low = views.reduce((bound, view) => Math.max(bound, engine.min(view)), -Infinity);
  const high = views.reduce((bound, view) => Math.max(bound, engine.max(view)), -Infinity);
  const result = isLeast ? newInt(engine, 0 - high, 0 - low) : newInt(engine, low, high);
  postMaximum(engine, negateIf(isLeast, result), views);
  return result;
}

export function postAbs(engine: Engine, x: IntView, result: IntView): void {
  engine.setMin(result, 0);
  postMaximum(engine, result, [x, negate(x)]);
}

export function absVariable(engine: Engine, x: IntView): IntView {
  if (engine.min(x) >= 0) return x;
  return derive(engine, `abs ${x}`, () => {
    const result = newInt(engine, 0, magnitudeOf(engine, x));
    postAbs(engine, x, result);
    return result;
  });
}

export function postProduct(engine: Engine, x: IntView, y: IntView, result: IntView): void {
  const root = x === y ? absVariable(engine, x) : undefined;
  addPropagator(engine, new Product(root ?? x, root ?? y, result));
}

/** The quotient, truncated toward zero, and the remainder. The divisor is kept from being zero. */
export function divide(
  engine: Engine,
  dividend: IntView,
  divisor: IntView,
  into: { quotient?: IntView; remainder?: IntView } = {},
): [quotient: IntView, remainder: IntView] {
  const size = magnitudeOf(engine, dividend);
  const towardZero = (limit: number): IntView =>
    newInt(
      engine,
      Math.max(Math.min(engine.min(dividend), 0), 0 - limit),
      Math.min(Math.max(engine.max(dividend), 0), limit),
    );
  const quotient =
    into.quotient ?? (engine.min(divisor) >= 0 ? towardZero(size) : newInt(engine, 0 - size, size));
  const remainder = into.remainder ?? towardZero(Math.max(magnitudeOf(engine, divisor) - 1, 0));
  const multiple = towardZero(size);
  addClause(engine, [not(equalsLiteral(engine, divisor, 0))]);
  postAtMost(engine, difference(absVariable(engine, quotient), absVariable(engine, dividend)), 0);
  postProduct(engine, quotient, divisor, multiple);
  postEqual(engine, [intTerm(1, multiple), ...difference(remainder, dividend)], 0);
  postAtMost(engine, difference(absVariable(engine, remainder), absVariable(engine, divisor)), -1);
  addClause(engine, [atMost(engine, dividend, -1), atLeast(engine, remainder, 0)]);
  addClause(engine, [atLeast(engine, dividend, 1), atMost(engine, remainder, 0)]);
  return [quotient, remainder];
}
