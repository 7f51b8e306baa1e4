// What the operators and the functions of the notation mean.

import { checkNames, expectName } from '../builder/expressions/names.js';
import { operation } from '../builder/expressions/operation.js';
import type { Term } from '../builder/expressions/term.js';
import { togetherTerm } from '../builder/expressions/together.js';
import { show } from '../errors.js';
import { fail } from '../ir/expect.js';
import { type Operator, SIGNATURES, letterAt, sharesElements } from '../ir/signatures.js';
import { suggestName } from '../nearest-name.js';
import { Amount, WHERE, combined, commonPlaces, product } from './amounts.js';
import { numbersOf, rowsOf } from './constants.js';
import {
  type Meaning,
  Misreading,
  type Operand,
  at,
  expectAmount,
  expectTerm,
  isNumber,
  isSort,
} from './operand.js';
import type { Syntax } from './parse.js';

type Operands = readonly Operand[];

/** Checks the constant names here, where a mistake can be shown at its own place. */
function expectKnownNames(op: Operator, operands: Operands, terms: readonly Term[]): void {
  const anchors = terms.filter((term, i) => term.anchored && sharesElements(letterAt(op, i)));
  if (anchors.length === 0) return;
  for (const { syntax } of operands) {
    for (const item of syntax.kind === 'braces' ? syntax.parts : [syntax]) {
      if (item.kind === 'string') at(item, () => expectName(item.text, anchors, WHERE));
    }
  }
}

/** An operation of the IR on whole numbers, names, sets and conditions. */
export function plain(op: Operator, operands: Operands): Term {
  const terms = operands.map((operand, i) => expectTerm(operand, letterAt(op, i)));
  expectKnownNames(op, operands, terms);
  return operation(op, terms, WHERE);
}

/** An operation of the IR, which takes decimals where they can be exact. */
export function apply(op: Operator, operands: Operands): Meaning {
  const arity = SIGNATURES[op].length - 2;
  if (!SIGNATURES[op].endsWith('*') && operands.length !== arity) {
    fail(WHERE, `${op} takes ${arity} operands, but got ${operands.length}`);
  }
  const hasAmount = operands.some(({ meaning }) => meaning instanceof Amount);
  if (!hasAmount) return plain(op, operands);
  switch (op) {
    case 'sum':
    case 'neg':
    case 'abs':
    case 'minimum':
    case 'maximum':
      return combined(op, operands.map(expectAmount));
    case 'intIf':
      return combined(op, operands.slice(1).map(expectAmount), [expectTerm(operands[0], 'b')]);
    case 'times':
      return product(expectAmount(operands[0]), expectAmount(operands[1]));
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le': {
      const amounts = operands.map(expectAmount);
      const decimals = commonPlaces(amounts);
      return operation(
        op,
        amounts.map((amount) => amount.inUnits(decimals)),
        WHERE,
      );
    }
    default:
      return plain(op, operands);
  }
}

const INFIX: Readonly<Record<string, Operator>> = {
  '+': 'sum',
  '*': 'times',
  '<': 'lt',
  '<=': 'le',
  in: 'member',
  subset: 'subset',
  minus: 'difference',
  intersect: 'intersection',
};

export function applyInfix(symbol: string, operands: Operands): Meaning {
  if (symbol === '>' || symbol === '>=')
    return apply(symbol === '>' ? 'lt' : 'le', [operands[1], operands[0]]);
  if (symbol !== '=' && symbol !== '!=') return apply(INFIX[symbol] ?? symbol, operands);
  const [equal, unequal]: Operator[] = isSort(operands[0], 'set')
    ? ['setEq', 'setNe']
    : isSort(operands[0], 'bool')
      ? ['iff', 'xor']
      : ['eq', 'ne'];
  return apply(symbol === '=' ? equal : unequal, operands);
}

/** The functions whose last operand is a list of constants. */
export const takesConstants = ({ text, parts }: Syntax): boolean =>
  text === 'table' || text === 'map' || (text === 'weight' && parts.length > 1);

export function applyWithConstants({ text, parts }: Syntax, operands: Operands): Term {
  const op = text as 'table' | 'map' | 'weight';
  const constants = parts.at(-1);
  if (!constants || (op !== 'table' && operands.length !== 1))
    fail(WHERE, `${op} takes an expression, and then constants between braces`);
  const terms = operands.map((operand, i) => expectTerm(operand, letterAt(op, i)));
  if (op !== 'table')
    return operation(op, terms, WHERE, {
      [op === 'map' ? 'entries' : 'weights']: numbersOf(constants, terms[0]),
    });
  for (const term of terms) checkNames([term], WHERE);
  return operation(op, terms, WHERE, { rows: rowsOf(constants, terms) });
}

const isOneSet = (operands: Operands): boolean => operands.length === 1 && isSort(operands[0], 'set');
const sumOfElements = ([set]: Operands): Term => operation('weight', [expectTerm(set, 'I')], WHERE);

function sum(operands: Operands): Meaning {
  if (isOneSet(operands)) return sumOfElements(operands);
  const isOneAmount = operands.length === 1 && operands[0].meaning instanceof Amount;
  return isOneAmount ? operands[0].meaning : apply('sum', operands);
}

function togetherIn(operands: Operands): Meaning {
  if (operands.length < 2) fail(WHERE, 'together takes some sets and two elements');
  const sets = operands.slice(0, -2).map((set) => expectTerm(set, 'E'));
  const [a, b] = operands.slice(-2).map((element) => expectTerm(element, 'e'));
  return togetherTerm(sets, a, b, WHERE);
}

function ifThenElse(operands: Operands): Meaning {
  const then = operands[1];
  if (operands.length !== 3) fail(WHERE, 'ifThenElse takes a condition and two values');
  if (!isSort(then, 'bool')) return apply(isSort(then, 'set') ? 'setIf' : 'intIf', operands);
  const [condition, ...branches] = operands.map((operand) => expectTerm(operand, 'b'));
  return operation('boolElement', [operation('toInt', [condition], WHERE), ...branches.reverse()], WHERE);
}

/** The functions that go beyond one operation of the IR. They have the names of the builder's helpers. */
const HELPERS: ReadonlyMap<string, (operands: Operands) => Meaning> = new Map(
  Object.entries({
    sum,
    weight: (operands) => (isOneSet(operands) ? sumOfElements(operands) : apply('weight', operands)),
    min: (operands) => apply(operands.every(isNumber) ? 'minimum' : 'min', operands),
    max: (operands) => apply(operands.every(isNumber) ? 'maximum' : 'max', operands),
    all: (operands) => apply('and', operands),
    any: (operands) => apply('or', operands),
    count: (operands) =>
      operation(
        'sum',
        operands.map((operand) => plain('toInt', [operand])),
        WHERE,
      ),
    allDifferent: (operands) =>
      apply(operands.some((operand) => isSort(operand, 'set')) ? 'distinctSets' : 'allDifferent', operands),
    allDisjoint: (operands) => apply('disjoint', operands),
    ifThenElse,
    together: togetherIn,
  } satisfies Record<string, (operands: Operands) => Meaning>),
);

/** The function that a call names. */
export function functionOf(call: Syntax): (operands: Operands) => Meaning {
  const { text } = call;
  const helper = HELPERS.get(text);
  if (helper) return helper;
  if (Object.hasOwn(SIGNATURES, text)) return (operands) => apply(text as Operator, operands);
  const known = [...new Set([...HELPERS.keys(), ...Object.keys(SIGNATURES)])];
  throw new Misreading(call, `there is no function ${show(text)}; ${suggestName(text, known)}`);
}
