// Exact real arithmetic on integer expressions. Nothing is divided: a comparison multiplies out instead.

import type { BoolNode, IntNode } from '../../../ir/nodes.js';
import type { Allowance } from '../allowance.js';
import { all, FALSE, int, TRUE } from '../../nodes.js';
import type { Relation } from '../syntax/syntax-types.js';
import { compareWithZero } from './compare.js';
import {
  added,
  conditionOf,
  inUnits,
  type Linear,
  multipleOf,
  multiplied,
  product,
  scaled,
  when,
} from './linear.js';
import { floor, inverse, MINUS_ONE, ONE, ratio, times } from './rational.js';

export interface Fraction {
  readonly top: Linear;
  /** Positive wherever the fraction is defined. */
  readonly bottom: Linear;
  /** That nothing in it divides by zero. */
  readonly defined: readonly BoolNode[];
}

const WHOLE = /* @__PURE__ */ when(TRUE, ONE);

export const fractionOf = (top: Linear, bottom = WHOLE): Fraction => ({ top, bottom, defined: [] });

export const negate = (a: Fraction): Fraction => ({ ...a, top: scaled(a.top, MINUS_ONE) });

const bottomOfBoth = (a: Linear, b: Linear): Linear => (a === WHOLE ? b : b === WHOLE ? a : multiplied(a, b));

export function add(fractions: readonly Fraction[]): Fraction {
  let top = added(fractions.filter((each) => each.bottom === WHOLE).map((each) => each.top));
  let bottom = WHOLE;
  for (const next of fractions) {
    if (next.bottom === WHOLE) continue;
    top = added([multiplied(top, next.bottom), multiplied(next.top, bottom)]);
    bottom = bottomOfBoth(bottom, next.bottom);
  }
  return { top, bottom, defined: fractions.flatMap(({ defined }) => defined) };
}

export const multiply = (a: Fraction, b: Fraction): Fraction => ({
  top: multiplied(a.top, b.top),
  bottom: bottomOfBoth(a.bottom, b.bottom),
  defined: [...a.defined, ...b.defined],
});

export function reciprocal({ top, bottom, defined }: Fraction): Fraction {
  if (top.length === 0) return { top, bottom: WHOLE, defined: [FALSE] };
  // Wherever an attribute is not 0 it is a constant, so dividing by one keeps a sum linear.
  const condition = conditionOf(top);
  if (condition)
    return {
      top: scaled(bottom, inverse(top[0].coefficient)),
      bottom: WHOLE,
      defined: [...defined, condition],
    };
  const { node, unit } = inUnits(top);
  const nonZero: BoolNode[] = [...defined, { op: 'ne', args: [node, int(0)] }];
  if (top.every(({ coefficient, range }) => range?.[0] === 0 && coefficient.numerator > 0n)) {
    return { top: bottom, bottom: top, defined: nonZero };
  }
  const sign = added([WHOLE, when({ op: 'lt', args: [node, int(0)] }, ratio(-2n))]);
  return {
    top: multiplied(bottom, sign),
    bottom: multipleOf({ op: 'abs', args: [node] }, unit),
    defined: nonZero,
  };
}

export function roundDown(a: Fraction): Fraction {
  const rounded = (top: Linear): Fraction => ({ top, bottom: WHOLE, defined: a.defined });
  if (a.bottom === WHOLE) {
    if (a.top.every(({ coefficient }) => coefficient.denominator === 1n)) return a;
    const condition = conditionOf(a.top);
    if (condition) return rounded(when(condition, ratio(floor(a.top[0].coefficient))));
  }
  const [top, bottom] = [inUnits(a.top), inUnits(a.bottom)];
  const { numerator, denominator } = times(top.unit, inverse(bottom.unit));
  const args: [IntNode, IntNode] = [product(numerator, top.node), product(denominator, bottom.node)];
  // `div` rounds towards 0, which for a negative number is up.
  const isRoundedUp: BoolNode = { op: 'lt', args: [{ op: 'mod', args }, int(0)] };
  return rounded(added([multipleOf({ op: 'div', args }), when(isRoundedUp, MINUS_ONE)]));
}

/** False where either side divides by zero. */
export function compare(relation: Relation, a: Fraction, b: Fraction, allowance: Allowance): BoolNode {
  const { top, defined } = add([a, negate(b)]);
  return all([...new Set(defined), compareWithZero(relation, top, allowance)]);
}
