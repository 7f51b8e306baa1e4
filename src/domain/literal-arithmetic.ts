// Arithmetic on literal types, digit by digit, since counting with tuples stops near 1,000.

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type NextDigit = { 0: 1; 1: 2; 2: 3; 3: 4; 4: 5; 5: 6; 6: 7; 7: 8; 8: 9 };

/** `T` if it is one type, and `never` if it is a union. */
export type Single<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? T : never) : never;

/** A number literal as text; `never` for a number that is known only at run time. */
export type Decimal<N> = N extends number
  ? `${N}` extends `${Digit | '-'}${string}`
    ? `${N}`
    : never
  : never;

export type Fraction = `${string}.${string}` | `${string}e-${string}`;
/** JavaScript prints numbers from 10²¹ with an exponent. */
export type Huge = `${string}e+${string}`;

type CompareDigits<A extends string, B extends string> = A extends B
  ? '='
  : '0123456789' extends `${string}${A}${string}${B}${string}`
    ? '<'
    : '>';

/** The longer is greater; at equal lengths the first digit that differs decides. */
export type CompareNaturals<A, B, SoFar = '='> = A extends `${infer DigitA}${infer RestA}`
  ? B extends `${infer DigitB}${infer RestB}`
    ? CompareNaturals<RestA, RestB, SoFar extends '=' ? CompareDigits<DigitA, DigitB> : SoFar>
    : '>'
  : B extends ''
    ? SoFar
    : '<';

/** `'<'`, `'='` or `'>'`, for two integers as text. */
export type Compare<A, B> = A extends `-${infer SizeA}`
  ? B extends `-${infer SizeB}`
    ? CompareNaturals<SizeB, SizeA>
    : '<'
  : B extends `-${string}`
    ? '>'
    : CompareNaturals<A, B>;

type RaiseLast<N, Last extends keyof NextDigit = keyof NextDigit> = Last extends unknown
  ? N extends `${infer Front}${Last}`
    ? `${Front}${NextDigit[Last]}`
    : never
  : never;

type Increment<N> = N extends '' ? '1' : N extends `${infer Front}9` ? `${Increment<Front>}0` : RaiseLast<N>;

/** Whether `B` is `A` plus one. */
export type Follows<A, B> = A extends `-${infer SizeA}`
  ? SizeA extends (B extends `-${infer SizeB}` ? Increment<SizeB> : B extends '0' ? '1' : never)
    ? true
    : false
  : B extends Increment<A>
    ? true
    : false;
