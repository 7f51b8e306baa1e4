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

/** Parses JSON text, with or without a byte-order mark. Bad text is a `ParseError`. */
export function parseJSON(source: string): unknown {
  if (source.length > MAX_FILE_BYTES) {
    throw new LimitError(`JSON text may have ${MAX_FILE_BYTES} characters, and this has ${source.length}`);
  }
  const text = source.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(text);
  } catch {
    const at = faultOffset(text);
    const lines = text.slice(0, at).split(/\r\n?|\n/);
    const problem = text.includes('\0')
      ? 'the text holds zero bytes, as UTF-16 read as UTF-8 does; save the file as UTF-8'
      : at < text.length
        ? `${show(text[at])} is not valid JSON here; the file is damaged`
        : 'the JSON ends too soon; the file is cut short';
    throw new ParseError(problem, lines.length, lines[lines.length - 1].length + 1);
  }
}
