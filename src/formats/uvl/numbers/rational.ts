import { LimitError } from '../../../errors.js';

/** A fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Past this, arithmetic on a hostile file would take too long. */
const MAX_DIGITS = 400;
const TOO_LARGE = /* @__PURE__ */ BigInt('1'.padEnd(MAX_DIGITS + 1, '0'));

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

function refuseDigits(): never {
  throw new LimitError(`a number may have ${MAX_DIGITS} digits; round it, or simplify the constraint`);
}

export function ratio(numerator: bigint, denominator = 1n): Rational {
  if (magnitude(numerator) >= TOO_LARGE || magnitude(denominator) >= TOO_LARGE) refuseDigits();
  const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export const ONE: Rational = { numerator: 1n, denominator: 1n };
export const MINUS_ONE: Rational = { numerator: -1n, denominator: 1n };

/** The exact value of a numeral such as `-2.50`, `.5` or `1e-7`. */
export function parseDecimal(numeral: string): Rational {
  if (numeral.length > MAX_DIGITS) refuseDigits();
  const [mantissa, exponent = '0'] = numeral.split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = BigInt(whole + fraction);
  const places = BigInt(fraction.length - Number(exponent));
  return places < 0n ? ratio(digits * 10n ** -places) : ratio(digits, 10n ** places);
}

export const plus = (a: Rational, b: Rational): Rational =>
  ratio(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);

export const times = (a: Rational, b: Rational): Rational =>
  ratio(a.numerator * b.numerator, a.denominator * b.denominator);

export const inverse = ({ numerator, denominator }: Rational): Rational => ratio(denominator, numerator);

export const floor = ({ numerator, denominator }: Rational): bigint =>
  numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);

/** The largest unit of which each value is a whole multiple, and those multiples. */
export function inCommonUnit(values: readonly Rational[]): { unit: Rational; multiples: bigint[] } {
  let unit: Rational = { numerator: 0n, denominator: 1n };
  for (const { numerator, denominator } of values) {
    if (numerator === 0n) continue;
    unit = ratio(
      gcd(unit.numerator, numerator),
      (unit.denominator / gcd(unit.denominator, denominator)) * denominator,
    );
  }
  if (unit.numerator === 0n) unit = ONE;
  const multiples = values.map(
    ({ numerator, denominator }) => (numerator / unit.numerator) * (unit.denominator / denominator),
  );
  return { unit, multiples };
}
