import { ParseError, show } from '../../../errors.js';
import { type Allowance, checkNameLength } from '../allowance.js';

export const enum Token {
  /** A name or keyword without quotes. */
  Word,
  /** A name in double quotes. */
  Quoted,
  /** A string in single quotes. */
  Text,
  Number,
  Symbol,
  LineEnd,
  FileEnd,
}

export interface Place {
  readonly line: number;
  readonly column: number;
}

export const failAt = ({ line, column }: Place, message: string): never => {
  throw new ParseError(message, line, column);
};

const REST_OF_LINE = /[^\r\n]*/y;
const LINE_BREAK = /\r\n?|\n/g;
const NUMBER = /\d*\.\d+|\d+/y;
/** Stops just past the longest name allowed. */
const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_#§%?\\';]{0,1000}/uy;
/** The usual kind of word, which is much quicker to match. */
const ASCII_WORD = /\w{1,1000}(?=[ \t\r\n)])/y;
const SYMBOL = /<=>|=>|[<>=!]=|\.\.|[!<>.]/y;
const QUOTED = /"[^"\r\n]*"|'[^'\r\n]*'/y;
const isSpace = (code: number): boolean =>
  code === 0x20 || code === 0x09 || code === 0x0c || code === 0xa0 || code === 0xfeff;
/** Symbols that start no longer one.  They are common, and need no pattern. */
const SINGLE_SYMBOLS = '&|+-*/()[]{},';
const LOOKALIKES: Readonly<Record<string, string>> = {
  '=': 'write == to compare, or => to imply',
  '#': 'a comment starts with //',
  '“': 'use straight quotes (")',
  '„': 'use straight quotes (")',
  '‘': "use straight quotes (')",
};

/** Splits UVL into tokens. Comments and blank lines vanish, and so do line ends inside brackets. */
export class Scanner {
  kind = Token.LineEnd;
  /** The token as written. */
  text = '';
  line = 1;
  column = 1;
  /** The white space before the first token of the line. */
  indent = '';

  private at = 0;
  private lineStart = 0;
  /** Where the last token that was passed ends. */
  private passed = 0;
  /** While `transcribe` runs: the text so far, up to the place `copied`. */
  private transcript: string | undefined = undefined;
  private copied = 0;
  private readonly brackets: (Place & { readonly text: string })[] = [];

  constructor(
    private readonly source: string,
    private readonly allowance: Allowance,
  ) {
    this.next();
  }

  get place(): Place {
    return { line: this.line, column: this.column };
  }

  get isName(): boolean {
    return this.kind === Token.Word || this.kind === Token.Quoted;
  }

  is(kind: Token): boolean {
    return this.kind === kind;
  }

  /** Passes the token if it is this keyword or symbol. */
  take(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(`"${text}"`);
  }

  /** Passes a name, and returns it without its quotes. */
  name(expected: string): string {
    if (!this.isName) this.unexpected(expected);
    const name = this.is(Token.Quoted) ? this.text.slice(1, -1) : this.text;
    if (name === '') this.fail('a name cannot be empty');
    checkNameLength(name, this.line);
    this.next();
    return name;
  }

  /** Passes names joined by dots. */
  path(expected: string): string[] {
    const names = [this.name(expected)];
    while (this.take('.')) names.push(this.name('a name after the dot'));
    return names;
  }

  endLine(mend = ''): void {
    if (!this.is(Token.LineEnd)) this.unexpected('the end of the line', mend);
    this.next();
  }

  fail(message: string): never {
    return failAt(this, message);
  }

  unexpected(expected: string, mend = ''): never {
    const ending = this.is(Token.LineEnd) ? 'the end of the line' : 'the end of the file';
    const found =
      this.text === '' ? ending : this.is(Token.Quoted) ? show(this.text.slice(1, -1)) : show(this.text);
    const opener = this.brackets.at(-1);
    const isUnclosed = opener !== undefined && opener.line < this.line;
    const note = isUnclosed
      ? `; is the "${opener.text}" on line ${opener.line} closed?`
      : mend && `; ${mend}`;
    this.fail(`expected ${expected}, but found ${found}${note}`);
  }

  /** What `read` gives, and the tokens that it passes as text, with each gap as one space. */
  transcribe<T>(read: () => T): [result: T, text: string] {
    this.transcript = '';
    this.copied = this.at - this.text.length;
    const result = read();
    const text = this.transcript + this.source.slice(this.copied, this.passed);
    this.transcript = undefined;
    return [result, text];
  }

  next(): void {
    if (this.transcript !== undefined) this.tidyGap();
    this.passed = this.at;
    const startsLine = this.is(Token.LineEnd) || this.is(Token.FileEnd);
    this.skipGap(startsLine);

    this.column = this.at - this.lineStart + 1;
    const first = this.source[this.at];
    if (first !== undefined && first !== '\n' && first !== '\r') return this.readToken(first);
    const opener = this.brackets.at(-1);
    if (opener) failAt(opener, `this "${opener.text}" is never closed`);
    this.kind = startsLine ? Token.FileEnd : Token.LineEnd;
    this.text = '';
  }

  /** The transcript is copied in long runs. Only a gap before the token that is not one space ends a run. */
  private tidyGap(): void {
    const start = this.at - this.text.length;
    const gap = start - this.passed;
    if (start === this.copied || gap === 0 || (gap === 1 && this.source[this.passed] === ' ')) return;
    this.transcript += `${this.source.slice(this.copied, this.passed)} `;
    this.copied = start;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.source) ? this.source.slice(this.at, pattern.lastIndex) : '';
  }

  private skipGap(startsLine: boolean): void {
    const { source } = this;
    for (;;) {
      const start = this.at;
      let end = start;
      while (isSpace(source.charCodeAt(end))) end++;
      if (startsLine && start === this.lineStart) this.indent = source.slice(start, end);
      const first = source[(this.at = end)];
      if (first === '/' && source[this.at + 1] === '/') this.at += this.match(REST_OF_LINE).length;
      else if (first === '/' && source[this.at + 1] === '*') this.skipComment();
      else if ((first === '\n' || first === '\r') && (startsLine || this.brackets.length > 0)) {
        this.lineStart = this.at += source.startsWith('\r\n', this.at) ? 2 : 1;
        this.line++;
      } else return;
    }
  }

  private skipComment(): void {
    const end = this.source.indexOf('*/', this.at + 2);
    this.column = this.at - this.lineStart + 1;
    if (end < 0) this.fail('this comment is never closed; end it with */');
    for (const { index, 0: lineBreak } of this.source.slice(this.at, end).matchAll(LINE_BREAK)) {
      this.line++;
      this.lineStart = this.at + index + lineBreak.length;
    }
    this.at = end + 2;
  }

  private readToken(first: string): void {
    this.allowance.spend(1, this.line);
    if (first === '"' || first === "'") {
      this.kind = first === '"' ? Token.Quoted : Token.Text;
      this.text = this.match(QUOTED) || this.fail(`this ${first} is not closed on its line`);
    } else if (SINGLE_SYMBOLS.includes(first)) {
      this.kind = Token.Symbol;
      this.text = first;
      if (first === '(' || first === '[' || first === '{')
        this.brackets.push({ line: this.line, column: this.column, text: first });
      else if (first === ')' || first === ']' || first === '}') this.brackets.pop();
    } else {
      const word = this.match(ASCII_WORD) || this.match(WORD);
      const number = first <= '9' ? this.match(NUMBER) : '';
      this.kind = word.length > number.length ? Token.Word : number ? Token.Number : Token.Symbol;
      this.text = this.is(Token.Word) ? word : number || this.match(SYMBOL) || this.refuseCharacter();
    }
    this.at += this.text.length;
  }

  private refuseCharacter(): never {
    const code = this.source.codePointAt(this.at)!;
    const character = String.fromCodePoint(code);
    const mend = LOOKALIKES[character] ?? 'a name that holds it needs double quotes';
    const unicode = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    this.fail(`${show(character)} (${unicode}) has no meaning here; ${mend}`);
  }
}
