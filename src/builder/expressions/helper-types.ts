// The checks on lists whose items may be of any one kind, constants included.

import type { Single } from '../../domain/literal-arithmetic.js';
import type { DomainProblem, ElementLimit } from '../../domain/literal.js';
import type {
  AnyExpr,
  BoolExpr,
  ChoiceExpr,
  ElementsOf,
  IntExpr,
  IsBool,
  IsChoice,
  IsInt,
  IsSet,
  OtherName,
  SetExpr,
} from '../expression-types.js';
import type { Mistake } from '../mistake.js';
import type { RowsIn } from '../row-types.js';

/** The type of a variable that may be of several kinds, because its name is known only at run time. */
type Ambiguous = (IsSet & (IsInt | IsBool | IsChoice)) | (IsInt & (IsBool | IsChoice)) | (IsBool & IsChoice);

export type Sets = 'sets of integers' | 'sets of names';
export type Elements = 'integers' | 'choices';

/** The kind of an item; `never` if it would do for several. */
type Kind<T> = 0 extends 1 & T
  ? never
  : T extends Ambiguous | readonly never[]
    ? never
    : T extends IsInt | number
      ? 'integers'
      : T extends IsBool | boolean
        ? 'conditions'
        : T extends IsChoice | string
          ? 'choices'
          : T extends IsSet<string> | readonly string[]
            ? 'sets of names'
            : T extends IsSet | readonly (number | readonly unknown[])[]
              ? 'sets of integers'
              : 'other values';

type ConstantProblem<T> = T extends IsSet | readonly string[]
  ? never
  : T extends readonly unknown[]
    ? DomainProblem<T, ElementLimit>
    : never;

type Problem<T, Allowed> = [Kind<T>] extends [Allowed]
  ? [Kind<T>] extends [Single<Kind<T>>]
    ? ConstantProblem<T>
    : 'sets, integers, names and conditions do not mix in one list'
  : Mistake<`${Exclude<Kind<T>, Allowed>} do not belong here`>;

/** `Argument` if the items `T` are all of one of the allowed kinds, and else the reason. */
export type CheckedItems<Argument, T, Allowed = Sets | Elements | 'conditions'> = [
  Problem<T, Allowed>,
] extends [never]
  ? Argument
  : Problem<T, Allowed>;

/** A list of expressions or constants, all of one of the allowed kinds. */
export type List<L extends readonly unknown[], Allowed = Sets | Elements | 'conditions'> = CheckedItems<
  L,
  L[number],
  Allowed
>;

type NamesIn<T> = Extract<ElementsOf<T>, string>;

/** An expression of the same kind as the items `T`. */
export type Like<T> = [Kind<T>] extends [never]
  ? AnyExpr
  : {
      integers: IntExpr;
      conditions: BoolExpr;
      choices: ChoiceExpr<NamesIn<T>, RowsIn<T>>;
      'sets of names': SetExpr<NamesIn<T>, RowsIn<T>>;
      'sets of integers': SetExpr;
      'other values': never;
    }[Kind<T>];

/** A set of the values of the items `T`. */
export type SetOfItems<T> = [Kind<T>] extends [never]
  ? AnyExpr
  : Kind<T> extends 'choices'
    ? SetExpr<NamesIn<T>, RowsIn<T>>
    : SetExpr;

type Cell<Column, Given> = Column extends Ambiguous
  ? Given
  : Column extends IsChoice<infer E>
    ? E | OtherName<E, Given>
    : number;

/** A row for these columns. One whose length or columns only the run time knows is checked there. */
export type TableRow<Columns extends readonly unknown[], Row extends readonly unknown[]> = number extends
  Columns['length'] | Row['length']
  ? Row
  : { readonly [K in keyof Columns]: Cell<Columns[K], Row[K & keyof Row]> };
