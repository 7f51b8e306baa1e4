import { fromValues } from '../../../../domain/ranges.js';
import { show } from '../../../../errors.js';
import type { Node } from '../../../../ir/nodes.js';
import { int } from '../../../nodes.js';
import type { Program } from '../program.js';
import type { Scanner } from './scanner.js';

/** A part of an annotation. Names stay unresolved, since only the annotations we know give them a meaning. */
export interface Annotation {
  /** Absent for a list or a literal. */
  readonly name?: string;
  /** The arguments after a name, or the items of a list. */
  readonly args: readonly Annotation[];
  /** The subscript in `name[index]`. */
  readonly index?: number;
  /** An integer, a Boolean or a set. A range is kept as written, even if it is empty. */
  readonly literal?: Node;
  readonly at: number;
}

const MAX_NESTING = 100;
const NONE: readonly Annotation[] = [];

/** What MiniZinc adds by itself, to variables and constraints of models whose authors asked for nothing. */
const BOOKKEEPING =
  /^(mzn_|ctx_|promise_|(output_var|output_array|var_is_introduced|is_defined_var|defines_var|is_reverse_map|maybe_partial|computed_domain|domain_change_constraint|doc_comment|add_to_output|no_output|no_cse|output|domain)$)/;

/** Reads any number of `:: annotation`. `spend` is called for each part. */
export function readAnnotations(scanner: Scanner, spend: () => void): Annotation[] {
  const read = (depth: number): Annotation => {
    if (depth > MAX_NESTING) scanner.exceed(`annotations nest more than ${MAX_NESTING} deep. Flatten them.`);
    spend();
    const { at, kind, token } = scanner;
    const itemsUpTo = (closer: string): Annotation[] => scanner.list(closer, () => read(depth + 1));
    const constant = (literal: Node | undefined): Annotation => ({ args: NONE, literal, at });
    if (scanner.accept('[')) return { args: itemsUpTo(']'), at };
    if (scanner.accept('{')) return constant(setOf(itemsUpTo('}')));
    if (kind === 'symbol' || kind === 'end') scanner.failExpecting('an annotation');
    if (kind === 'int' || kind === 'infinity') {
      const low = scanner.bound();
      return constant(scanner.accept('..') ? { op: 'set', domain: [[low, scanner.bound()]] } : int(low));
    }
    scanner.advance();
    if (kind === 'float' && scanner.accept('..')) scanner.advance();
    if (kind !== 'word') return constant(undefined);
    if (token === 'true' || token === 'false') return constant({ op: 'bool', value: token === 'true' });
    if (!scanner.accept('[')) return { name: token, args: scanner.accept('(') ? itemsUpTo(')') : NONE, at };
    const index = scanner.integer();
    scanner.expect(']');
    return { name: token, args: NONE, index, at };
  };
  const annotations: Annotation[] = [];
  while (scanner.accept('::')) annotations.push(read(0));
  return annotations;
}

function setOf(items: readonly Annotation[]): Node | undefined {
  const elements = items.flatMap(({ literal }) => (literal?.op === 'int' ? literal.value : []));
  return elements.length === items.length ? { op: 'set', domain: fromValues(elements) } : undefined;
}

/** Warns that an annotation has no effect, unless it only records how MiniZinc compiled the model. */
export function ignore(program: Program, { name }: Annotation): void {
  if (name && !BOOKKEEPING.test(name)) program.warnings.add(`the annotation ${show(name)} is ignored.`);
}
