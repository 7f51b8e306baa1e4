// What follows from the rows `R` of a catalogue. `R` is a union where rows differ, and `unknown` for plain names.

import type { AnyExpr, BoolExpr, ChoiceExpr, HasRows, IntExpr, SetExpr } from './expression-types.js';
import type { IfLiteral, Mistake } from './mistake.js';

/** What a choice or a set of names is declared with. */
export type NamesOrRows = readonly string[] | readonly { readonly id: string }[];

export type NameOf<Item> = Item extends string
  ? Item
  : Item extends { readonly id: infer Id extends string }
    ? Id
    : never;
export type RowOf<Item> = [Item] extends [string] ? unknown : Item;
/** The rows of some expressions. Constants and plain names have none, and take none away. */
export type RowsIn<T, R = T extends HasRows<infer Row> ? (unknown extends Row ? never : Row) : never> = [
  R,
] extends [never]
  ? unknown
  : R;

/** How the numbers of an attribute are read. */
export interface AttributeOptions {
  /** Counts in units of 10⁻ⁿ, exactly: with 2, a price of 19.99 is 1999. By default 0. */
  readonly decimals?: number;
}

type AttributeValue = number | string | boolean | readonly string[];

/** The values under a key, in the rows that have one. */
type ValueAt<R, K> = R extends unknown
  ? K extends keyof R
    ? Exclude<R[K], null | undefined>
    : never
  : never;

type KeysIn<R> = R extends unknown ? Exclude<keyof R & string, 'id'> : never;
type KeysOf<R, Wanted, K = KeysIn<R>> = K extends unknown
  ? unknown extends ValueAt<R, K>
    ? K
    : [Extract<ValueAt<R, K>, Wanted>] extends [never]
      ? never
      : K
  : never;

/** The key `K`, if the rows have such values under it or only the run time can tell; else the keys, and why not. */
export type AttributeKey<Names, R, K extends string, Wanted = AttributeValue> = unknown extends R
  ? string extends Names
    ? K
    : Mistake<'it has no attributes; declare it with rows'>
  : K extends KeysOf<R, Wanted>
    ? K
    : IfLiteral<
        K,
        | KeysOf<R, Wanted>
        | Mistake<`'${K}' is not ${AttributeValue extends Wanted ? 'an' : 'a numeric'} attribute`>,
        K
      >;

/** The expression for the attribute `K`. Where the types leave its kind open, it has every method. */
export type AttributeExpr<R, K, T = ValueAt<R, K>> = unknown extends T
  ? AnyExpr
  : [T] extends [never]
    ? AnyExpr
    : [T] extends [number]
      ? IntExpr
      : [T] extends [boolean]
        ? BoolExpr
        : [T] extends [string]
          ? ChoiceExpr<T>
          : [T] extends [readonly string[]]
            ? SetExpr<[T[number]] extends [never] ? string : T[number]>
            : AnyExpr;
