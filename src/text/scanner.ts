import { ParseError, placeIn, show } from '../errors.js';
import { KEYWORDS } from '../ir/notation.js';

export interface Token {
  /** A keyword is a symbol. A reference is the `$1` that a `let` defines. */
  readonly kind: 'number' | 'string' | 'name' | 'reference' | 'symbol' | 'end';
  /** Without its quotes and escapes, and for a symbol in the spelling that `toString` prints. */
  readonly text: string;
  /** Its offset in the source. */
  readonly at: number;
  readonly startsLine: boolean;
}

const SPACE = /\s*/y;
const NUMBER = /\d+(?:\.\d+)?/y;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const REFERENCE = /\$\d+/y;
const SYMBOL = /===?|!==?|<=|>=|&&|\|\||\.\.|[=<>!+*.,:()[\]{}≤≥≠-]/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '==': '=',
    '===': '=',
    '!==': '!=',
    '≠': '!=',
    '≤': '<=',
    '≥': '>=',
    '&&': 'and',
    '||': 'or',
    '!': 'not',
  }),
);

const MENDS: readonly (readonly [RegExp, string])[] = [
  [/\//, 'write div for a quotient without its remainder, or multiply the other side'],
  [/%/, 'write mod'],
  [/&/, 'write and, or &&'],
  [/\|/, 'write or, or ||'],
  [/[“”„‘’«»]/, 'write a string between straight quotes, as in "AM5"'],
  [/[–—−]/, 'write a plain -'],
  [/…/, 'the text was cut short'],
  [/\uFFFD/, 'the text was decoded wrongly; save its file as UTF-8'],
];

/** Reads the tokens of a text one by one. */
export class Scanner {
  private offset = 0;
  /** The token that comes next. */
  token: Token;

  constructor(readonly source: string) {
    this.token = this.scan();
  }

  fail(at: number, message: string): never {
    throw new ParseError(message, ...placeIn(this.source, at));
  }

  advance(): Token {
    const { token } = this;
    this.token = this.scan();
    return token;
  }

  isAt(symbol: string): boolean {
    return this.token.kind === 'symbol' && this.token.text === symbol;
  }

  /** Passes the symbol if it comes next, and tells whether it did. */
  skip(symbol: string): boolean {
    if (!this.isAt(symbol)) return false;
    this.advance();
    return true;
  }

  expected(what: string): never {
    const { kind, text, at } = this.token;
    const found = kind === 'end' ? 'the text ends' : `found ${show(text)}`;
    this.fail(at, `expected ${what}, but ${found}`);
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source)?.[0] ?? '';
    this.offset += text.length;
    return text;
  }

  private scan(): Token {
    const startsLine = /[\r\n]/.test(this.take(SPACE));
    const at = this.offset;
    const token = (kind: Token['kind'], text: string): Token => ({ kind, text, at, startsLine });
    if (at === this.source.length) return token('end', '');
    const first = this.source[at];
    if (first === '"' || first === "'") return token('string', this.quoted(first));
    if (first === '`') return token('name', this.quoted(first));

    const number = this.take(NUMBER);
    if (number) return token('number', number);
    const word = this.take(WORD);
    if (word) return token(KEYWORDS.has(word) ? 'symbol' : 'name', word);
    const reference = this.take(REFERENCE);
    if (reference) return token('reference', reference);
    const symbol = this.take(SYMBOL);
    if (symbol) return token('symbol', SPELLINGS.get(symbol) ?? symbol);

    const character = String.fromCodePoint(this.source.codePointAt(at) as number);
    const mend = MENDS.find(([pattern]) => pattern.test(character))?.[1];
    this.fail(
      at,
      `${show(character)} has no meaning here; ${mend ?? 'a name with it goes between backticks'}`,
    );
  }

  /** What stands between two quotes. The escapes are those of JSON, and one for the quote. */
  private quoted(quote: string): string {
    const { source } = this;
    const start = this.offset++;
    let text = '';
    for (;;) {
      const character = source[this.offset];
      if (character === undefined || character === '\n' || character === '\r')
        this.fail(start, `this ${quote} is never closed`);
      if (character !== '\\') {
        this.offset++;
        if (character === quote) return text;
        text += character;
      } else if (source[this.offset + 1] === quote) {
        this.offset += 2;
        text += quote;
      } else {
        const escape =
          this.take(ESCAPE) || this.fail(this.offset, 'unknown escape; write a backslash as \\\\');
        text += JSON.parse(`"${escape}"`) as string;
      }
    }
  }
}
