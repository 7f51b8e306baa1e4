import type { CompareNaturals } from '../domain/literal-arithmetic.js';
import type { CheckedDomain, ElementLimit, IntegerLimit } from '../domain/literal.js';
import type { Element } from '../ir/nodes.js';
import type { IfLiteral, Mistake } from './mistake.js';
import type { AttributeExpr, AttributeKey, AttributeOptions } from './row-types.js';

// These keys exist only in types. They tell the kinds apart at once, and stay out of completion lists.
export declare const setOfElements: unique symbol;
export declare const choiceOfNames: unique symbol;
export declare const rows: unique symbol;
export declare const integer: unique symbol;
export declare const condition: unique symbol;

export type IsSet<E = Element> = { readonly [setOfElements]: E };
export type IsChoice<E = string> = { readonly [choiceOfNames]: E };
/** A set or a choice whose names are those of the rows `R`; `unknown` if they came as plain names. */
export type HasRows<R> = { readonly [rows]: R };
export type IsInt = { readonly [integer]: true };
export type IsBool = { readonly [condition]: true };

/** An integer expression, or a constant. */
export type IntLike = IntExpr | number;
/** A condition, or a constant. */
export type BoolLike = BoolExpr | boolean;
/** One of these, or arrays of them nested to any depth. */
export type Nested<T> = T | readonly Nested<T>[];

/** `string` for names, `number` for integers. */
export type KindOf<E> = E extends string ? string : number;

/** The elements or values that an expression or a constant can have. */
export type ElementsOf<T> = T extends IsSet
  ? T[typeof setOfElements]
  : T extends IsChoice
    ? T[typeof choiceOfNames]
    : T extends string
      ? T
      : T extends readonly string[]
        ? T[number]
        : number;

/** A name `T` that is not among the known ones: fine if only the run time can tell. */
export type OtherName<E, T> = [E] extends [number]
  ? never
  : T extends string
    ? IfLiteral<T, Mistake<`'${T}' is not one of the declared names`>, T>
    : never;

/** The constant `T`, where a set of `E` is wanted. */
export type ConstantSet<E, T, Limit extends number = ElementLimit> = [E] extends [number]
  ? CheckedDomain<T, Limit>
  : T extends readonly (infer Name extends string)[]
    ? [Exclude<Name, E>] extends [never]
      ? T
      : readonly (E | OtherName<E, Name>)[]
    : number extends E
      ? CheckedDomain<T, Limit>
      : readonly E[];

/** The sets that an operation on a set of `E` takes; `SetExpr<E>` is there for a generic `E`. */
type Peer<E extends Element> = SetExpr<E> | SetExpr<KindOf<E>>;
/** A number for each name, or for each integer. A lookup that finds none is an error at the call. */
export type Numbers<E extends Element> =
  ((element: E) => number | undefined) | { readonly [K in E]: number } | ReadonlyMap<Element, number>;

/** What applies only to a set of integers. */
type OfIntegers = IsSet<number>;

/** An expression whose value is a set: of integers, or of the names `E`, which may stand for the rows `R`. */
export interface SetExpr<out E extends Element = number, out R = unknown> {
  readonly [setOfElements]: E;
  readonly [rows]: R;
  /** The elements that are in either set. */
  union<const T>(other: Peer<E> | ConstantSet<E, T>): SetExpr<E | Extract<ElementsOf<T>, KindOf<E>>, R>;
  /** The elements that are in both sets. */
  intersect<const T>(
    other: Peer<E> | ConstantSet<E, T>,
  ): SetExpr<T extends readonly (infer Name extends E)[] ? Name : E, R>;
  /** The elements that are not in `other`. */
  minus<const T>(other: Peer<E> | ConstantSet<E, T>): SetExpr<E, R>;
  /** The elements that are in exactly one of the sets. */
  symmetricDifference<const T>(
    other: Peer<E> | ConstantSet<E, T>,
  ): SetExpr<E | Extract<ElementsOf<T>, KindOf<E>>, R>;
  /** The rest of the universe or, for a set of names, the rest of its declared names. */
  complement(): SetExpr<E, R>;
  /** All the integers from the smallest element to the largest. */
  hull(this: OfIntegers): SetExpr;
  /** The number of elements. */
  card(): IntExpr;
  /** The smallest element; undefined for the empty set. */
  min(this: OfIntegers): IntExpr;
  /** The largest element; undefined for the empty set. */
  max(this: OfIntegers): IntExpr;
  /** The sum of the elements. */
  sum(this: OfIntegers): IntExpr;
  /** The sum of an attribute over the rows in the set. A row without that key adds nothing. */
  sum<Names, Row, K extends string>(
    this: IsSet<Names> & HasRows<Row>,
    key: AttributeKey<Names, Row, K, number>,
    options?: AttributeOptions,
  ): IntExpr;
  /** The sum of the elements' weights. Every possible element needs one; a function is called now, for each. */
  sum(weights: Numbers<E>): IntExpr;
  /** The element is in the set. */
  has<T extends string>(element: E | (E extends string ? ChoiceExpr : IntExpr) | OtherName<E, T>): BoolExpr;
  /** Every element is also in `other`. */
  subsetOf<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** Every element of `other` is also in this set. */
  supersetOf<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** The sets have no element in common. */
  disjointFrom<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** The sets have the same elements. */
  eq<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** The sets differ in some element. */
  ne<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** The sorted elements come before those of `other`, as words do in a dictionary. */
  lexLt<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** As {@link lexLt}, or the sets are equal. */
  lexLe<const T>(other: Peer<E> | ConstantSet<E, T>): BoolExpr;
  /** The set has no element. */
  isEmpty(): BoolExpr;
  /** The set has no gap. The empty set has none. */
  isConvex(this: OfIntegers): BoolExpr;
  /** The parts are pairwise disjoint, and this set is their union. */
  partitionOf<const T>(parts: readonly (Peer<E> | ConstantSet<E, T>)[]): BoolExpr;
}

/** An expression whose value is an integer. Where it is undefined, the nearest condition around it is false. */
export interface IntExpr {
  readonly [integer]: true;
  /** The sum. */
  plus(other: IntLike): IntExpr;
  /** The difference. */
  minus(other: IntLike): IntExpr;
  /** The product. */
  times(other: IntLike): IntExpr;
  /** The quotient, truncated toward zero; undefined for a divisor of zero. */
  div(other: IntLike): IntExpr;
  /** The remainder of {@link div}, with the sign of this integer. */
  mod(other: IntLike): IntExpr;
  /** The absolute value. */
  abs(): IntExpr;
  /** The negative. */
  neg(): IntExpr;
  /** Equal to `other`. */
  eq(other: IntLike): BoolExpr;
  /** Not equal to `other`. */
  ne(other: IntLike): BoolExpr;
  /** Less than `other`. */
  lt(other: IntLike): BoolExpr;
  /** At most `other`. */
  le(other: IntLike): BoolExpr;
  /** Greater than `other`. */
  gt(other: IntLike): BoolExpr;
  /** At least `other`. */
  ge(other: IntLike): BoolExpr;
  /** An element of a set or a domain. */
  in<const T>(set: SetExpr | CheckedDomain<T, IntegerLimit>): BoolExpr;
}

/** An expression whose value is one of the names `E`, which may stand for the rows `R`. */
export interface ChoiceExpr<out E extends string = string, out R = unknown> {
  readonly [choiceOfNames]: E;
  readonly [rows]: R;
  /** Is this name, or the same as another choice. */
  eq<T extends string>(other: E | ChoiceExpr | OtherName<E, T>): BoolExpr;
  /** Is not this name, or differs from another choice. */
  ne<T extends string>(other: E | ChoiceExpr | OtherName<E, T>): BoolExpr;
  /** Is one of these names, or an element of a set of names. */
  in<const T>(set: SetExpr<string> | ConstantSet<E, T>): BoolExpr;
  /** The number that goes with the value, such as its price. Every value needs one. */
  map(numbers: Numbers<E>): IntExpr;
  /**
   * An attribute of the chosen row: by its type an integer, a choice, a condition or a set of names. It is undefined
   * for a row without that key.
   *
   * ```ts
   * import { model } from 'setwise';
   *
   * const m = model()
   *   .choice('tea', [{ id: 'green', price: 2.5 }, { id: 'black', price: 1.99 }])
   *   .minimize(({ tea }) => tea.get('price', { decimals: 2 }));
   * console.log(m.solve().objective);
   * // => 199
   * ```
   */
  get<Names, Row, K extends string>(
    this: IsChoice<Names> & HasRows<Row>,
    key: AttributeKey<Names, Row, K>,
    options?: AttributeOptions,
  ): AttributeExpr<Row, K>;
}

/** A condition: an expression that is true or false in each solution. */
export interface BoolExpr {
  readonly [condition]: true;
  /** Both hold. */
  and(other: BoolLike): BoolExpr;
  /** At least one holds. */
  or(other: BoolLike): BoolExpr;
  /** Does not hold. */
  not(): BoolExpr;
  /** Exactly one of the two holds. */
  xor(other: BoolLike): BoolExpr;
  /** If this holds, so does `other`. */
  implies(other: BoolLike): BoolExpr;
  /** Both hold, or neither. */
  iff(other: BoolLike): BoolExpr;
  /** 1 if it holds, else 0. */
  toInt(): IntExpr;
}

type SmallIndex = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15;

/** The indices below `N`, up to a length past which nobody writes them out. */
type Indices<N extends number, K = SmallIndex> = K extends number
  ? number extends N
    ? never
    : CompareNaturals<`${K}`, `${N}`> extends '<'
      ? K
      : never
  : never;

/**
 * The members of a family: an array, whose `at` throws for an index out of range, and so is never `undefined`.
 * Nor are the first literal indices, when the length `N` is a literal.
 */
export type Family<T, N extends number = number> = { at(index: number): T } & readonly T[] & {
    readonly [K in Indices<N>]: T;
  };

interface Undetermined extends ReadonlyArray<AnyExpr> {
  at(index: number): AnyExpr;
  /** The `map` of a family, which is given each member, or that of a choice, which is given each name. */
  map<T>(
    callback: (item: AnyExpr & string, index: number, items: readonly AnyExpr[]) => T,
    thisArg?: unknown,
  ): [T] extends [number | undefined] ? IntExpr & T[] : T[];
  map<T>(callback: (item: AnyExpr, index: number, items: readonly AnyExpr[]) => T, thisArg?: unknown): T[];
  get(key: string, options?: AttributeOptions): AnyExpr;
  sum(key: string, options?: AttributeOptions): IntExpr;
  union(other: AnyExpr): AnyExpr;
  intersect(other: AnyExpr): AnyExpr;
  minus(other: AnyExpr): AnyExpr;
  symmetricDifference(other: AnyExpr): AnyExpr;
  complement(): AnyExpr;
}

/** A variable whose kind only the run time knows. It has every method, and a wrong one is a `ModelError`. */
export type AnyExpr = Undetermined & SetExpr & SetExpr<string> & IntExpr & ChoiceExpr & BoolExpr;
