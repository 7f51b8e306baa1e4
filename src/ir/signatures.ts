import { LimitError } from '../errors.js';
import { MAX_DEPTH } from '../limits.js';
import { fail } from './expect.js';
import type { Node } from './nodes.js';
import { printBriefly } from './print.js';

export type Sort = 'set' | 'int' | 'bool';
export type Operator = Extract<Node, { args: unknown }>['op'];

/** A node with what the checks know of it. */
export interface Typed {
  readonly node: Node;
  readonly sort: Sort;
  /** Whether its elements or values are names; undefined if either would do, as for the empty set. */
  readonly named: boolean | undefined;
  /** Operations on the longest way down to a leaf. */
  readonly depth: number;
}

/**
 * The result of each operation, then its arguments; `*` repeats the last, any number of times.
 * `b` is a condition, `i` an integer and `I` a set of integers. `e` is an element and `E` a set of elements,
 * which in one operation are all integers or all names. `v` is an integer or a name, whatever the others are.
 */
export const SIGNATURES: Readonly<Record<Operator, string>> = {
  union: 'E E*',
  intersection: 'E E*',
  difference: 'E EE',
  symmetricDifference: 'E EE',
  complement: 'I I',
  hull: 'I I',
  setOf: 'E e*',
  setElement: 'E iE*',
  setIf: 'E bEE',
  selectUnion: 'E IE*',
  selectIntersection: 'E IE*',
  sum: 'i i*',
  minimum: 'i i*',
  maximum: 'i i*',
  times: 'i ii',
  div: 'i ii',
  mod: 'i ii',
  pow: 'i ii',
  neg: 'i i',
  abs: 'i i',
  card: 'i E',
  min: 'i I',
  max: 'i I',
  weight: 'i E',
  map: 'i e',
  toInt: 'i b',
  intElement: 'e ie*',
  intIf: 'e bee',
  not: 'b b',
  and: 'b b*',
  or: 'b b*',
  xor: 'b b*',
  implies: 'b bb',
  iff: 'b bb',
  boolElement: 'b ib*',
  eq: 'b ee',
  ne: 'b ee',
  lt: 'b ii',
  le: 'b ii',
  allDifferent: 'b e*',
  table: 'b v*',
  member: 'b eE',
  subset: 'b EE',
  setEq: 'b EE',
  setNe: 'b EE',
  lexLt: 'b EE',
  lexLe: 'b EE',
  disjoint: 'b E*',
  distinctSets: 'b E*',
  sequence: 'b I*',
  partition: 'b EE*',
  convex: 'b I',
  match: 'b Ii*',
  smallest: 'b Ii*',
  largest: 'b Ii*',
  selectDisjoint: 'b IE*',
};

export const sortOf = (letter: string): Sort =>
  letter === 'b' ? 'bool' : letter === 'E' || letter === 'I' ? 'set' : 'int';
export const sharesElements = (letter: string): boolean => letter === 'e' || letter === 'E';

/** An entry of {@link SIGNATURES}, taken apart. */
export interface Signature {
  readonly op: Operator;
  readonly result: string;
  /** The letters of the arguments. The last stands for all further ones too. */
  readonly letters: readonly string[];
  readonly repeats: boolean;
}

const parsed = new Map<Operator, Signature>();

export function signatureOf(op: Operator): Signature {
  let signature = parsed.get(op);
  if (!signature) {
    const [result, , ...letters] = SIGNATURES[op].replace('*', '');
    parsed.set(op, (signature = { op, result, letters, repeats: SIGNATURES[op].endsWith('*') }));
  }
  return signature;
}

export const letterIn = ({ letters }: Signature, index: number): string =>
  letters[Math.min(index, letters.length - 1)];

/** The letter of the argument at `index`. */
export const letterAt = (op: Operator, index: number): string => letterIn(signatureOf(op), index);

export const NOUNS: Readonly<Record<string, string>> = {
  b: 'a condition',
  i: 'an integer',
  I: 'a set of integers',
  e: 'an integer or a choice',
  v: 'an integer or a choice',
  E: 'a set',
};

/** By the sort wanted, then the sort found. */
const MENDS: Readonly<Record<Sort, Readonly<Record<Sort, string>>>> = {
  set: { set: 'names have no numeric order', int: 'setOf([…]) makes a set', bool: 'give a set' },
  int: { set: 'use its card() or sum()', int: 'map() gives it numbers', bool: 'use its toInt()' },
  bool: { set: 'ask about it, as with has()', int: 'compare it, as with eq()', bool: '' },
};

function describe({ node, sort, named }: Typed): string {
  const noun = named ? (sort === 'set' ? 'a set of names' : 'a name') : NOUNS[sort === 'set' ? 'I' : sort[0]];
  return `${printBriefly(node)} is ${named && node.op === 'intVar' ? 'a choice' : noun}`;
}

export function expectLetter<T extends Typed>(typed: T, letter: string, where: string): T {
  const sort = sortOf(letter);
  if (typed.sort === sort && !(typed.named && (letter === 'i' || letter === 'I'))) return typed;
  fail(where, `expected ${NOUNS[letter]}, but ${describe(typed)}; ${MENDS[sort][typed.sort]}`);
}

export function checkDepth(depth: number, where: string): number {
  if (depth <= MAX_DEPTH) return depth;
  throw new LimitError(
    `${where}: an expression may nest ${MAX_DEPTH} deep; give a part of it a variable of its own`,
  );
}

/** Checks the arguments of an operation, and tells whether the elements that they share are names. */
export function checkArguments(
  signature: Signature,
  args: readonly Typed[],
  where: string,
): boolean | undefined {
  const { op, letters, repeats } = signature;
  const least = repeats ? letters.length - 1 : letters.length;
  if (repeats ? args.length < least : args.length !== least) {
    fail(where, `${op} takes ${repeats ? 'at least ' : ''}${least} operands, but got ${args.length}`);
  }
  let first: Typed | undefined;
  for (let i = 0; i < args.length; i++) {
    const letter = letterIn(signature, i);
    const arg = expectLetter(args[i], letter, where);
    if (!sharesElements(letter) || arg.named === undefined) continue;
    first ??= arg;
    if (first.named !== arg.named) {
      const mend = 'names and integers do not mix, and a set holds names only after of([…])';
      fail(where, `${describe(first)}, but ${describe(arg)}; ${mend}`);
    }
  }
  return first?.named;
}

/** Whether the result of an operation is named, given what {@link checkArguments} told. */
export function resultNamed({ result }: Signature, named: boolean | undefined): boolean | undefined {
  return sharesElements(result) && named;
}
