import type { IntLike, IsBool, IsChoice, IsInt, IsSet } from '../builder/expression-types.js';
import type { Model, Solution, VariablesOf } from '../builder/model-type.js';
import type { DeclaredName, Hint, SetFormat, Vars } from '../builder/types.js';
import type { Element } from '../ir/nodes.js';
import type { SolveOptions, SolveResult } from '../solve/results.js';
import type {
  AllOptions,
  Choice,
  Explanation,
  IndexArgument,
  Known,
  Named,
  NameOf,
  OptionsOf,
  SomeOptions,
  Subject,
} from './choice-types.js';
import type { ConfigurationJSON, UnknownChoice } from './saved.js';

interface Timed {
  /** Milliseconds after which to give up with a `LimitError`, compiling included. */
  readonly timeLimit?: number;
}
interface Abortable extends Timed {
  /** Makes the query give up with a `LimitError`. */
  readonly signal?: AbortSignal;
}
interface Formatted<Format> {
  /** `'ranges'` gives the elements of a set of integers as domains instead of arrays. */
  readonly sets?: Format;
}
interface Preferring<M, Format> extends Formatted<Format>, Pick<SolveOptions, 'gap' | 'seed'> {
  /** Values for some or all variables, such as an earlier solution. The search starts from them. */
  readonly hint?: Hint<VariablesOf<M>> | undefined;
  /** Choices to keep where they fit, each outranking all those after it. */
  readonly prefer?: readonly Choice<M>[];
}

type Expression<M> = (vars: Vars<VariablesOf<M>>) => IntLike;
type Completed<M, Format extends SetFormat> = SolveResult<
  Solution<M, Format>,
  M extends Model<unknown, string, unknown, infer O> ? O : never
>;

/**
 * A user's choices in the model `M`, as in `Configuration<typeof m>`. It never changes: each choice gives a new
 * configuration. Each query has an `Async` form, which yields to the event loop as it goes and takes a `signal`.
 */
export interface Configuration<M = Model> {
  /** What the user chose, oldest first, apart from what follows from it. */
  readonly choices: readonly Choice<M>[];
  /** The saved choices that the model did not know when they were restored. They take no further part. */
  readonly unknownChoices: readonly UnknownChoice[];
  /** Whether a solution remains. */
  readonly valid: boolean;

  /** Gives a value to a choice, an integer or a Boolean, in place of any earlier one. */
  choose<N extends string, const X extends Element | boolean>(
    name: NameOf<Known<M>, N, IsChoice | IsInt | IsBool, 'use include() or exclude()'>,
    value: Subject<Named<Known<M>, N>, X>,
    ...index: IndexArgument<Named<Known<M>, N>>
  ): Configuration<M>;
  /** Puts an element in a set. */
  include<N extends string, const X extends Element>(
    name: NameOf<Known<M>, N, IsSet, 'use choose()'>,
    element: Subject<Named<Known<M>, N>, X>,
    ...index: IndexArgument<Named<Known<M>, N>>
  ): Configuration<M>;
  /** Keeps an element out of a set, or rules out one value of a choice or an integer. */
  exclude<N extends string, const X extends Element>(
    name: NameOf<Known<M>, N, IsSet | IsChoice | IsInt, 'use choose()'>,
    element: Subject<Named<Known<M>, N>, X>,
    ...index: IndexArgument<Named<Known<M>, N>>
  ): Configuration<M>;
  /** Takes back all the choices on a variable. */
  retract<N extends string>(name: DeclaredName<Known<M>, N>): Configuration<M>;
  /** Takes back a choice, if it was made. */
  retract(choice: Choice<M>): Configuration<M>;
  /** The choices as versioned data, for `JSON.stringify` and `configure(model, saved)`. */
  toJSON(): ConfigurationJSON;

  /** The same as {@link valid}, within a time limit. */
  isValid(options?: Timed): boolean;
  /** The asynchronous form of {@link isValid}. */
  isValidAsync(options?: Abortable): Promise<boolean>;

  /** The {@link options} of some variables, by name. */
  options<N extends string, Format extends SetFormat = 'arrays'>(
    names: readonly DeclaredName<Known<M>, N>[],
    options?: Timed & Formatted<Format>,
  ): SomeOptions<Known<M>, N, Format>;
  /** The {@link options} of every variable, by name. */
  options<Format extends SetFormat = 'arrays'>(
    options?: Timed & Formatted<Format>,
  ): AllOptions<Known<M>, Format>;
  /**
   * Exactly what some solution still has. A set's elements are `included` in every solution, `excluded` from every
   * one, or `open`. A choice or a Boolean gives an array of values, and an integer a domain.
   */
  options<N extends string, Format extends SetFormat = 'arrays'>(
    name: DeclaredName<Known<M>, N>,
    options?: Timed & Formatted<Format>,
  ): OptionsOf<Named<Known<M>, N>, Format>;
  /** The asynchronous form of {@link options}. */
  optionsAsync<N extends string, Format extends SetFormat = 'arrays'>(
    names: readonly DeclaredName<Known<M>, N>[],
    options?: Abortable & Formatted<Format>,
  ): Promise<SomeOptions<Known<M>, N, Format>>;
  /** The asynchronous form of {@link options}. */
  optionsAsync<Format extends SetFormat = 'arrays'>(
    options?: Abortable & Formatted<Format>,
  ): Promise<AllOptions<Known<M>, Format>>;
  /** The asynchronous form of {@link options}. */
  optionsAsync<N extends string, Format extends SetFormat = 'arrays'>(
    name: DeclaredName<Known<M>, N>,
    options?: Abortable & Formatted<Format>,
  ): Promise<OptionsOf<Named<Known<M>, N>, Format>>;

  /** The {@link alternatives} of some variables, by name. */
  alternatives<N extends string, Format extends SetFormat = 'arrays'>(
    names: readonly DeclaredName<Known<M>, N>[],
    options?: Timed & Formatted<Format>,
  ): SomeOptions<Known<M>, N, Format>;
  /** The {@link alternatives} of every variable, by name. */
  alternatives<Format extends SetFormat = 'arrays'>(
    options?: Timed & Formatted<Format>,
  ): AllOptions<Known<M>, Format>;
  /**
   * What the user could switch to: the variable's {@link options}, as if its own choices were retracted.
   *
   * ```ts
   * import { configure, model } from 'setwise';
   *
   * const order = configure(model().choice('size', ['S', 'L'])).choose('size', 'S');
   * console.log(order.options('size').join(), order.alternatives('size').join());
   * // => S S,L
   * ```
   */
  alternatives<N extends string, Format extends SetFormat = 'arrays'>(
    name: DeclaredName<Known<M>, N>,
    options?: Timed & Formatted<Format>,
  ): OptionsOf<Named<Known<M>, N>, Format>;
  /** The asynchronous form of {@link alternatives}. */
  alternativesAsync<N extends string, Format extends SetFormat = 'arrays'>(
    names: readonly DeclaredName<Known<M>, N>[],
    options?: Abortable & Formatted<Format>,
  ): Promise<SomeOptions<Known<M>, N, Format>>;
  /** The asynchronous form of {@link alternatives}. */
  alternativesAsync<Format extends SetFormat = 'arrays'>(
    options?: Abortable & Formatted<Format>,
  ): Promise<AllOptions<Known<M>, Format>>;
  /** The asynchronous form of {@link alternatives}. */
  alternativesAsync<N extends string, Format extends SetFormat = 'arrays'>(
    name: DeclaredName<Known<M>, N>,
    options?: Abortable & Formatted<Format>,
  ): Promise<OptionsOf<Named<Known<M>, N>, Format>>;

  /**
   * The least and the greatest value of an expression over the solutions; undefined if none gives it a value. If it
   * is cut short, the `LimitError` has `bounds` that enclose the answer.
   */
  range(expression: Expression<M>, options?: Timed): [min: number, max: number] | undefined;
  /** The asynchronous form of {@link range}. */
  rangeAsync(expression: Expression<M>, options?: Abortable): Promise<[min: number, max: number] | undefined>;
  /**
   * The lower end of {@link range} alone.
   *
   * ```ts
   * import { configure, model } from 'setwise';
   *
   * const order = configure(model().choice('size', ['S', 'M', 'L'])).exclude('size', 'S');
   * console.log(order.least((v) => v.size.map({ S: 6, M: 8, L: 11 })));
   * // => 8
   * ```
   */
  least(expression: Expression<M>, options?: Timed): number | undefined;
  /** The asynchronous form of {@link least}. */
  leastAsync(expression: Expression<M>, options?: Abortable): Promise<number | undefined>;
  /** The upper end of {@link range} alone, as {@link least} is the lower. */
  most(expression: Expression<M>, options?: Timed): number | undefined;
  /** The asynchronous form of {@link most}. */
  mostAsync(expression: Expression<M>, options?: Abortable): Promise<number | undefined>;

  /** Why a fact holds in every solution; undefined if it does not. */
  why(fact: Choice<M>, options?: Timed): Explanation<M> | undefined;
  /** The asynchronous form of {@link why}. */
  whyAsync(fact: Choice<M>, options?: Abortable): Promise<Explanation<M> | undefined>;

  /** Why no solution remains; undefined if one does. */
  conflict(options?: Timed): Explanation<M> | undefined;
  /** The asynchronous form of {@link conflict}. */
  conflictAsync(options?: Abortable): Promise<Explanation<M> | undefined>;

  /** Each minimal set of choices to retract so that a solution remains, smallest first, lazily. None if it is valid. */
  repairs(options?: Timed): IterableIterator<Choice<M>[]>;
  /** The asynchronous form of {@link repairs}, for `for await`. */
  repairsAsync(options?: Abortable): AsyncIterableIterator<Choice<M>[]>;

  /**
   * A solution that keeps the choices, then the preferences in order, then is best for the objective. As with
   * `solve`, a limit is no error: it keeps the best solution so far.
   */
  complete<Format extends SetFormat = 'arrays'>(
    options?: Timed & Preferring<M, Format>,
  ): Completed<M, Format>;
  /** The asynchronous form of {@link complete}. */
  completeAsync<Format extends SetFormat = 'arrays'>(
    options?: Abortable & Preferring<M, Format>,
  ): Promise<Completed<M, Format>>;
}
