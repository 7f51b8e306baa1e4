import { LimitError, ParseError, show } from '../../../../errors.js';

type TokenKind = 'word' | 'int' | 'infinity' | 'float' | 'string' | 'symbol' | 'end';

const NUMBER = /[-+]?(?:0x[\da-fA-F]+|0o[0-7]+|\d+(\.\d+)?([eE][-+]?\d+)?)/y;
const INFINITY = /[-+]?infinity\b/y;
const LINE_END = /[\r\n]|$/g;
const SYMBOLS = '[](){},;:=';

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const startsWord = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === 95;

/** Splits FlatZinc into tokens, one at a time, and turns an offset in the text into an error's position. */
export class Scanner {
  kind: TokenKind = 'end';
  token = '';
  /** The offset of the current token. */
  at = 0;
  private end = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  advance(): void {
    const { text } = this;
    const start = (this.at = this.skipBlanks(this.end));
    const code = text.charCodeAt(start);
    let end = start + 1;
    this.kind = 'symbol';
    if (start >= text.length) {
      this.kind = 'end';
      end = start;
    } else if (this.isInfinityAt(start)) {
      this.kind = 'infinity';
      end = INFINITY.lastIndex;
    } else if (startsWord(code)) {
      this.kind = 'word';
      while (startsWord(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
    } else if (text.startsWith('::', start) || text.startsWith('..', start)) {
      end++;
    } else if (text[start] === '"') {
      this.kind = 'string';
      end = this.stringEnd(start);
    } else if (!SYMBOLS.includes(text[start])) {
      NUMBER.lastIndex = start;
      const match = NUMBER.exec(text);
      if (!match) this.fail(`unexpected character ${show(text[start])}. Is this a FlatZinc (.fzn) file?`);
      this.kind = match[1] || match[2] ? 'float' : 'int';
      end = NUMBER.lastIndex;
    }
    this.token = text.slice(start, end);
    this.end = end;
  }

  /** Steps over the current token if it is this one. */
  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.failExpecting(`"${token}"`);
  }

  word(): string {
    const { token } = this;
    if (this.kind !== 'word') this.failExpecting('a name');
    this.advance();
    return token;
  }

  integer(): number {
    const { token, at } = this;
    if (this.kind === 'infinity') this.failExpecting('an integer');
    const value = this.bound();
    if (!Number.isFinite(value)) this.refuseInexact(token, at);
    return value;
  }

  /** One end of a range. An integer beyond ±2⁵³ counts as infinite, since no value that we compute reaches it. */
  bound(): number {
    const { token, kind } = this;
    if (kind === 'float') this.refuseFloat(token);
    if (kind !== 'int' && kind !== 'infinity') this.failExpecting('an integer');
    const size = Number(token.replace(/^[-+]/, ''));
    const magnitude = Number.isSafeInteger(size) ? size : Infinity;
    this.advance();
    return token[0] === '-' ? 0 - magnitude : magnitude;
  }

  /** Reads items between commas, up to and including `closer`. */
  list<T>(closer: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(item());
      if (!this.accept(',') && this.token !== closer) this.failExpecting(`"," or "${closer}"`);
    }
    return items;
  }

  failExpecting(wanted: string): never {
    const found = this.kind === 'end' ? 'the file ends' : `found ${show(this.token)}`;
    this.fail(`expected ${wanted}, but ${found}.`);
  }

  refuseFloat(what: string, at = this.at): never {
    this.fail(`floats are not supported (${what}). Scale the values to integers.`, at);
  }

  refuseInexact(token: string, at: number): never {
    this.exceed(`the integer ${show(token)} lies beyond ±2⁵³.`, at);
  }

  fail(message: string, at = this.at): never {
    throw new ParseError(message, ...this.position(at));
  }

  exceed(message: string, at = this.at): never {
    throw new LimitError(`line ${this.position(at)[0]}: ${message}`);
  }

  private position(at: number): [line: number, column: number] {
    const { text } = this;
    let line = 1;
    let lineStart = 0;
    for (let i = 0; i < at; i++) {
      if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) {
        line++;
        lineStart = i + 1;
      }
    }
    return [line, at - lineStart + 1];
  }

  private isInfinityAt(start: number): boolean {
    const first = this.text[start];
    if (first !== 'i' && first !== '-' && first !== '+') return false;
    INFINITY.lastIndex = start;
    return INFINITY.test(this.text);
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    for (let at = from; ;) {
      const code = text.charCodeAt(at);
      if (code === 32 || (code >= 9 && code <= 13) || (code > 127 && /\s/.test(text[at]))) {
        at++;
      } else if (text[at] === '%') {
        LINE_END.lastIndex = at;
        at = LINE_END.exec(text)!.index;
      } else if (text[at] === '/' && text[at + 1] === '*') {
        const close = text.indexOf('*/', at + 2);
        if (close < 0) this.fail('this comment is never closed. Add "*/".', at);
        at = close + 2;
      } else {
        return at;
      }
    }
  }

  private stringEnd(start: number): number {
    const { text } = this;
    for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
      if (text[at] === '"') return at + 1;
      if (text[at] === '\\') at++;
    }
    this.fail('this string is not closed on its line.');
  }
}
