// The checks on the arguments of the chain. Each gives the argument's own type, or a Mistake.

import type { CheckedDomain, ElementLimit, IntegerLimit } from '../domain/literal.js';
import type { Element } from '../ir/nodes.js';
import type { ConstantSet, ElementsOf, Family, IsInt, IsSet, KindOf, SetExpr } from './expression-types.js';
import type { Exactly, IfLiteral, Mistake } from './mistake.js';
import type { RowsIn } from './row-types.js';
import type { Declares, MemberOf, Noun, Undeclared } from './types.js';

/** A part that is named ahead of its declaration; with the names `E` and the rows `R` if its whole is a set of names. */
type Part<N, E = unknown, R = unknown> = N | [N, E, R];
export type PartName<P> = P extends [infer N, unknown, unknown] ? N : P;
export type Declaring<P, N> = Exclude<P, Part<N>>;
export type Promising<V, N extends string, E, R> = N extends keyof V
  ? never
  : IfLiteral<N, [E] extends [string] ? [N, E, R] : N, never>;
/** The type of a new set `N`: a part has the names of its whole. */
export type NewSet<P, N> = [Extract<P, [N, unknown, unknown]>] extends [never]
  ? SetExpr
  : SetExpr<Extract<P, [N, Element, unknown]>[1], Extract<P, [N, unknown, unknown]>[2]>;

export type Complete<P> = [P] extends [never]
  ? unknown
  : `'${PartName<P> & string}' is named as a part, but is not declared yet`;

export type NewName<V, N extends string> = string extends N
  ? N
  : N extends keyof V
    ? IfLiteral<N, V extends Record<N, unknown> ? Mistake<`'${N}' is already declared`> : N, N>
    : N;
export type NewNonSetName<V, P, N extends string> =
  N extends PartName<P> ? Mistake<`'${N}' is named as a part, so it must be a set`> : NewName<V, N>;

/** What a declaration adds. A run-time name adds nothing where the types already allow any. */
export type Added<V, N extends string, T> = string extends N
  ? unknown extends V[string & keyof V]
    ? unknown
    : Declares<N, T>
  : Declares<N, T>;

export type Size = number | readonly number[];
export type Shaped<T, S> = S extends number
  ? Family<T, S>
  : S extends readonly [infer Rows extends number, infer Columns extends number]
    ? Family<Family<T, Columns>, Rows>
    : S extends readonly [infer Length extends number]
      ? Family<T, Length>
      : Family<Family<T>>;

/** The variable in focus, or one of its members; `unknown` if only the run time knows. */
type Focused<V, F> = string extends F
  ? unknown
  : F extends keyof V & string
    ? IfLiteral<F, MemberOf<V[F]>, unknown>
    : unknown;

/** `Then` if the variable in focus is of the kind `Wanted`, and else why not. */
export type IfFocus<V, F, Wanted, Words extends string, Then> = unknown extends F
  ? Mistake<'no variable is in focus; declare one first'>
  : unknown extends Focused<V, F>
    ? Then
    : Focused<V, F> extends Wanted
      ? Then
      : Mistake<`this call describes ${Words}, but '${F & string}' is ${Noun<Focused<V, F>>}`>;

export type IfSet<V, F, Then> = IfFocus<V, F, IsSet, 'a set', Then>;
export type IfSetOfIntegers<V, F, Then> = IfFocus<V, F, IsSet<number>, 'a set of integers', Then>;

/** The elements of the set in focus. */
export type FocusElement<V, F> = unknown extends Focused<V, F> ? Element : ElementsOf<Focused<V, F>>;
export type FocusRows<V, F> = RowsIn<Focused<V, F>>;

export type Within<V, F, D> = IfFocus<
  V,
  F,
  IsSet<number> | IsInt,
  'an integer or a set of integers',
  CheckedDomain<D, Focused<V, F> extends IsSet ? ElementLimit : IntegerLimit>
>;

/** The names of the variables that fit, for completion. */
type NamesOf<V, Wanted, K = keyof V> = K extends keyof V & string ? (V[K] extends Wanted ? K : never) : never;

type SetWords<E> = [E] extends [number]
  ? 'a set of integers'
  : [E] extends [string]
    ? 'a set of names'
    : 'a set';

/** The name of a set like the one in focus. `Many` allows a family; `Ahead` a name that is not declared yet. */
export type SetName<V, E, N extends string, Many = false, Ahead = false> = N extends keyof V
  ? unknown extends V[N]
    ? N
    : (Many extends true ? MemberOf<V[N]> : V[N]) extends IsSet<KindOf<E>>
      ? N
      : IfLiteral<
          N,
          Mistake<`expected ${SetWords<E>}, but '${N}' is ${Noun<Many extends true ? MemberOf<V[N]> : V[N]>}`>,
          N
        >
  : Ahead extends true
    ? N
    : IfLiteral<N, NamesOf<V, IsSet | (Many extends true ? readonly unknown[] : never)> | Undeclared<N>, N>;

/** A set's name or a constant, for the set in focus. */
export type SetArgument<V, F, T, Wanted = IsSet, Words extends string = 'a set'> = Exactly<
  T,
  IfFocus<
    V,
    F,
    Wanted,
    Words,
    T extends string
      ? SetName<V, FocusElement<V, F>, T>
      : T extends readonly unknown[]
        ? ConstantSet<FocusElement<V, F>, T>
        : Mistake<'expected the name of a set, or a constant set'>
  >
>;
export type SetNames<V, F, N extends string, Ahead = false> = IfSet<
  V,
  F,
  SetName<V, FocusElement<V, F>, N, true, Ahead>
>;

/** The same variable or family, as a set of the names `E`; a second `of` intersects. */
type Renamed<T, E extends string, R> = T extends IsSet
  ? ElementsOf<T> extends infer Earlier extends string
    ? SetExpr<Earlier & E, RowsIn<T> & R>
    : SetExpr<E, R>
  : T extends Family<infer Member, infer Length>
    ? Family<Renamed<Member, E, R>, Length>
    : T;

/** The variables after `of`. Inference takes the old declaration out of the intersection, which stays flat. */
export type WithNames<V, F, E extends string, R> = F extends keyof V & string
  ? unknown extends V[F]
    ? V
    : V extends Declares<F, V[F]> & infer Others
      ? Others & Declares<F, Renamed<V[F], E, R>>
      : V
  : V;
