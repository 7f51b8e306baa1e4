import type { CheckedCard } from '../domain/literal.js';
import type { ModelJSON } from '../ir/json.js';
import type {
  Branching,
  Constraint,
  IR,
  Objective,
  Preference,
  ValueStrategy,
  Variable,
  VariableStrategy,
} from '../ir/nodes.js';
import type { Space } from '../kernel/alice/space.js';
import type {
  AsyncOptions,
  PropagateResult,
  SearchOptions,
  SolveOptions,
  SolveResult,
} from '../solve/results.js';
import type {
  BoolExpr,
  ChoiceExpr,
  ConstantSet,
  IntExpr,
  IntLike,
  IsBool,
  IsChoice,
  IsInt,
  IsSet,
  Nested,
  OtherName,
} from './expression-types.js';
import type {
  Added,
  Complete,
  Declaring,
  FocusElement,
  FocusRows,
  IfSet,
  IfSetOfIntegers,
  NewName,
  NewNonSetName,
  NewSet,
  Promising,
  SetArgument,
  SetNames,
  Shaped,
  Size,
  WithNames,
  Within,
} from './name-types.js';
import type { NameOf, NamesOrRows, RowOf } from './row-types.js';
import type {
  AnyVariables,
  Bounds,
  DeclaredName,
  Handles,
  Hint,
  NoVariables,
  Projection,
  SetFormat,
  Values,
  Vars,
} from './types.js';

declare const facts: unique symbol;

type Mutable<T> = { -readonly [K in keyof T]: T[K] } & {};

/** The IR as a recipe of `edit` changes it. Nodes may be shared, so they are replaced, not changed. */
export interface Draft {
  variables: Mutable<Variable>[];
  constraints: Mutable<Constraint>[];
  objective?: Mutable<Objective>;
  preferences?: Mutable<Preference>[];
  tieBreakers?: Mutable<Objective>[];
  branchings: Mutable<Branching>[];
}

/** How `branch` picks a variable, and what it tries first. */
export interface BranchOptions {
  /** By default `'leftmost'`. */
  readonly variable?: VariableStrategy;
  /** By default `'smallest'`. */
  readonly value?: ValueStrategy;
  /** Fixes the choices of a `'random'` strategy. */
  readonly seed?: number;
}

type Options<Format> = Omit<SearchOptions, 'sets'> & {
  /** `'ranges'` gives each set of integers as a domain instead of an array of its elements. */
  readonly sets?: Format;
};
type OptionsOfSolve<V, Format> = Options<Format> &
  Pick<SolveOptions, 'gap'> & {
    /** Values for some or all variables, such as an earlier solution. The search starts from them. */
    readonly hint?: NoInfer<Hint<V>> | undefined;
  };
type Over<V, N extends string> = {
  /** Lists the distinct values of these variables alone. */
  readonly over: readonly DeclaredName<V, N>[];
};

/** The type of a model's solutions, as in `Solution<typeof m>`; or `Solution<typeof m, 'ranges'>`. */
export type Solution<M, Format extends SetFormat = 'arrays'> = Values<VariablesOf<M>, Format>;

/** What a model's callbacks are given, as in `(vars: VarsOf<typeof m>) => vars.x.card()`. */
export type VarsOf<M> = Vars<VariablesOf<M>>;

/** The variables of a model's type. */
export type VariablesOf<M> = M extends { readonly [facts]: { readonly variables: infer V } } ? V : never;

/**
 * An immutable model. `Model<{ x: SetExpr }>` is any model that has a set `x`, and plain `Model` is any model.
 *
 * @typeParam V - each variable's expression type, by name
 * @typeParam F - the name in focus
 * @typeParam P - the parts that are named, but not declared yet
 * @typeParam O - `number` once there is an objective
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- F and P are unused, so that assignment ignores them
export interface Model<V = AnyVariables, F = string, P = never, O = number | undefined> extends Calls {
  readonly [facts]: { readonly variables: V; readonly objective: O };
}

/**
 * What `model()` gives. Nothing is in focus, so `model().card(1)` is an error. An assignment narrows a `let` to
 * the second member, whose focus is open, so `m = m.set(name); m = m.card(1)` is none.
 */
export type NewModel = Model<NoVariables, unknown, never, undefined> | Model<NoVariables>;

/** Each call infers the model's parameters from `this`, which costs the compiler the same however long V is. */
interface Calls {
  /** Declares a set. Without `within` or `of` it may hold any integers of the universe. */
  set<V, P, O, N extends string>(
    this: Model<V, string, P, O>,
    name: NewName<V, N>,
  ): Model<V & Added<V, N, NewSet<P, N>>, N, Declaring<P, N>, O>;
  /** Declares an integer. Without `within` it ranges over ±2,147,483,646, and every answer speaks of that range. */
  int<V, P, O, N extends string>(
    this: Model<V, string, P, O>,
    name: NewNonSetName<V, P, N>,
  ): Model<V & Added<V, N, IntExpr>, N, P, O>;
  /** Declares a Boolean. */
  bool<V, P, O, N extends string>(
    this: Model<V, string, P, O>,
    name: NewNonSetName<V, P, N>,
  ): Model<V & Added<V, N, BoolExpr>, N, P, O>;
  /** Declares a variable whose value is one of these names, or the `id` of one of these rows. */
  choice<V, P, O, N extends string, const L extends NamesOrRows>(
    this: Model<V, string, P, O>,
    name: NewNonSetName<V, P, N>,
    values: L,
  ): Model<V & Added<V, N, ChoiceExpr<NameOf<L[number]>, RowOf<L[number]>>>, N, P, O>;
  /** Declares a family of sets, by length or `[rows, columns]`. The calls after it apply to every member. */
  sets<V, P, O, N extends string, const S extends Size>(
    this: Model<V, string, P, O>,
    name: NewName<V, N>,
    size: S,
  ): Model<V & Added<V, N, Shaped<NewSet<P, N>, S>>, N, Declaring<P, N>, O>;
  /** Declares a family of integers, by length or `[rows, columns]`. */
  ints<V, P, O, N extends string, const S extends Size>(
    this: Model<V, string, P, O>,
    name: NewNonSetName<V, P, N>,
    size: S,
  ): Model<V & Added<V, N, Shaped<IntExpr, S>>, N, P, O>;
  /** Declares a family of Booleans, by length or `[rows, columns]`. */
  bools<V, P, O, N extends string, const S extends Size>(
    this: Model<V, string, P, O>,
    name: NewNonSetName<V, P, N>,
    size: S,
  ): Model<V & Added<V, N, Shaped<BoolExpr, S>>, N, P, O>;
  /** Declares a family of choices among the same names, by length or `[rows, columns]`. */
  choices<V, P, O, N extends string, const S extends Size, const L extends NamesOrRows>(
    this: Model<V, string, P, O>,
    name: NewNonSetName<V, P, N>,
    size: S,
    values: L,
  ): Model<V & Added<V, N, Shaped<ChoiceExpr<NameOf<L[number]>, RowOf<L[number]>>, S>>, N, P, O>;
  /** Puts a declared variable in focus again. */
  on<V, P, O, N extends string>(this: Model<V, string, P, O>, name: DeclaredName<V, N>): Model<V, N, P, O>;

  /** A set's upper bound, or an integer's values. A second call narrows the first. */
  within<V, F, P, O, const D>(this: Model<V, F, P, O>, domain: Within<V, F, D>): Model<V, F, P, O>;
  /** Makes it a set of these names, or of the `id`s of these rows. A name is the same element in every variable. */
  of<V, F, P, O, const L extends NamesOrRows>(
    this: Model<V, F, P, O>,
    names: IfSet<V, F, L>,
  ): Model<WithNames<V, F, NameOf<L[number]>, RowOf<L[number]>>, F, P, O>;
  /** The set holds all of these. */
  including<V, F, P, O, const T>(
    this: Model<V, F, P, O>,
    elements: IfSet<V, F, ConstantSet<FocusElement<V, F>, T>>,
  ): Model<V, F, P, O>;
  /** The set holds this element. */
  contains<V, F, P, O, T extends string>(
    this: Model<V, F, P, O>,
    element: IfSet<V, F, FocusElement<V, F> | OtherName<FocusElement<V, F>, T>>,
  ): Model<V, F, P, O>;
  /** The set does not hold this element. */
  excludes<V, F, P, O, T extends string>(
    this: Model<V, F, P, O>,
    element: IfSet<V, F, FocusElement<V, F> | OtherName<FocusElement<V, F>, T>>,
  ): Model<V, F, P, O>;
  /** The set has exactly `min` elements, or from `min` to `max`, which may be `Infinity`. */
  card<V, F, P, O, Min extends number, Max extends number>(
    this: Model<V, F, P, O>,
    min: IfSet<V, F, CheckedCard<Min>>,
    max?: CheckedCard<Max, Min>,
  ): Model<V, F, P, O>;

  /** Every element is also in `other`, a set's name or a constant. */
  subsetOf<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;
  /** The set holds every element of `other`. */
  supersetOf<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;
  /** Some element is not in `other`. */
  notSubsetOf<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;
  /** The set shares no element with `other`. */
  disjointFrom<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;
  /** The set has the same elements as `other`. */
  equals<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;
  /** The set differs from `other` in some element. */
  differsFrom<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;

  /** The set is the union of these disjoint sets or families. They may be declared later. */
  partitionOf<V, F, P, O, N extends string = never>(
    this: Model<V, F, P, O>,
    ...parts: SetNames<V, F, N, true>[]
  ): Model<V, F, P | Promising<V, N, FocusElement<V, F>, FocusRows<V, F>>, O>;
  /** The set is the union of these sets or families. */
  unionOf<V, F, P, O, N extends string>(
    this: Model<V, F, P, O>,
    ...sets: SetNames<V, F, N>[]
  ): Model<V, F, P, O>;
  /** The set is the intersection of these sets or families. */
  intersectionOf<V, F, P, O, N extends string>(
    this: Model<V, F, P, O>,
    ...sets: SetNames<V, F, N>[]
  ): Model<V, F, P, O>;
  /** The set is the union of these sets or families, each wholly below the later ones. */
  sequenceOf<V, F, P, O, N extends string>(
    this: Model<V, F, P, O>,
    ...sets: IfSetOfIntegers<V, F, SetNames<V, F, N>>[]
  ): Model<V, F, P, O>;
  /** The set holds the elements of `kept` that are not in `removed`. */
  differenceOf<V, F, P, O, const T, const U>(
    this: Model<V, F, P, O>,
    kept: SetArgument<V, F, T>,
    removed: SetArgument<V, F, U>,
  ): Model<V, F, P, O>;
  /** The set is the rest of the universe or, for a set of names, the rest of the names of `other`. */
  complementOf<V, F, P, O, const T>(this: Model<V, F, P, O>, other: SetArgument<V, F, T>): Model<V, F, P, O>;
  /** The set holds all the integers from the smallest element of `other` to its largest. */
  convexHullOf<V, F, P, O, const T>(
    this: Model<V, F, P, O>,
    other: SetArgument<V, F, T, IsSet<number>, 'a set of integers'>,
  ): Model<V, F, P, O>;
  /** The set has no gap. */
  convex<V, F, P, O>(this: Model<V, F, P, O> & IfSetOfIntegers<V, F, unknown>): Model<V, F, P, O>;

  /** Requires a condition, or every one in nested arrays. The callback runs once, now. */
  require<M, V>(this: M & Model<V>, conditions: (vars: Vars<V>) => Nested<BoolExpr>): M;
  /** The same as {@link require}, under a label that explanations quote. */
  rule<M, V>(this: M & Model<V>, label: string, conditions: (vars: Vars<V>) => Nested<BoolExpr>): M;
  /** Asks for the solution with the least value. It replaces any earlier objective, with its tie-breakers. */
  minimize<V, F, P, O>(
    this: Model<V, F, P, O>,
    objective: (vars: Vars<V>) => IntLike,
  ): Model<V, F, P, number>;
  /** Asks for the solution with the greatest value. It replaces any earlier objective, with its tie-breakers. */
  maximize<V, F, P, O>(
    this: Model<V, F, P, O>,
    objective: (vars: Vars<V>) => IntLike,
  ): Model<V, F, P, number>;
  /**
   * Wishes for these conditions: each that is false costs `weight`, by default 1. The costs are added to a minimised
   * objective, taken from a maximised one, or are the objective.
   *
   * ```ts
   * import { model } from 'setwise';
   *
   * const m = model()
   *   .set('x').within([[1, 3]]).card(1)
   *   .prefer('small', ({ x }) => [x.has(1), x.has(2)])
   *   .prefer('large', ({ x }) => x.has(3), 5);
   * const { solution, objective } = m.solve();
   * console.log(solution, objective);
   * // => { x: [ 3 ] } 2
   * ```
   */
  prefer<V, F, P, O>(
    this: Model<V, F, P, O>,
    label: string,
    conditions: (vars: Vars<V>) => Nested<BoolExpr>,
    weight?: number,
  ): Model<V, F, P, number>;
  /** Among the solutions that tie on the objectives so far, asks for the one with the least value. */
  thenMinimize<V, F, P, O>(
    this: Model<V, F, P, O>,
    objective: (vars: Vars<V>) => IntLike,
  ): Model<V, F, P, number>;
  /** Among the solutions that tie on the objectives so far, asks for the one with the greatest value. */
  thenMaximize<V, F, P, O>(
    this: Model<V, F, P, O>,
    objective: (vars: Vars<V>) => IntLike,
  ): Model<V, F, P, number>;
  /** Searches these variables first, after those of earlier calls. A callback may pick and order members. */
  branch<V, F, P, O, N extends string>(
    this: Model<V, F, P, O>,
    variables:
      | DeclaredName<V, N>
      | readonly DeclaredName<V, N>[]
      | ((vars: Vars<V>) => Nested<IsSet | IsInt | IsBool | IsChoice>),
    options?: BranchOptions,
  ): Model<V, F, P, O>;

  /** Applies a fragment: a function from any model that has some variables to a larger model. */
  pipe<V, F, P, O, X, H, R, Objective>(
    this: Model<V, F, P, O>,
    fragment: (model: Model<V, F, never, O>) => Model<X, H, R, Objective>,
  ): Model<V extends X ? V : V & X, H, R | Declaring<P, keyof X>, O & Objective>;

  /** The model as deeply frozen plain data. */
  readonly ir: IR;
  /** A model of what an immer recipe makes of the IR, validated. Its type stays the same. */
  edit<M, P>(this: M & Solvable<unknown, P, unknown>, recipe: (draft: Draft) => unknown): M;
  /** The model as versioned data, for `JSON.stringify` and `fromJSON`. */
  toJSON<P>(this: Solvable<unknown, P, unknown>): ModelJSON;
  /** The model in readable notation. */
  toString(): string;

  /** Finds a solution or, given an objective, the best one. */
  solve<V, P, O, Format extends SetFormat = 'arrays'>(
    this: Solvable<V, P, O>,
    options?: OptionsOfSolve<V, Format>,
  ): SolveResult<Values<V, Format>, O>;
  /** The same as {@link solve}, yielding to the event loop as it goes. */
  solveAsync<V, P, O, Format extends SetFormat = 'arrays'>(
    this: Solvable<V, P, O>,
    options?: OptionsOfSolve<V, Format> & AsyncOptions<Values<V, Format>>,
  ): Promise<SolveResult<Values<V, Format>, O>>;
  /** Each solution once, lazily; with `over`, each distinct combination of those variables. */
  solutions<V, P, O, N extends string = never, Format extends SetFormat = 'arrays'>(
    this: Solvable<V, P, O>,
    options?: Options<Format> & Partial<Over<V, N>>,
  ): IterableIterator<[N] extends [never] ? Values<V, Format> : Projection<V, N, Format>>;
  /** How many solutions there are; with `over`, how many distinct combinations of those variables. */
  count<V, P, O, N extends string>(
    this: Solvable<V, P, O>,
    options?: SearchOptions & Partial<Over<V, N>>,
  ): number;
  /** What follows for each variable by propagation alone, without search. */
  propagate<V, P, O>(
    this: Solvable<V, P, O>,
    options?: Pick<SearchOptions, 'timeLimit'>,
  ): PropagateResult<Bounds<V>>;
  /** A kernel space with the model's constraints and branchings, and its variables by name. A choice is an integer. */
  compile<V, P, O>(this: Solvable<V, P, O>): { space: Space; vars: Handles<V> };
}

type Solvable<V, P, O> = Model<V, string, P, O> & Complete<P>;
