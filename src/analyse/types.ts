import type { ElementsOf, IsBool, IsChoice, IsInt, IsSet } from '../builder/expression-types.js';
import type { Model, VariablesOf } from '../builder/model-type.js';
import type { Complete } from '../builder/name-types.js';
import type { DeclaredName, Projection, Values } from '../builder/types.js';
import type { Choice, Known } from '../configure/choice-types.js';
import type { Configuration } from '../configure/configuration-type.js';

/** The model `M`, or a configuration of it. */
export type Subject<M, P> = Configuration<M> | (M & Model<unknown, string, P> & Complete<P>);

export interface Options<M, N extends string> {
  /** Milliseconds after which to give up with a `LimitError`. */
  readonly timeLimit?: number;
  /** Looks at these variables alone. Solutions that agree on them count as one. */
  readonly over?: readonly DeclaredName<VariablesOf<M>, N>[];
}

export interface Abortable {
  /** Makes the call give up with a `LimitError`. */
  readonly signal?: AbortSignal;
}

export interface Seeded<Format> {
  /** The same seed gives the same solutions. By default 0. */
  readonly seed?: number;
  /** `'ranges'` gives each set of integers as a domain instead of an array of its elements. */
  readonly sets?: Format;
}

/** A solution of `M`, or its values for the names `N` if there are any. */
export type Shown<M, N extends string, Format> = [N] extends [never]
  ? Values<VariablesOf<M>, Format>
  : Projection<VariablesOf<M>, N, Format>;

type AnyCounts = Map<string | number | boolean, bigint>;

type CountsOf<T> = unknown extends T
  ? AnyCounts | AnyCounts[] | AnyCounts[][]
  : | (T extends IsSet | IsChoice ? Map<ElementsOf<T>, bigint> : never)
    | (T extends IsInt ? Map<number, bigint> : never)
    | (T extends IsBool ? Map<boolean, bigint> : never)
    | (T extends readonly unknown[] ? CountsOf<T[number]>[] : never);

type AllCounts<V> = { -readonly [K in keyof V]: CountsOf<V[K]> } & {};

/** What `frequencies` gives for the model `M`, or for its variables `N` if any are named. */
export type Frequencies<M = Model, N extends string = never> = [N] extends [never]
  ? AllCounts<Known<M>>
  : string extends N
    ? Partial<AllCounts<Known<M>>>
    : { [K in N]: CountsOf<Known<M>[K & keyof Known<M>]> } & {};

/** What `audit` finds in the model `M`. */
export interface Audit<M = Model> {
  /** The values and elements that no solution has. */
  dead: Choice<M>[];
  /** The values and elements that every solution has. */
  forced: Choice<M>[];
  /** The rules that the others imply, each a label or an unlabelled constraint in readable notation. */
  redundant: string[];
}
