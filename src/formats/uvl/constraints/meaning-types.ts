// What a constraint means once its names are looked up. It still speaks of declared features, not of their copies.

import type { Rational } from '../numbers/rational.js';
import type { Calculation, Connective, Declaration, Relation } from '../syntax/syntax-types.js';

export type Condition =
  | { readonly op: 'selected'; readonly feature: Declaration }
  | { readonly op: Connective; readonly args: readonly Condition[] }
  | { readonly op: 'compare'; readonly relation: Relation; readonly args: readonly Quantity[] }
  | { readonly op: 'sameText'; readonly args: readonly Text[] };

/** The value of a typed feature. */
export interface Value {
  readonly op: 'value';
  readonly feature: Declaration;
}

/** An attribute, which is 0 or empty while its feature is not selected. */
export interface Held<T> {
  readonly op: 'attribute';
  readonly feature: Declaration;
  readonly value: T;
}

export type Leaf<T> = { readonly op: 'constant'; readonly value: T } | Held<T> | Value;
export type Text = Leaf<string>;

/** A sum or average over every selected copy of its items, within one copy of each of `scopes`. */
export interface Aggregate {
  readonly op: 'sum' | 'avg';
  readonly items: readonly (Held<Rational> | Value)[];
  readonly scopes: readonly Declaration[];
}

export type Quantity =
  | Leaf<Rational>
  | Aggregate
  | { readonly op: 'len'; readonly args: readonly [Text] }
  | { readonly op: Calculation; readonly args: readonly Quantity[] };
