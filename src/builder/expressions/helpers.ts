import type { CheckedDomain } from '../../domain/literal.js';
import { LimitError } from '../../errors.js';
import { expectInteger, expectList, expectString, refuse } from '../../ir/expect.js';
import type { Element } from '../../ir/nodes.js';
import type { Operator } from '../../ir/signatures.js';
import { MAX_PAIRS } from '../../limits.js';
import { checkArity } from '../define-methods.js';
import type {
  BoolExpr,
  BoolLike,
  ChoiceExpr,
  IntExpr,
  IntLike,
  Nested,
  SetExpr,
} from '../expression-types.js';
import type { CheckedItems, Elements, Like, List, SetOfItems, Sets, TableRow } from './helper-types.js';
import { isSet } from './methods.js';
import { allNamesOf, checkNames, expectName } from './names.js';
import { operand, operation, termOf } from './operation.js';
import type { Term } from './term.js';
import { flatten } from './vars.js';

type Items = readonly unknown[];

const itemsOf = (list: unknown, where: string): Items => expectList(list, where, (item) => item);

/** The one argument of a helper that takes a list; `sum(a, b)` must not pass for `sum([a])`. */
function onlyList(args: Items, where: string): Items {
  const items = itemsOf(args[0], where);
  checkArity(1, args, where);
  return items;
}

// At run time every expression is a Term; `never` lets each helper give it its public type.
const ofList = (op: Operator, args: Items, where: string): never =>
  operation(op, onlyList(args, where), where) as never;
const ofNested = (op: Operator, args: Items, where: string): never =>
  operation(op, flatten(onlyList(args, where), where), where) as never;
const selecting = (op: Operator, sets: unknown, selector: unknown, where: string): Term =>
  operation(op, [selector, ...itemsOf(sets, where)], where);

/** The sum of these integers; 0 for none. */
export function sum(...args: [terms: readonly Nested<IntLike>[]]): IntExpr {
  return ofNested('sum', args, 'sum()');
}

/** The least of these integers; undefined for none. */
export function min(...args: [values: readonly Nested<IntLike>[]]): IntExpr {
  return ofNested('minimum', args, 'min()');
}

/** The greatest of these integers; undefined for none. */
export function max(...args: [values: readonly Nested<IntLike>[]]): IntExpr {
  return ofNested('maximum', args, 'max()');
}

/** Every one of these conditions holds; true for none. */
export function all(...args: [conditions: readonly Nested<BoolLike>[]]): BoolExpr {
  return ofNested('and', args, 'all()');
}

/** At least one of these conditions holds; false for none. */
export function any(...args: [conditions: readonly Nested<BoolLike>[]]): BoolExpr {
  return ofNested('or', args, 'any()');
}

/**
 * How many of these conditions hold.
 *
 * ```ts
 * import { count, model } from 'setwise';
 *
 * const m = model().bools('b', 4).require(({ b }) => count(b).eq(2));
 * console.log(m.count());
 * // => 6
 * ```
 */
export function count(...args: [conditions: readonly Nested<BoolLike>[]]): IntExpr {
  const where = 'count()';
  const ones = flatten(onlyList(args, where), where).map((item) => operation('toInt', [item], where));
  return operation('sum', ones, where) as never;
}

/** No two of these integers, choices or sets are equal. */
export function allDifferent<const L extends Items>(...args: [items: List<L, Sets | Elements>]): BoolExpr {
  const where = 'allDifferent()';
  const items = onlyList(args, where);
  return operation(isSet(items[0]) ? 'distinctSets' : 'allDifferent', items, where) as never;
}

/** No two of these sets share an element. */
export function allDisjoint<const L extends Items>(...args: [sets: List<L, Sets>]): BoolExpr {
  return ofList('disjoint', args, 'allDisjoint()');
}

/** Each of these sets lies wholly below every later one. Any may be empty. */
export function sequence<const L extends Items>(...args: [sets: List<L, 'sets of integers'>]): BoolExpr {
  return ofList('sequence', args, 'sequence()');
}

/** The elements that are in any of these sets. */
export function union<const L extends Items>(...args: [sets: List<L, Sets>]): Like<L[number]> {
  return ofList('union', args, 'union()');
}

/** The elements that are in all of these sets; the universe for none. */
export function intersection<const L extends Items>(...args: [sets: List<L, Sets>]): Like<L[number]> {
  return ofList('intersection', args, 'intersection()');
}

/** The set of the values of these integers or choices. */
export function setOf<const L extends Items>(...args: [elements: List<L, Elements>]): SetOfItems<L[number]> {
  return ofList('setOf', args, 'setOf()');
}

type Listing = <const T>(set: SetExpr | CheckedDomain<T>, elements: readonly IntLike[]) => BoolExpr;

const listing =
  (op: Operator, where: string): Listing =>
  (...args) => {
    checkArity(2, args, where);
    return operation(op, [args[0], ...itemsOf(args[1], where)], where) as never;
  };

/** These integers are all the elements of the set, in ascending order. */
export const elementsAre: Listing = /* @__PURE__ */ listing('match', 'elementsAre()');

/** These integers are the smallest elements of the set, in ascending order. */
export const smallestAre: Listing = /* @__PURE__ */ listing('smallest', 'smallestAre()');

/** These integers are the largest elements of the set, in ascending order. */
export const largestAre: Listing = /* @__PURE__ */ listing('largest', 'largestAre()');

/**
 * The item at an index that counts from 0; undefined, or for conditions false, outside the array.
 *
 * ```ts
 * import { element, model } from 'setwise';
 *
 * const m = model().int('i').minimize(({ i }) => element([30, 10, 20], i));
 * console.log(m.solve().solution);
 * // => { i: 1 }
 * ```
 */
export function element<const L extends Items>(items: List<L>, index: IntLike): Like<L[number]> {
  const where = 'element()';
  const [first = 0] = itemsOf(items, where);
  return selecting(`${termOf(first, 'v', where).sort}Element`, items, index, where) as never;
}

/** `then` where the condition holds, else `otherwise`. Only the branch taken needs to be defined. */
export function ifThenElse<const A, const B>(
  condition: BoolLike,
  then: CheckedItems<A, A>,
  otherwise: CheckedItems<B, NoInfer<A> | B>,
): Like<A | B> {
  const where = 'ifThenElse()';
  const { sort } = termOf(then, 'v', where);
  if (sort !== 'bool') return operation(`${sort}If`, [condition, then, otherwise], where) as never;
  const taken = operation('implies', [condition, then], where);
  return operation('and', [taken, operation('or', [condition, otherwise], where)], where) as never;
}

/**
 * The union of the sets whose indices are in `selector`; undefined if it holds anything else.
 *
 * ```ts
 * import { model, selectUnion } from 'setwise';
 *
 * const cover = model()
 *   .set('used')
 *   .require(({ used }) => selectUnion([[[1, 2]], [[2, 3]], [[3, 4]]], used).eq([[1, 4]]))
 *   .minimize(({ used }) => used.card());
 * console.log(cover.solve().solution);
 * // => { used: [ 0, 2 ] }
 * ```
 */
export function selectUnion<const L extends Items, const T>(
  sets: List<L, Sets>,
  selector: SetExpr | CheckedDomain<T>,
): Like<L[number]> {
  return selecting('selectUnion', sets, selector, 'selectUnion()') as never;
}

/** The intersection of the sets whose indices are in `selector`. Of none it is the universe, or all their names. */
export function selectIntersection<const L extends Items, const T>(
  sets: List<L, Sets>,
  selector: SetExpr | CheckedDomain<T>,
): Like<L[number]> {
  const where = 'selectIntersection()';
  const common = selecting('selectIntersection', sets, selector, where);
  return (common.named ? operation('intersection', [common, allNamesOf(common)], where) : common) as never;
}

/** `selector` holds only indices of the sets, and the sets at those indices are pairwise disjoint. */
export function selectDisjoint<const L extends Items, const T>(
  sets: List<L, Sets>,
  selector: SetExpr | CheckedDomain<T>,
): BoolExpr {
  return selecting('selectDisjoint', sets, selector, 'selectDisjoint()') as never;
}

/**
 * The integers or choices, taken together, equal one of the rows.
 *
 * ```ts
 * import { model, table } from 'setwise';
 *
 * const m = model()
 *   .choice('size', ['S', 'M'])
 *   .int('slices')
 *   .require(({ size, slices }) => [table([size, slices], [['S', 4], ['M', 6]]), slices.gt(5)]);
 * console.log(m.solve().solution);
 * // => { size: 'M', slices: 6 }
 * ```
 */
export function table<
  const L extends readonly (IntLike | ChoiceExpr)[],
  const Row extends readonly Element[],
>(columns: L, rows: readonly TableRow<L, Row>[]): BoolExpr {
  const where = 'table()';
  const terms = expectList(columns, where, (column) => operand(column, 'v', where));
  for (const term of terms) checkNames([term], where);
  const checked = expectList(rows, where, (row) => {
    if (!Array.isArray(row) || row.length !== terms.length) refuse(where, `a row of ${terms.length}`, row);
    return expectList(row, where, (cell, i) =>
      terms[i].named ? expectName(expectString(cell, where), [terms[i]], where) : expectInteger(cell, where),
    );
  });
  return operation('table', terms, where, { rows: checked }) as never;
}

/**
 * Each `[a, b]` of these items with `a` before `b`.
 *
 * ```ts
 * import { pairs } from 'setwise';
 *
 * console.log(pairs([1, 2, 3]));
 * // => [ [ 1, 2 ], [ 1, 3 ], [ 2, 3 ] ]
 * ```
 */
export function pairs<T>(items: readonly T[]): [T, T][] {
  const list = itemsOf(items, 'pairs()') as readonly T[];
  const count = (list.length * (list.length - 1)) / 2;
  if (count > MAX_PAIRS) {
    throw new LimitError(
      `pairs(): ${list.length} items make ${count} pairs, past the limit of ${MAX_PAIRS}; use allDifferent() or allDisjoint()`,
    );
  }
  return list.flatMap((a, i) => list.slice(i + 1).map((b): [T, T] => [a, b]));
}
