// What follows for a configuration from its model's variables `V`.

import type { ElementsOf, IsBool, IsChoice, IsInt, IsSet, OtherName } from '../builder/expression-types.js';
import type { IfLiteral, Mistake } from '../builder/mistake.js';
import type { Model, VariablesOf } from '../builder/model-type.js';
import type { AnyVariables, DeclaredName, MemberOf, Noun } from '../builder/types.js';
import type { Domain } from '../domain/ranges.js';
import type { Element } from '../ir/nodes.js';

/** The variables of a model. One without any may have got some in a loop. */
export type Known<M> = [keyof VariablesOf<M>] extends [never] ? AnyVariables : VariablesOf<M>;

/** The variable of a name; unknown if only the run time can tell. */
export type Named<V, N> = N extends keyof V ? V[N] : unknown;

type AnyIndex = number | readonly [row: number, column: number];
type IndexOf<T> = T extends readonly (infer Row)[]
  ? Row extends readonly unknown[]
    ? readonly [row: number, column: number]
    : number
  : never;

/** The last argument of a call that makes a choice: only a member of a family has it. */
export type IndexArgument<T> = unknown extends T
  ? [index?: AnyIndex]
  : [IndexOf<T>] extends [never]
    ? []
    : [index: IndexOf<T>];

type Flat<T> = { readonly [K in keyof T]: T[K] } & {};

type Statement<T> =
  | (T extends IsSet ? { include: ElementsOf<T> } | { exclude: ElementsOf<T> } : never)
  | (T extends IsInt ? { value: number } | { exclude: number } : never)
  | (T extends IsChoice<infer E> ? { value: E } | { exclude: E } : never)
  | (T extends IsBool ? { value: boolean } : never);

/**
 * Where `variable` cannot tell choices apart, this lets `value` be read from any of them. An optional field would
 * do that too, but would keep `'value' in choice` from narrowing.
 */
type ValueOfAny<N, T> = string extends N
  ? { [field: `value${string}`]: unknown extends T ? Element | boolean : Accepted<MemberOf<T>> }
  : unknown;

type ChoiceOn<N, T> = unknown extends T
  ? Flat<
      { variable: N; index?: AnyIndex } & ValueOfAny<N, T> &
        ({ value: Element | boolean } | { include: Element } | { exclude: Element })
    >
  : T extends readonly unknown[]
    ? Flat<{ variable: N; index: IndexOf<T> } & ValueOfAny<N, T> & Statement<MemberOf<T>>>
    : Flat<{ variable: N } & ValueOfAny<N, T> & Statement<T>>;

/**
 * A choice in a configuration of the model `M`, or a fact to explain, as in `Choice<typeof m>`. On a variable
 * that is not a set, `exclude` rules out one value. A member of a family has an `index`.
 */
export type Choice<M = Model> = { [N in keyof Known<M> & string]: ChoiceOn<N, Known<M>[N]> }[keyof Known<M> &
  string];

/** Choices and rules that are enough for a fact or a conflict. Without any one of them, the rest are not. */
export interface Explanation<M = Model> {
  /** In the order in which they were made. */
  choices: Choice<M>[];
  /** In the order of the model: each a label, or an unlabelled constraint in readable notation. */
  rules: string[];
}

type SetOptions<Elements> = [Elements] extends [unknown]
  ? { included: Elements; excluded: Elements; open: Elements }
  : never;

/** Reads as names first, and else as numbers, Booleans or ranges. */
type AnyList = string[] & Domain & { includes(item: number | boolean): boolean };
type ReadableOptions = AnyList & SetOptions<AnyList> & SetOptions<AnyList>[] & Iterable<string>;
type CastableOptions = boolean[] &
  Record<string, string[] & number[] & Domain> &
  SetOptions<number[]> &
  never[];

/**
 * The options of a variable whose kind only the run time knows. They can be read as those of any kind. The second
 * form adds nothing to read, and lets a cast to any exact type pass.
 */
export type AnyOptions = ReadableOptions | (ReadableOptions & CastableOptions);

/** What `options` gives for a variable of type `T`. */
export type OptionsOf<T, Format> = unknown extends T
  ? AnyOptions
  : | (T extends IsSet<number> ? SetOptions<Format extends 'ranges' ? Domain : number[]> : never)
    | (T extends IsSet<number> ? never : T extends IsSet ? SetOptions<ElementsOf<T>[]> : never)
    | (T extends IsInt ? Domain : never)
    | (T extends IsBool ? boolean[] : never)
    | (T extends IsChoice<infer E> ? E[] : never)
    | (T extends readonly unknown[] ? OptionsOf<T[number], Format>[] : never);

export type AllOptions<V, Format> = { -readonly [K in keyof V]: OptionsOf<V[K], Format> } & {};

/** The options of the variables `N`. Of names from run time, any may be among them. */
export type SomeOptions<V, N extends string, Format> = string extends N
  ? string extends keyof V
    ? AllOptions<V, Format>
    : Partial<AllOptions<V, Format>>
  : { [K in N]: OptionsOf<Named<V, K>, Format> } & {};

/** The type of a parameter that takes the name of a variable whose members are of the kinds `Kinds`. */
export type NameOf<V, N extends string, Kinds, Mend extends string> =
  unknown extends Named<V, N>
    ? DeclaredName<V, N>
    : [Extract<MemberOf<Named<V, N>>, Kinds>] extends [never]
      ? IfLiteral<N, NamesOf<V, Kinds> | Mistake<`'${N}' is ${Noun<MemberOf<Named<V, N>>>}; ${Mend}`>, N>
      : N;

type NamesOf<V, Kinds, K = keyof V> = K extends keyof V & string
  ? MemberOf<V[K]> extends Kinds
    ? `${K}`
    : never
  : never;

/** The type of a parameter that takes a value or an element of the variable `T`, and was given `X`. */
export type Subject<T, X> = unknown extends T
  ? X
  : X extends Accepted<MemberOf<T>>
    ? X
    : Accepted<MemberOf<T>> | (MemberOf<T> extends IsBool ? never : OtherName<ElementsOf<MemberOf<T>>, X>);

type Accepted<T> = T extends IsBool ? boolean : ElementsOf<T>;
