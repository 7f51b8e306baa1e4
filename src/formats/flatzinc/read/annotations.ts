import type { Range } from '../../../domain/ranges.js';
import type { Scanner } from './scanner.js';

/** A part of an annotation. Names stay unresolved, since only the annotations we know give them a meaning. */
export interface Annotation {
  /** Absent for a list or a literal. */
  readonly name?: string;
  /** The arguments after a name, or the items of a list. */
  readonly args: readonly Annotation[];
  /** The subscript in `name[index]`. */
  readonly index?: number;
  readonly range?: Range;
  readonly at: number;
}

const MAX_NESTING = 100;
const NONE: readonly Annotation[] = [];

/** Reads any number of `:: annotation`. `spend` is called for each part. */
export function readAnnotations(scanner: Scanner, spend: () => void): Annotation[] {
  const read = (depth: number): Annotation => {
    if (depth > MAX_NESTING) scanner.exceed(`annotations nest more than ${MAX_NESTING} deep. Flatten them.`);
    spend();
    const { at, kind, token } = scanner;
    const itemsUpTo = (closer: string): Annotation[] => scanner.list(closer, () => read(depth + 1));
    if (scanner.accept('[')) return { args: itemsUpTo(']'), at };
    if (scanner.accept('{')) return { args: itemsUpTo('}'), at };
    if (kind === 'symbol' || kind === 'end') scanner.failExpecting('an annotation');
    if (kind === 'int') {
      const low = scanner.integer();
      return { args: NONE, range: scanner.accept('..') ? [low, scanner.integer()] : undefined, at };
    }
    scanner.advance();
    if (kind === 'float' && scanner.accept('..')) scanner.advance();
    if (kind !== 'word' || token === 'true' || token === 'false') return { args: NONE, at };
    if (!scanner.accept('[')) return { name: token, args: scanner.accept('(') ? itemsUpTo(')') : NONE, at };
    const index = scanner.integer();
    scanner.expect(']');
    return { name: token, args: NONE, index, at };
  };
  const annotations: Annotation[] = [];
  while (scanner.accept('::')) annotations.push(read(0));
  return annotations;
}
