import { termOf } from '../builder/expressions/operation.js';
import { Term } from '../builder/expressions/term.js';
import { LimitError, SetwiseError } from '../errors.js';
import { printBriefly } from '../ir/print.js';
import { NOUNS, type Sort, sortOf } from '../ir/signatures.js';
import { Amount, WHERE, wholeAmount } from './amounts.js';
import type { Syntax } from './parse.js';

/** What a piece of text stands for: an expression, a number that may have decimals, or a family or a list. */
export type Meaning = Term | Amount | readonly Meaning[];

export interface Operand {
  readonly syntax: Syntax;
  readonly meaning: Meaning;
}

/** A mistake in a piece of the text. It leaves the reader as a `ParseError`. */
export class Misreading extends Error {
  constructor(
    readonly syntax: Syntax,
    message: string,
  ) {
    super(message);
  }
}

/** Runs a step of the builder, and lays what that refuses at a piece of the text. */
export function at<T>(syntax: Syntax, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof SetwiseError) || error instanceof LimitError) throw error;
    throw new Misreading(syntax, error.message.replace(`${WHERE}: `, ''));
  }
}

export const isSort = ({ meaning }: Operand, sort: Sort): boolean =>
  meaning instanceof Term && meaning.sort === sort;

export const isNumber = ({ meaning }: Operand): boolean =>
  meaning instanceof Amount || (meaning instanceof Term && meaning.sort === 'int' && meaning.named === false);

/** By the sort wanted, then the sort found. */
const MENDS: Readonly<Record<Sort, Readonly<Record<Sort, string>>>> = {
  set: { set: 'names have no numeric order', int: 'braces make a set, as in {1, 2}', bool: 'give a set' },
  int: {
    set: 'card(…) is its size',
    int: 'compare it with = or in, or read a number from it, as in cpu.price',
    bool: 'toInt(…) is 1 or 0',
  },
  bool: { set: 'ask about it, as with in', int: 'compare it, as with = or <=', bool: '' },
};

function describe(term: Term): string {
  const noun = term.named
    ? term.sort === 'set'
      ? 'a set of names'
      : 'a name'
    : { set: 'a set', int: 'a number', bool: 'a condition' }[term.sort];
  return `${printBriefly(term.node)} is ${noun}`;
}

/** The operand as an expression that fits a letter of a signature. A number must be whole. */
export function expectTerm({ syntax, meaning }: Operand, letter: string): Term {
  const expected = `expected ${NOUNS[letter]}`;
  const sort = sortOf(letter);
  if (meaning instanceof Amount) {
    if (sort !== 'int') throw new Misreading(syntax, `${expected}, but this is a number; ${MENDS[sort].int}`);
    if (meaning.places <= 0) return at(syntax, () => meaning.inUnits(0));
    throw new Misreading(
      syntax,
      `${expected}, but this has decimal places; multiply it by ${10 ** meaning.places}`,
    );
  }
  if (!(meaning instanceof Term)) {
    const mend =
      syntax.kind === 'list' ? 'a set goes between braces, as in {1, 2}' : 'pick a member, as with [0]';
    throw new Misreading(
      syntax,
      `${expected}, but this is a ${syntax.kind === 'list' ? 'list' : 'family'}; ${mend}`,
    );
  }
  const term = termOf(meaning, letter, WHERE);
  if (term.sort === sort && !(term.named && (letter === 'i' || letter === 'I'))) return term;
  throw new Misreading(syntax, `${expected}, but ${describe(term)}; ${MENDS[sort][term.sort]}`);
}

export function expectAmount(operand: Operand): Amount {
  return operand.meaning instanceof Amount ? operand.meaning : wholeAmount(expectTerm(operand, 'i'));
}
