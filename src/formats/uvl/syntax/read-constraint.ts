import { show } from '../../../errors.js';
import { checkDepth } from '../../../ir/signatures.js';
import { MAX_DEPTH } from '../../../limits.js';
import { failAt, type Place, type Scanner, Token } from './scanner.js';
import type { DeclaredConstraint, Expression, Operator, Reference } from './syntax-types.js';

const NOT = 5;
const NEGATIVE = 9;
/** Each infix operator, and how tightly it binds. All group to the left, as in the language's grammar. */
const INFIXES = new Map<string, { readonly op: Operator; readonly binding: number }>([
  ['<=>', { op: 'iff', binding: 1 }],
  ['=>', { op: 'implies', binding: 2 }],
  ['|', { op: 'or', binding: 3 }],
  ['&', { op: 'and', binding: 4 }],
  ['==', { op: 'eq', binding: 6 }],
  ['!=', { op: 'ne', binding: 6 }],
  ['<', { op: 'lt', binding: 6 }],
  ['<=', { op: 'le', binding: 6 }],
  ['>', { op: 'lt', binding: 6 }],
  ['>=', { op: 'le', binding: 6 }],
  ['+', { op: 'plus', binding: 7 }],
  ['-', { op: 'plus', binding: 7 }],
  ['*', { op: 'times', binding: 8 }],
  ['/', { op: 'divide', binding: 8 }],
]);
const FUNCTIONS = ['sum', 'avg', 'len', 'floor', 'ceil'];

/** Reads one constraint, and labels it with its own text. */
export function readConstraint(scanner: Scanner): DeclaredConstraint {
  const [expression, label] = scanner.transcribe(() => readExpression(scanner, 1, 0));
  return { expression, label };
}

function operation(op: Operator, args: Expression[], { line, column }: Place): Expression {
  const height = 1 + args.reduce((most, arg) => Math.max(most, arg.height), 0);
  if (height > MAX_DEPTH) checkDepth(height, `line ${line}`);
  return { op, args, height, line, column };
}

function readExpression(scanner: Scanner, least: number, depth: number): Expression {
  if (depth > MAX_DEPTH) checkDepth(depth, `line ${scanner.line}`);
  let left = readOperand(scanner, depth);
  for (let infix; (infix = INFIXES.get(scanner.text)) && infix.binding >= least;) {
    const { op, binding } = infix;
    const isReversed = scanner.text[0] === '>';
    const args = [left];
    // A chain of one associative operation is one flat node.
    do {
      const isMinus = scanner.text === '-';
      scanner.next();
      const right = readExpression(scanner, binding + 1, depth + 1);
      args.push(isMinus ? operation('neg', [right], right) : right);
    } while ((op === 'or' || op === 'and' || op === 'plus') && INFIXES.get(scanner.text)?.op === op);
    left = operation(op, isReversed ? args.reverse() : args, left);
  }
  return left;
}

function readOperand(scanner: Scanner, depth: number): Expression {
  const { line, column, text } = scanner;
  if (scanner.take('!')) return operation('not', [readExpression(scanner, NOT, depth + 1)], { line, column });
  if (scanner.take('-'))
    return operation('neg', [readExpression(scanner, NEGATIVE, depth + 1)], { line, column });
  if (scanner.take('(')) {
    const inner = readExpression(scanner, 1, depth + 1);
    scanner.expect(')');
    return inner;
  }
  if (scanner.is(Token.Text) || scanner.is(Token.Number)) {
    const isText = scanner.is(Token.Text);
    scanner.next();
    return {
      op: isText ? 'text' : 'number',
      text: isText ? text.slice(1, -1) : text,
      height: 1,
      line,
      column,
    };
  }
  const isWord = scanner.is(Token.Word);
  const reference = readReference(scanner, 'a feature, a number, "!" or "("');
  const isCall = isWord && reference.path.length === 1 && scanner.take('(');
  return isCall ? readCall(scanner, text, reference, depth) : reference;
}

function readReference(scanner: Scanner, expected: string): Reference {
  const { line, column } = scanner;
  return { op: 'reference', path: scanner.path(expected), height: 1, line, column };
}

function readCall(scanner: Scanner, name: string, place: Place, depth: number): Expression {
  if (!FUNCTIONS.includes(name)) {
    failAt(place, `there is no function ${show(name)}; use one of ${FUNCTIONS.join(', ')}`);
  }
  const args: Expression[] = [];
  if (name === 'sum' || name === 'avg') {
    args.push(readReference(scanner, 'the name of an attribute'));
    if (scanner.take(',')) args.push(readReference(scanner, 'the name of a feature'));
  } else args.push(readExpression(scanner, 1, depth + 1));
  scanner.expect(')');
  return operation(name as Operator, args, place);
}
