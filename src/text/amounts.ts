// Exact decimal arithmetic on integer expressions. How small the units must be is known only once a whole
// comparison has been read, so an amount makes its expression on demand.

import { attribute } from '../builder/expressions/attributes.js';
import { operation, termOf } from '../builder/expressions/operation.js';
import type { Term } from '../builder/expressions/term.js';
import { MAX_DECIMALS } from '../ir/attributes/decimals.js';
import { fail } from '../ir/expect.js';
import { type Operator, checkDepth } from '../ir/signatures.js';

/** What starts the builder's messages here. The reader puts the line and the column in its place. */
export const WHERE = 'text';

export class Amount {
  private readonly terms = new Map<number, Term>();
  private readonly depth: number;

  constructor(
    /** The fewest decimals with which it is whole. Only a constant has fewer than 0: for 100, it is -2. */
    readonly places: number,
    /** Whether it reads an attribute, which comes in any units without a multiplication. */
    readonly hasAttribute: boolean,
    private readonly make: (decimals: number) => Term,
    parts: readonly Amount[] = [],
  ) {
    this.depth = checkDepth(
      parts.reduce((most, part) => Math.max(most, part.depth + 1), 0),
      WHERE,
    );
  }

  /** It as a count of units of 10 to the minus `decimals`, which must be at least `places`. */
  inUnits(decimals: number): Term {
    if (decimals > MAX_DECIMALS)
      fail(WHERE, `this needs more than ${MAX_DECIMALS} decimal places; round its numbers`);
    const term = this.terms.get(decimals) ?? this.make(decimals);
    this.terms.set(decimals, term);
    return term;
  }
}

/** The fewest decimals with which all of these are whole. */
export const commonPlaces = (amounts: readonly Amount[]): number =>
  amounts.reduce((most, { places }) => Math.max(most, places), 0);

/** A number as it is written, such as `-999.90`. It is never rounded to binary. */
export function constantAmount(text: string): Amount {
  const [whole, fraction = ''] = text.split('.');
  const digits = whole + fraction;
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const significant = Number(digits.slice(0, end)) || 0;
  const places = significant === 0 ? 0 : fraction.length - (digits.length - end);
  const inUnits = (decimals: number): Term => {
    const units = significant * 10 ** (decimals - places);
    if (!Number.isSafeInteger(units))
      fail(WHERE, 'a number here has too many digits to count exactly; the limit is 2⁵³');
    return termOf(units, 'i', WHERE);
  };
  return new Amount(places, false, inUnits);
}

export function attributeAmount(subject: Term, key: string, places: number): Amount {
  return new Amount(places, true, (decimals) => attribute(subject, WHERE, key, { decimals }));
}

export function wholeAmount(term: Term): Amount {
  return new Amount(0, false, (decimals) =>
    decimals === 0 ? term : operation('times', [term, 10 ** decimals], WHERE),
  );
}

/** An operation that works alike in any units, such as a sum. `before` are its operands that are no amounts. */
export function combined(op: Operator, parts: readonly Amount[], before: readonly Term[] = []): Amount {
  const inUnits = (decimals: number): Term => {
    const terms = [...before];
    // A loop takes less of the stack than `map`, and this recurses as deep as the expression is.
    for (const part of parts) terms.push(part.inUnits(decimals));
    return operation(op, terms, WHERE);
  };
  return new Amount(
    commonPlaces(parts),
    parts.some((part) => part.hasAttribute),
    inUnits,
    parts,
  );
}

export function product(left: Amount, right: Amount): Amount {
  const scalesLeft =
    left.places === right.places ? left.hasAttribute || !right.hasAttribute : left.places > right.places;
  const [scaled, other] = scalesLeft ? [left, right] : [right, left];
  const inUnits = (decimals: number): Term => {
    // The zeros of a constant take up decimals: `price * 100` is the price in cents.
    const ofOther = Math.min(Math.max(other.places, 0), decimals - scaled.places);
    const factors = [scaled.inUnits(decimals - ofOther), other.inUnits(ofOther)];
    const { node } = factors[1];
    if (ofOther < 0 && node.op === 'int' && node.value === 1) return factors[0];
    return operation('times', scalesLeft ? factors : factors.reverse(), WHERE);
  };
  return new Amount(
    Math.max(left.places + right.places, 0),
    left.hasAttribute || right.hasAttribute,
    inUnits,
    [left, right],
  );
}
