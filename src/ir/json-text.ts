import { LimitError, ParseError, show } from '../errors.js';
import { MAX_FILE_BYTES } from '../limits.js';

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these characters in a string
const STRING_PART = /[^"\\\0-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

/** Where text stops being JSON. Engines word their errors differently, and some give no position. */
function faultOffset(text: string): number {
  let at = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  };
  const skip = (mark: string | undefined): boolean => take(SPACE) && !!mark && text[at] === mark && !!++at;
  const restOfString = (): boolean => {
    while (take(STRING_PART));
    return text[at] === '"' && !!++at;
  };

  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(skip('"') && restOfString() && skip(':'))) return at;
    const closer = skip('[') ? ']' : skip('{') ? '}' : undefined;
    if (closer && !skip(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(skip('"') ? restOfString() : take(SCALAR))) return at;
    while (skip(closers.at(-1))) closers.pop();
    if (!closers.length || !skip(',')) return at;
  }
}

function refuseAt(text: string, at: number, problem: string): never {
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  throw new ParseError(problem, lines.length, lines[lines.length - 1].length + 1);
}

/** JSON is UTF-8, but Windows tools also write UTF-16 with a mark. A guessed code page could change a name. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    refuseAt(text, text.indexOf('\uFFFD'), `these bytes are not ${encoding}; save the file as UTF-8`);
  }
}

/** Parses JSON text or bytes, with or without a byte-order mark. Anything else is a `ParseError`. */
export function parseJSON(source: string | Uint8Array): unknown {
  if (source.length > MAX_FILE_BYTES) {
    throw new LimitError(`a JSON file may be ${MAX_FILE_BYTES} long, and this one is ${source.length}`);
  }
  const text = (typeof source === 'string' ? source : decode(source)).replace(/^\uFEFF+/, '');
  try {
    return JSON.parse(text);
  } catch {
    const at = faultOffset(text);
    if (text.slice(0, 4).includes('\0')) refuseAt(text, at, 'this looks like UTF-16; save the file as UTF-8');
    if (at >= text.length) refuseAt(text, at, 'the JSON ends too soon; the file is cut short');
    refuseAt(text, at, `${show(text[at])} is not valid JSON here; the file is damaged`);
  }
}
