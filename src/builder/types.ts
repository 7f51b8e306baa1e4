// What follows from a model's variables `V`, a record from each name to its expression type.

import type { Domain } from '../domain/ranges.js';
import type { BoolVar, IntVar, SetVar } from '../kernel/alice/handles.js';
import type { SetBounds } from '../solve/results.js';
import type { AnyExpr, ElementsOf, IsBool, IsChoice, IsInt, IsSet } from './expression-types.js';
import type { IfLiteral, Mistake } from './mistake.js';

/** The variables of a new model. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an intersection drops it, so hovers stay short
export type NoVariables = {};
/** Variables of which the types know nothing. Those of every model fit. */
export type AnyVariables = { readonly [name: string]: unknown };

/** One declaration. The condition makes hovers show the record, not this name. */
export type Declares<N extends string, T> = [N] extends [unknown] ? { [K in N]: T } : never;

/** A model without variables may have got some in a loop, so the types let any name pass. */
type Open<V> = [keyof V] extends [never] ? AnyVariables : V;

/** What a callback is given. */
export type Vars<V> = { readonly [K in keyof V]: V[K] } & (string extends keyof Open<V>
  ? unknown extends Open<V>[string & keyof Open<V>]
    ? { readonly [name: string]: AnyExpr }
    : unknown
  : unknown);

export type SetFormat = 'arrays' | 'ranges';
/** The value of a variable whose kind only the run time knows. */
export type AnyValue = number | boolean | string | readonly AnyValue[];

type SetValue<E, Format> = [E] extends [number] ? (Format extends 'ranges' ? Domain : number[]) : E[];

/** The value that a variable of type `T` has in a solution. */
export type ValueOf<T, Format = 'arrays'> = unknown extends T
  ? AnyValue
  : | (T extends IsSet ? SetValue<ElementsOf<T>, Format> : never)
    | (T extends IsInt ? number : never)
    | (T extends IsBool ? boolean : never)
    | (T extends IsChoice<infer E> ? E : never)
    | (T extends readonly unknown[] ? ValueOf<T[number], Format>[] : never);

type ValuesOf<V, Format> = { -readonly [K in keyof V]: ValueOf<V[K], Format> } & {};
/** A solution, as one flat record. */
export type Values<V, Format = 'arrays'> = ValuesOf<Open<V>, Format>;
/** A solution's values for the names `N` alone. */
export type Projection<V, N extends string, Format> = string extends N
  ? string extends keyof Open<V>
    ? Values<V, Format>
    : { [K in keyof V]?: ValueOf<V[K], Format> } & {}
  : { [K in N]: ValueOf<Open<V>[K & keyof Open<V>], Format> } & {};

type ReadonlyValue<T> = T extends readonly unknown[] ? readonly ReadonlyValue<T[number]>[] : T;
/** A value for every variable, as a caller gives them. */
export type Assignment<V, S = Values<V, SetFormat>> = string extends keyof S
  ? AnyVariables
  : { readonly [K in keyof S]: ReadonlyValue<S[K]> } & {};

type HintOf<T> = T extends IsSet | IsInt | IsBool | IsChoice
  ? ReadonlyValue<ValueOf<T, SetFormat>>
  : T extends readonly unknown[]
    ? readonly (HintOf<T[number]> | undefined)[]
    : unknown;
/** Values for some variables, or for some members of a family. */
export type Hint<V> = string extends keyof Open<V>
  ? AnyVariables
  : { readonly [K in keyof V]?: HintOf<V[K]> | undefined };

/** What propagation knows of a variable of type `T`. */
type BoundsOf<T> = unknown extends T
  ? unknown
  : | (T extends IsSet ? SetBounds<[ElementsOf<T>] extends [number] ? Domain : ElementsOf<T>[]> : never)
    | (T extends IsInt ? Domain : never)
    | (T extends IsBool ? boolean[] : never)
    | (T extends IsChoice<infer E> ? E[] : never)
    | (T extends readonly unknown[] ? BoundsOf<T[number]>[] : never);
type AllBounds<V> = { -readonly [K in keyof V]: BoundsOf<V[K]> } & {};
export type Bounds<V> = AllBounds<Open<V>>;

/** The kernel variable that stands for a variable of type `T`. */
type HandleOf<T> = unknown extends T
  ? unknown
  : | (T extends IsSet ? SetVar : never)
    | (T extends IsInt | IsChoice ? IntVar : never)
    | (T extends IsBool ? BoolVar : never)
    | (T extends readonly unknown[] ? HandleOf<T[number]>[] : never);
type AllHandles<V> = { -readonly [K in keyof V]: HandleOf<V[K]> } & {};
export type Handles<V> = AllHandles<Open<V>>;

/** One member of a family, or the variable itself. */
export type MemberOf<T> = T extends IsSet | IsInt | IsBool | IsChoice
  ? T
  : T extends readonly unknown[]
    ? MemberOf<T[number]>
    : T;

/** The kind of a variable, in words. */
export type Noun<T> = T extends readonly unknown[]
  ? 'a family'
  : T extends IsSet<number>
    ? 'a set of integers'
    : T extends IsSet
      ? 'a set of names'
      : T extends IsInt
        ? 'an integer'
        : T extends IsBool
          ? 'a Boolean'
          : 'a choice';

export type Undeclared<N> = N extends string ? Mistake<`'${N}' is not declared`> : never;

/** The type of a parameter that takes the name of a declared variable. */
export type DeclaredName<V, N extends string> = N extends keyof V
  ? N
  : IfLiteral<N, (keyof V & string) | Undeclared<N>, N>;
