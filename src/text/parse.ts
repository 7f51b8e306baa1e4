// From text to a tree, by precedence climbing. Nothing here knows the model.

import { LimitError, placeIn } from '../errors.js';
import { MAX_DEPTH, MAX_TEXT_LENGTH } from '../limits.js';
import { Scanner } from './scanner.js';

export interface Syntax {
  readonly kind:
    | 'number'
    | 'string'
    | 'boolean'
    | 'name'
    | 'reference'
    // `text` is the operator, the function or the key.
    | 'infix'
    | 'prefix'
    | 'call'
    | 'attribute'
    // `x[0]`, `[a, b]`, `{a, b}`; and inside braces `(a, b)`, `a..b`, `a: b`.
    | 'index'
    | 'list'
    | 'braces'
    | 'row'
    | 'range'
    | 'pair';
  readonly text: string;
  readonly parts: readonly Syntax[];
  /** The offset in the source at which to show a mistake. */
  readonly at: number;
  readonly height: number;
}

export interface Parsed {
  readonly source: string;
  /** What each `let` defines, in order. */
  readonly definitions: readonly (readonly [reference: string, Syntax])[];
  readonly result: Syntax;
}

const NEGATION = 6;
const COMPARISON = 7;
const SIGN = 10;

/** How tightly each operator binds. */
const BINDINGS: ReadonlyMap<string, number> = new Map([
  ...['iff', 'implies', 'or', 'xor', 'and'].map((word, i) => [word, i + 1] as const),
  ...['=', '!=', '<', '<=', '>', '>=', 'in', 'not', 'subset'].map((symbol) => [symbol, COMPARISON] as const),
  ...['+', '-', 'union', 'minus'].map((symbol) => [symbol, 8] as const),
  ...['*', 'div', 'mod', 'intersect'].map((symbol) => [symbol, 9] as const),
]);

/** A chain of one of these is one node, however long. Without two operands each is written as a function. */
const CHAINING = new Set(['and', 'or', 'xor', 'union', 'intersect', '+']);

/** A leaf such as `-x[1][2].price * 100` is a few levels deeper as text than as an expression. */
const MAX_HEIGHT = MAX_DEPTH + 10;

/** A part of the parser. It yields where it would recurse, and is given the expression that it asked for. */
type Parsing<T = Syntax> = Generator<Request, T, Syntax>;
interface Request extends Iterator<Request, Syntax, Syntax> {
  next(syntax?: Syntax): IteratorResult<Request, Syntax>;
}

/** Keeps the calls in an array, since the stack would not hold the deepest expression. */
function run(root: Request): Syntax {
  const calls = [root];
  let result: Syntax | undefined;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result);
    if (step.done) {
      result = step.value;
      calls.pop();
    } else {
      calls.push(step.value);
    }
  }
  return result as Syntax;
}

class Parser {
  private readonly scanner: Scanner;
  /** Calls of `expression` in progress: two for each level of `a and (b or (…))`. */
  private depth = 0;
  private openBrackets = 0;
  /** A definition ends with its line, unless a bracket is open. */
  private isInDefinition = false;

  constructor(source: string) {
    this.scanner = new Scanner(source);
  }

  parse(): Parsed {
    const { scanner } = this;
    const definitions: [string, Syntax][] = [];
    while (this.isAtDefinition()) {
      scanner.advance();
      const reference = scanner.advance().text;
      this.expect('=');
      this.isInDefinition = true;
      definitions.push([reference, run(this.expression())]);
      this.isInDefinition = false;
      if (!scanner.token.startsLine) scanner.expected('an operator or a new line');
    }
    const result = run(this.expression());
    if (scanner.token.kind !== 'end') scanner.expected('an operator or the end');
    return { source: scanner.source, definitions, result };
  }

  private isAtDefinition(): boolean {
    const definition = /let\s+\$\d/y;
    definition.lastIndex = this.scanner.token.at;
    return definition.test(this.scanner.source);
  }

  /** The next symbol, if it may go on with the expression before it. */
  private continuation(): string {
    const { kind, text, startsLine } = this.scanner.token;
    const hasEnded = this.isInDefinition && startsLine && this.openBrackets === 0;
    return kind === 'symbol' && !hasEnded ? text : '';
  }

  private expect(symbol: string): void {
    if (!this.scanner.skip(symbol)) this.scanner.expected(`"${symbol}"`);
  }

  private refuseDepth(at: number): never {
    const [line, column] = placeIn(this.scanner.source, at);
    throw new LimitError(`line ${line}, column ${column}: an expression may nest ${MAX_DEPTH} deep`);
  }

  private node(kind: Syntax['kind'], text: string, at: number, parts: readonly Syntax[] = []): Syntax {
    const height = parts.reduce((most, part) => Math.max(most, part.height + 1), 0);
    return height > MAX_HEIGHT ? this.refuseDepth(at) : { kind, text, at, parts, height };
  }

  /** An expression whose operators bind at least this tightly. */
  private *expression(least = 0): Parsing {
    const { scanner } = this;
    if (++this.depth > 2 * MAX_HEIGHT) this.refuseDepth(scanner.token.at);
    let left = this.suffixed(yield* this.operand());
    for (let binding; (binding = BINDINGS.get(this.continuation()) ?? -1) >= least;) {
      const { text, at } = scanner.token;
      if (binding === COMPARISON) {
        left = yield* this.comparison(left);
      } else if (CHAINING.has(text) || text === '-') {
        const operator = text === '-' ? '+' : text;
        const parts = [left];
        while (this.continuation() === operator || (operator === '+' && this.continuation() === '-')) {
          const sign = scanner.advance();
          const part = yield this.expression(binding + 1);
          parts.push(sign.text === '-' ? this.negative(part, sign.at) : part);
        }
        left = this.node('infix', operator, at, parts);
      } else {
        scanner.advance();
        left = this.node('infix', text, at, [
          left,
          yield this.expression(text === 'implies' ? binding : binding + 1),
        ]);
      }
    }
    this.depth--;
    return left;
  }

  private *comparison(left: Syntax): Parsing {
    const { scanner } = this;
    const { text, at } = scanner.advance();
    if (text === 'not') this.expect('in');
    if (text === 'subset') {
      if (scanner.token.kind !== 'name' || scanner.token.text !== 'of') scanner.expected('"of"');
      scanner.advance();
    }
    const compared = this.node('infix', text === 'not' ? 'in' : text, at, [
      left,
      yield this.expression(COMPARISON + 1),
    ]);
    if (BINDINGS.get(this.continuation()) === COMPARISON) {
      scanner.fail(scanner.token.at, 'comparisons do not chain; join them, as in a < b and b < c');
    }
    return text === 'not' ? this.node('prefix', text, at, [compared]) : compared;
  }

  private negative(part: Syntax, at: number): Syntax {
    const isUnsigned = part.kind === 'number' && part.text[0] !== '-';
    return isUnsigned ? this.node('number', `-${part.text}`, at) : this.node('prefix', '-', at, [part]);
  }

  private *operand(): Parsing {
    const { scanner } = this;
    const { kind, text, at } = scanner.token;
    const isStart =
      kind === 'symbol' ? /^(not|true|false|and|or|xor|union|[-([{])$/.test(text) : kind !== 'end';
    if (!isStart) scanner.expected('a value');
    scanner.advance();
    if (this.continuation() === '(' && (kind === 'name' || (kind === 'symbol' && CHAINING.has(text)))) {
      scanner.advance();
      return this.node('call', text, at, yield* this.items(')'));
    }
    if (kind !== 'symbol') return this.node(kind as Syntax['kind'], text, at);
    switch (text) {
      case 'true':
      case 'false':
        return this.node('boolean', text, at);
      case 'not':
        return this.node('prefix', text, at, [yield this.expression(NEGATION)]);
      case '-':
        return this.negative(yield this.expression(SIGN), at);
      case '[':
        return this.node('list', text, at, yield* this.items(']'));
      case '{':
        return this.node('braces', text, at, yield* this.items('}'));
      case '(': {
        const parts = yield* this.items(')');
        return parts.length === 1 ? parts[0] : this.node('row', text, at, parts);
      }
    }
    return scanner.fail(at, `expected a value, but found "${text}"`);
  }

  /** An operand with the keys and indices after it. */
  private suffixed(operand: Syntax): Syntax {
    const { scanner } = this;
    for (let syntax = operand; ;) {
      const symbol = this.continuation();
      if (symbol !== '.' && symbol !== '[') return syntax;
      scanner.advance();
      const { kind, text, at } = scanner.token;
      if (symbol === '[') {
        if (kind !== 'number' || text.includes('.')) scanner.expected('an index, such as 0');
        scanner.advance();
        this.expect(']');
      } else {
        const isKeyword = kind === 'symbol' && /\w/.test(scanner.source[at]);
        if (kind !== 'name' && !isKeyword) scanner.expected('the key of an attribute');
        scanner.advance();
      }
      syntax = this.node(symbol === '[' ? 'index' : 'attribute', text, at, [syntax]);
    }
  }

  /** What stands before a closing bracket, between commas. */
  private *items(closer: string): Parsing<Syntax[]> {
    const { scanner } = this;
    if (++this.openBrackets > MAX_HEIGHT) this.refuseDepth(scanner.token.at);
    const items: Syntax[] = [];
    while (!scanner.isAt(closer)) {
      const item = yield this.expression();
      const kind =
        closer !== '}' ? undefined : scanner.skip('..') ? 'range' : scanner.skip(':') ? 'pair' : undefined;
      items.push(kind ? this.node(kind, '', item.at, [item, yield this.expression()]) : item);
      if (!scanner.skip(',') && !scanner.isAt(closer)) scanner.expected(`an operator, "," or "${closer}"`);
    }
    this.openBrackets--;
    scanner.advance();
    return items;
  }
}

export function parse(source: string): Parsed {
  if (source.length > MAX_TEXT_LENGTH) {
    throw new LimitError(
      `the text is ${source.length} characters long, and the limit is ${MAX_TEXT_LENGTH}; split it into several rules`,
    );
  }
  return new Parser(source).parse();
}
