import type { IntLike, IsBool, IsChoice, IsInt, IsSet } from '../builder/expression-types.js';
import type { Model, Solution, VariablesOf, VarsOf } from '../builder/model-type.js';
import type { Complete } from '../builder/name-types.js';
import type { DeclaredName, Hint, SetFormat } from '../builder/types.js';
import type {
  AllOptions,
  AnyOptions,
  Choice,
  Explanation,
  IndexArgument,
  Known,
  Named,
  NameOf,
  SomeOptions,
  Subject,
} from '../configure/choice-types.js';
import type { ConfigurationJSON, UnknownChoice } from '../configure/saved.js';
import type { SetwiseError } from '../errors.js';
import type { Element } from '../ir/nodes.js';
import type { SolveOptions, SolveResult } from '../solve/results.js';

type Frozen<T> = T extends AnyOptions ? T : { readonly [K in keyof T]: Frozen<T[K]> };

/**
 * The state of a store of the model `M` that watches the names `W`. An answer is undefined until it is known for
 * these very choices.
 */
export interface Snapshot<M = Model, W extends string = never, Options = AllOptions<Known<M>, 'arrays'>> {
  /** What the user chose, oldest first. */
  readonly choices: readonly Choice<M>[];
  /** Whether a solution remains. */
  readonly valid: boolean | undefined;
  /** By variable, what some solution still has. */
  readonly options: Frozen<Options> | undefined;
  /** By variable, what the user could switch to. */
  readonly alternatives: Frozen<Options> | undefined;
  /** The range of each watched expression. It stays undefined if no solution gives the expression a value. */
  readonly ranges: { readonly [Name in W]: readonly [min: number, max: number] | undefined };
  /** Whether answers are still to come. */
  readonly pending: boolean;
  /** Why an answer is missing, or that the worker died. The next click clears it. */
  readonly error: SetwiseError | undefined;
}

interface Asking<M> {
  /** Asks about these choices in place of the store's, which stay as they are. */
  readonly choices?: readonly Choice<M>[];
  /** Milliseconds after which to give up; by default the store's. */
  readonly timeLimit?: number;
  /** Gives up, as the time limit does. */
  readonly signal?: AbortSignal;
}

interface Completing<M, Format> extends Asking<M>, Pick<SolveOptions, 'gap' | 'seed'> {
  /** `'ranges'` gives the elements of a set of integers as domains instead of arrays. */
  readonly sets?: Format;
  /** Values for some or all variables, such as an earlier solution. The search starts from them. */
  readonly hint?: Hint<VariablesOf<M>> | undefined;
  /** Choices to keep where they fit, each outranking all those after it. */
  readonly prefer?: readonly Choice<M>[];
}

type ObjectiveOf<M> = M extends Model<unknown, string, unknown, infer O> ? O : never;

/**
 * A configuration that changes, and keeps its answers up to date, as in `Store<typeof m, 'price'>`. Its functions
 * need no `this`. A question is answered for the choices that stood when it was asked.
 */
export interface Store<M = Model, W extends string = never, Options = AllOptions<Known<M>, 'arrays'>> {
  /** The state now. It is the same object until something changes. */
  getSnapshot(): Snapshot<M, W, Options>;
  /** Calls the listener after each change, until the returned function is called. */
  subscribe(listener: (snapshot: Snapshot<M, W, Options>) => void): () => void;
  /** The first snapshot from now on with nothing pending, which may be the present one. */
  settled(): Promise<Snapshot<M, W, Options>>;

  /** Gives a value to a choice, an integer or a Boolean, in place of any earlier one. */
  choose<N extends string, const X extends Element | boolean>(
    name: NameOf<Known<M>, N, IsChoice | IsInt | IsBool, 'use include() or exclude()'>,
    value: Subject<Named<Known<M>, N>, X>,
    ...index: IndexArgument<Named<Known<M>, N>>
  ): void;
  /** Puts an element in a set. */
  include<N extends string, const X extends Element>(
    name: NameOf<Known<M>, N, IsSet, 'use choose()'>,
    element: Subject<Named<Known<M>, N>, X>,
    ...index: IndexArgument<Named<Known<M>, N>>
  ): void;
  /** Keeps an element out of a set, or rules out one value of a choice or an integer. */
  exclude<N extends string, const X extends Element>(
    name: NameOf<Known<M>, N, IsSet | IsChoice | IsInt, 'use choose()'>,
    element: Subject<Named<Known<M>, N>, X>,
    ...index: IndexArgument<Named<Known<M>, N>>
  ): void;
  /** Takes back all the choices on a variable. */
  retract<N extends string>(name: DeclaredName<Known<M>, N>): void;
  /** Takes back a choice, if it was made. */
  retract(choice: Choice<M>): void;
  /** Puts these choices in place of all the present ones, as one step to undo. */
  replace(choices: readonly Choice<M>[]): void;
  /** Takes back every choice, as one step to undo. */
  reset(): void;

  /** Goes back one step, if there is one. */
  undo(): void;
  /** Takes again the step that was last undone, unless another was taken since. */
  redo(): void;
  /** Whether there is a step to undo. It changes only with the snapshot. */
  readonly canUndo: boolean;
  /** Whether there is a step to redo. It changes only with the snapshot. */
  readonly canRedo: boolean;

  /** Whether a solution remains. With `choices`, this tries a click before it is made. */
  isValid(options?: Asking<M>): Promise<boolean>;
  /** What some solution still has of these variables, which need not be among those of the snapshot. */
  options<N extends string, Format extends SetFormat = 'arrays'>(
    names: readonly DeclaredName<Known<M>, N>[],
    options?: Asking<M> & { readonly sets?: Format },
  ): Promise<SomeOptions<Known<M>, N, Format>>;
  /** Why a fact holds in every solution; undefined if it does not. */
  why(fact: Choice<M>, options?: Asking<M>): Promise<Explanation<M> | undefined>;
  /** Why no solution remains; undefined if one does. */
  conflict(options?: Asking<M>): Promise<Explanation<M> | undefined>;
  /** Minimal sets of choices to retract so that a solution remains: the smallest `limit` of them, by default 10. */
  repairs(options?: Asking<M> & { readonly limit?: number }): Promise<Choice<M>[][]>;
  /** A solution that keeps the choices, as a configuration's `complete` gives. It makes no choice. */
  complete<Format extends SetFormat = 'arrays'>(
    options?: Completing<M, Format>,
  ): Promise<SolveResult<Solution<M, Format>, ObjectiveOf<M>>>;

  /** The saved choices that the model did not know. They take no further part. */
  readonly unknownChoices: readonly UnknownChoice[];
  /** The choices as versioned data, for the option `saved` and for `configure`. */
  toJSON(): ConfigurationJSON;
  /** Stops all work and ends the worker. The snapshot and `toJSON` can still be read. */
  dispose(): void;
}

interface Watch<M> {
  readonly value: (vars: VarsOf<M>) => IntLike;
  /** The range is found as if these variables, such as a budget, had no choices. */
  readonly ignoring?: readonly (keyof Known<M> & string)[];
}

interface StoreOptions<M, W extends string, N extends string, Format> {
  /** Integer expressions, by name, whose ranges the snapshot shows. */
  readonly watch?: { readonly [Name in W]: Watch<M>['value'] | Watch<M> };
  /** Whether to solve in a worker. Without one the work is done in slices, between which the event loop runs. */
  readonly worker?: boolean;
  /** What `toJSON` gave, as data, text or bytes. With `null` or `undefined` there are no choices yet. */
  readonly saved?: unknown;
  /** The variables whose options and alternatives the snapshot shows; by default all. */
  readonly variables?: readonly DeclaredName<Known<M>, N>[];
  /** `'ranges'` gives the elements of a set of integers as domains instead of arrays. */
  readonly sets?: Format;
  /** Milliseconds that each answer may take. One that takes longer is left out, with a `LimitError` in `error`. */
  readonly timeLimit?: number;
}

export type CreateStore = <
  M,
  P,
  W extends string = never,
  N extends string = never,
  Format extends SetFormat = 'arrays',
>(
  model: M & Model<unknown, string, P> & Complete<P>,
  options?: StoreOptions<NoInfer<M>, W, N, Format>,
) => Store<M, W, [N] extends [never] ? AllOptions<Known<M>, Format> : SomeOptions<Known<M>, N, Format>>;
