import {
  type Domain,
  UNIVERSE,
  contains,
  fromValues,
  hullOf,
  intersect,
  isSubset,
  sizeOf,
  subtract,
  unite,
  valuesOf,
} from '../domain/ranges.js';
import { LimitError } from '../errors.js';
import type { Element, Node, Reference } from './nodes.js';
import { type Operator, SIGNATURES } from './signatures.js';
import { argumentsOf, fold } from './structure.js';

/** A set as a domain, an integer, or a truth value. A name stands for its code. */
export type Value = Domain | number | boolean;
type Meaning = (args: never) => Value | undefined;

function exact(value: number): number {
  if (Number.isSafeInteger(value)) return value + 0; // adding 0 turns -0 into 0
  throw new LimitError(
    `the value ${value} is past 2⁵³, where arithmetic is no longer exact; scale the model down`,
  );
}

const total = (terms: number[]): number => terms.reduce((sum, term) => exact(sum + term), 0);
const common = (sets: Domain[]): Domain => sets.reduce(intersect, UNIVERSE);
const same = (a: Domain, b: Domain): boolean => `${a}` === `${b}`;
const distinct = (values: Value[]): boolean => new Set(values.map(String)).size === values.length;
const disjoint = (sets: Domain[]): boolean => sizeOf(unite(sets)) === total(sets.map(sizeOf));
const ascending = (values: number[]): boolean => values.every((value, i) => !i || values[i - 1] < value);
const element = ([index, ...items]: [number, ...Value[]]): Value | undefined => items[index];
const difference = (a: Domain, b: Domain): Domain => unite([subtract(a, b), subtract(b, a)]);
const extreme = (pick: typeof Math.min) => (values: number[]) =>
  values.length ? values.reduce((a, b) => pick(a, b)) : undefined;

const selection =
  (combine: (sets: Domain[]) => Value) =>
  ([selector, ...items]: Domain[]): Value | undefined =>
    selector.every(([low, high]) => low >= 0 && high < items.length)
      ? combine(valuesOf(selector).map((index) => items[index]))
      : undefined;

/** Whether the values ascend and are all that the set holds in the window that they open. */
const listing =
  (window: (values: number[]) => Domain) =>
  ([set, ...values]: [Domain, ...number[]]): boolean =>
    ascending(values) && same(intersect(set, window(values)), fromValues(values));

/** At the first element that only one set has, that set is the smaller, unless the other has ended. */
function lexLess(a: Domain, b: Domain): boolean {
  const first = difference(a, b)[0]?.[0];
  const goesOn = (set: Domain): boolean => set.some((range) => range[1] > first);
  return first !== undefined && (contains(a, first) ? goesOn(b) : !goesOn(a));
}

function power([base, exponent]: number[]): number | undefined {
  if (exponent < 0 && !base) return undefined;
  if (Math.abs(base) < 2) return base ** Math.abs(exponent);
  let result = exponent < 0 ? 0 : 1;
  for (let i = 0; i < exponent; i++) result = exact(result * base);
  return result;
}

/** What each operation means on defined arguments. The rest need more than their arguments. */
const MEANINGS: Record<Exclude<Operator, 'setIf' | 'intIf' | 'map' | 'table'>, Meaning> = {
  union: unite,
  intersection: common,
  difference: ([a, b]: Domain[]) => subtract(a, b),
  symmetricDifference: ([a, b]: Domain[]) => difference(a, b),
  complement: ([set]: Domain[]) => subtract(UNIVERSE, set),
  hull: ([set]: Domain[]) => hullOf(set),
  setOf: (values: number[]) =>
    values.every((value) => contains(UNIVERSE, value)) ? fromValues(values) : undefined,
  setElement: element,
  selectUnion: selection(unite),
  selectIntersection: selection(common),
  sum: total,
  minimum: extreme(Math.min),
  maximum: extreme(Math.max),
  times: ([a, b]: number[]) => exact(a * b),
  div: ([a, b]: number[]) => (b ? exact((a - (a % b)) / b) : undefined),
  mod: ([a, b]: number[]) => (b ? exact(a % b) : undefined),
  pow: power,
  neg: ([a]: number[]) => 0 - a,
  abs: ([a]: number[]) => Math.abs(a),
  card: ([set]: Domain[]) => sizeOf(set),
  min: ([set]: Domain[]) => set[0]?.[0],
  max: ([set]: Domain[]) => set.at(-1)?.[1],
  weight: ([set]: Domain[]) => total(set.map(([low, high]) => exact(((low + high) / 2) * (high - low + 1)))),
  toInt: ([holds]: boolean[]) => +holds,
  intElement: element,
  not: ([holds]: boolean[]) => !holds,
  and: (truths: boolean[]) => !truths.includes(false),
  or: (truths: boolean[]) => truths.includes(true),
  xor: (truths: boolean[]) => truths.reduce((a, b) => a !== b, false),
  implies: ([a, b]: boolean[]) => !a || b,
  iff: ([a, b]: boolean[]) => a === b,
  boolElement: element,
  eq: ([a, b]: number[]) => a === b,
  ne: ([a, b]: number[]) => a !== b,
  lt: ([a, b]: number[]) => a < b,
  le: ([a, b]: number[]) => a <= b,
  allDifferent: distinct,
  member: ([value, set]: [number, Domain]) => contains(set, value),
  subset: ([a, b]: Domain[]) => isSubset(a, b),
  setEq: ([a, b]: Domain[]) => same(a, b),
  setNe: distinct,
  lexLt: ([a, b]: Domain[]) => lexLess(a, b),
  lexLe: ([a, b]: Domain[]) => !lexLess(b, a),
  disjoint,
  distinctSets: distinct,
  sequence: (sets: Domain[]) =>
    sets.flatMap(hullOf).every((hull, i, hulls) => !i || hulls[i - 1][1] < hull[0]),
  partition: ([whole, ...parts]: Domain[]) => disjoint(parts) && same(whole, unite(parts)),
  convex: ([set]: Domain[]) => set.length < 2,
  match: listing(() => UNIVERSE),
  smallest: listing((values) => [[-Infinity, values.at(-1) ?? -Infinity]]),
  largest: listing((values) => [[values[0] ?? Infinity, Infinity]]),
  selectDisjoint: selection(disjoint),
};

/**
 * The value of an expression when every variable has one, or `undefined` where it has none. `codes` comes from
 * `nameCodes`. Calls on one assignment may share a `memo`.
 */
export function evaluate(
  root: Node,
  lookup: (reference: Reference) => Value,
  codes: ReadonlyMap<string, number>,
  memo = new Map<Node, Value | undefined>(),
): Value | undefined {
  return fold(root, memo, meaningIn(lookup, codes));
}

const QUICK_OPERATIONS = new Set<Node['op']>(['member', 'and', 'not', 'toInt', 'eq', 'ne', 'times']);

/** Whether a node is quicker to compute again than to remember. A large model is mostly such nodes. */
function isSlight(node: Node, depth = 3): boolean {
  if (!('args' in node)) return node.op !== 'names';
  const args = argumentsOf(node);
  if (depth === 0 || args.length > 2 || !QUICK_OPERATIONS.has(node.op)) return false;
  for (const argument of args) if (!isSlight(argument, depth - 1)) return false;
  return true;
}

/** Like `evaluate`, for many expressions under one assignment. It remembers only what is worth it. */
export function evaluator(
  lookup: (reference: Reference) => Value,
  codes: ReadonlyMap<string, number>,
): (root: Node) => Value | undefined {
  const memo = new Map<Node, Value | undefined>();
  const meaning = meaningIn(lookup, codes);
  const compute = (node: Node): Value | undefined => meaning(node, argumentsOf(node).map(valueOf));
  const valueOf = (node: Node): Value | undefined => (isSlight(node) ? compute(node) : memo.get(node));
  const remembered = (node: Node): Node[] => argumentsOf(node).filter((argument) => !isSlight(argument));
  return (root) => (isSlight(root) ? compute(root) : fold(root, memo, compute, remembered));
}

/** The value of a node, given those of its arguments. */
function meaningIn(
  lookup: (reference: Reference) => Value,
  codes: ReadonlyMap<string, number>,
): (node: Node, args: (Value | undefined)[]) => Value | undefined {
  const code = (item: Element): number => (typeof item === 'number' ? item : (codes.get(item) as number));

  return (node, args) => {
    if (!('args' in node)) {
      if ('value' in node) return node.value;
      if (node.op === 'set') return node.domain;
      if (node.op === 'names') return fromValues(node.names.map(code));
      return node.op === 'name' ? code(node.name) : lookup(node);
    }
    const { op } = node;
    if (op === 'setIf' || op === 'intIf') return args[args[0] ? 1 : 2];
    const failure = SIGNATURES[op][0] === 'b' ? false : undefined;
    if (args.includes(undefined)) return failure;
    if (op === 'map') return node.entries.find(([key]) => code(key) === args[0])?.[1];
    if (op === 'table') return node.rows.some((row) => row.every((item, i) => code(item) === args[i]));
    if (op === 'weight' && node.weights) {
      return total(
        node.weights.map(([key, weight]) => (contains(args[0] as Domain, code(key)) ? weight : 0)),
      );
    }
    return MEANINGS[op](args as never) ?? failure;
  };
}
