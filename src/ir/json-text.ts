import { bytesOf, decodeUtf8, decodeUtf16 } from '../bytes.js';
import { LimitError, ParseError, placeIn, show } from '../errors.js';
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
  throw new ParseError(problem, ...placeIn(text, at));
}

/** JSON is UTF-8, but Windows tools also write UTF-16 with a mark. A guessed code page could change a name. */
function decode(bytes: Uint8Array): string {
  const isUtf16 = bytes[0] === 0xff || bytes[0] === 0xfe;
  const { text, isWhole } = isUtf16 ? decodeUtf16(bytes, bytes[0] === 0xff) : decodeUtf8(bytes);
  if (isWhole) return text;
  refuseAt(text, text.length, `these bytes are not ${isUtf16 ? 'utf-16' : 'utf-8'}; save the file as UTF-8`);
}

/** What was saved, whether it comes as text, as bytes or already parsed. */
export function savedData(saved: unknown): unknown {
  const source = typeof saved === 'string' ? saved : bytesOf(saved);
  return source === undefined ? saved : parseJSON(source);
}

/** Parses JSON text or bytes, with or without a byte-order mark. Anything else is a `ParseError`. */
function parseJSON(source: string | Uint8Array): unknown {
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
