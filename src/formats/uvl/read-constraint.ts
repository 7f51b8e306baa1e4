import { show } from '../../errors.js';
import type { BoolNode, Constraint, IntNode, Node } from '../../ir/nodes.js';
import { checkDepth } from '../../ir/signatures.js';
import { MAX_DEPTH } from '../../limits.js';
import type { References } from './references.js';
import { failAt, type Place, type Scanner, Token } from './scanner.js';

const NOT = 5;
const COMPARISON = 6;
const NEGATIVE = 9;
/** How tightly each infix operator binds. All group to the left, as in the language's grammar. */
const BINDINGS = new Map<string, number>([
  ['<=>', 1],
  ['=>', 2],
  ['|', 3],
  ['&', 4],
  ...['==', '!=', '<', '<=', '>', '>='].map((symbol) => [symbol, COMPARISON] as const),
  ['+', 7],
  ['-', 7],
  ['*', 8],
  ['/', 8],
]);
const OPERATIONS: Readonly<Record<string, Node['op']>> = {
  '<=>': 'iff',
  '=>': 'implies',
  '|': 'or',
  '&': 'and',
  '==': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'lt',
  '>=': 'le',
  '+': 'sum',
  '-': 'sum',
  '*': 'times',
};

interface Parsed {
  readonly node: Node;
  readonly isNumber: boolean;
  readonly place: Place;
  /** How deep the node nests. */
  readonly height: number;
}

/** Reads one constraint, and labels it with its own text. */
export function readConstraint(scanner: Scanner, references: References): Constraint {
  const operation = (op: Node['op'], args: Parsed[], place: Place, isNumber: boolean): Parsed => {
    const height = 1 + args.reduce((most, arg) => Math.max(most, arg.height), 0);
    checkDepth(height, `line ${place.line}`);
    return { node: { op, args: args.map((arg) => arg.node) } as Node, isNumber, place, height };
  };
  const leaf = (node: Node, place: Place): Parsed => ({
    node,
    isNumber: node.op !== 'member',
    place,
    height: 1,
  });

  function expectSort(parsed: Parsed, isNumber: boolean): Parsed {
    if (parsed.isNumber === isNumber) return parsed;
    return failAt(
      parsed.place,
      isNumber
        ? 'expected a number, but this is a condition; use an attribute, as in Feature.price or sum(price)'
        : 'expected a condition, but this is a number; compare it, as in sum(price) <= 100',
    );
  }

  function readExpression(least: number, depth: number): Parsed {
    if (depth > MAX_DEPTH) checkDepth(depth, `line ${scanner.line}`);
    let left = readOperand(depth);
    for (let binding; (binding = BINDINGS.get(scanner.text) ?? 0) >= least;) {
      const symbol = scanner.text;
      if (symbol === '/') scanner.fail('division is not supported; multiply the other side instead');
      const op = OPERATIONS[symbol];
      const args = [expectSort(left, binding >= COMPARISON)];
      // A chain of one associative operation is one flat node.
      do {
        const isMinus = scanner.text === '-';
        scanner.next();
        const right = expectSort(readExpression(binding + 1, depth + 1), binding >= COMPARISON);
        args.push(isMinus ? operation('neg', [right], right.place, true) : right);
      } while ((op === 'or' || op === 'and' || op === 'sum') && BINDINGS.get(scanner.text) === binding);
      left = operation(op, symbol[0] === '>' ? args.reverse() : args, left.place, binding > COMPARISON);
    }
    return left;
  }

  function readOperand(depth: number): Parsed {
    const { place } = scanner;
    if (scanner.take('!'))
      return operation('not', [expectSort(readExpression(NOT, depth + 1), false)], place, false);
    if (scanner.take('-')) {
      return operation('neg', [expectSort(readExpression(NEGATIVE, depth + 1), true)], place, true);
    }
    if (scanner.take('(')) {
      const inner = readExpression(1, depth + 1);
      scanner.expect(')');
      return inner;
    }
    if (scanner.is(Token.Text))
      scanner.fail('constraints on strings are not supported; a name takes double quotes');
    if (scanner.is(Token.Number)) return leaf(readInteger(), place);
    const isWord = scanner.is(Token.Word);
    const name = scanner.name('a feature, a number, "!" or "("');
    if (isWord && scanner.take('(')) return leaf(readCall(name, place), place);
    if (!scanner.take('.')) return leaf(references.selected(name, place), place);
    const key = scanner.name('the name of an attribute');
    if (scanner.text === '.')
      scanner.fail('references to imported models and nested attributes are not supported');
    return leaf(references.total(name, key, false, place), place);
  }

  function readInteger(): IntNode {
    const value = Number(scanner.text);
    if (!Number.isSafeInteger(value) || /\.\d*[1-9]/.test(scanner.text)) {
      scanner.fail(
        `the number ${show(scanner.text)} is not supported; use integers within ±2⁵³, such as cents`,
      );
    }
    scanner.next();
    return { op: 'int', value };
  }

  function readCall(name: string, place: Place): IntNode {
    if (name !== 'sum') failAt(place, `the function ${show(name)} is not supported; only sum() is`);
    const first = scanner.name('the name of an attribute');
    const [top, key] = scanner.take(',')
      ? [first, scanner.name('the name of an attribute')]
      : [undefined, first];
    scanner.expect(')');
    return references.total(top, key, true, place);
  }

  scanner.transcript = '';
  const condition = expectSort(readExpression(1, 0), false).node as BoolNode;
  const label = scanner.transcript;
  scanner.transcript = undefined;
  return { condition, label };
}
