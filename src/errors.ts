/** The base of every error that Setwise throws. `code` is stable; the message may improve. */
export class SetwiseError extends Error {
  override readonly name: string = 'SetwiseError';

  constructor(
    /** Names the kind of error, for programs to switch on. */
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A domain is not a list of ordered, disjoint, non-adjacent `[low, high]` pairs of integers. */
export class InvalidDomain extends SetwiseError {
  override readonly name: string = 'InvalidDomain';

  constructor(
    message: string,
    /** The entry at fault. */
    readonly range?: unknown,
    /** The domain that was probably meant, where there is one. */
    readonly corrected?: readonly (readonly [number, number])[],
  ) {
    super('INVALID_DOMAIN', message);
  }
}

/** A call does not fit the model or space it was made on: a wrong name, kind, argument or option. */
export class ModelError extends SetwiseError {
  override readonly name: string = 'ModelError';

  constructor(message: string) {
    super('INVALID_MODEL', message);
  }
}

/** A size limit was passed, or a time limit, failure limit or abort cut short an answer that must be whole. */
export class LimitError extends SetwiseError {
  override readonly name: string = 'LimitError';

  constructor(
    message: string,
    /** When `range`, `least` or `most` is cut short: two numbers between which its answer is sure to lie. */
    readonly bounds?: readonly [low: number, high: number],
  ) {
    super('LIMIT_REACHED', message);
  }
}

/** A file or a rule's text cannot be read. `line` and `column` count from 1. */
export class ParseError extends SetwiseError {
  override readonly name: string = 'ParseError';

  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super('PARSE_ERROR', `line ${line}, column ${column}: ${message}`);
  }
}

/** The line and the column, from 1, of an offset into a text. */
export function placeIn(text: string, offset: number): [line: number, column: number] {
  const lines = text
    .slice(0, offset)
    .replace(/^\uFEFF+/, '')
    .split(/\r\n?|\n/);
  return [lines.length, lines[lines.length - 1].length + 1];
}

/** A space was discarded, or is not in a state that allows the call. */
export class InvalidSpace extends SetwiseError {
  override readonly name: string = 'InvalidSpace';

  constructor(message: string, code: 'INVALID_SPACE' | 'NO_BRANCH' = 'INVALID_SPACE') {
    super(code, message);
  }
}

/** A kernel variable belongs to another space, or is of the wrong kind. */
export class InvalidVar extends SetwiseError {
  override readonly name: string = 'InvalidVar';

  constructor(message: string, code: 'INVALID_VAR' | 'WRONG_KIND' = 'INVALID_VAR') {
    super(code, message);
  }
}

/** The value of a kernel variable was read while it still has several. */
export class NotAssigned extends SetwiseError {
  override readonly name: string = 'NotAssigned';

  constructor(message: string) {
    super('NOT_ASSIGNED', message);
  }
}

/** Any value, briefly, for an error message. Safe on cyclic and huge values. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (!Array.isArray(value)) return 'an object';
  if (depth > 2) return '[…]';
  const shown = value.slice(0, 8).map((item) => show(item, depth + 1));
  return `[${shown.join(', ')}${value.length > 8 ? ', …' : ''}]`;
}
