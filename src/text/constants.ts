// The constants that stand between braces: sets, the numbers of a sum or a map, and the rows of a table.

import { expectName } from '../builder/expressions/names.js';
import type { Term } from '../builder/expressions/term.js';
import { type Domain, type Range, normalize } from '../domain/ranges.js';
import { show } from '../errors.js';
import type { Element } from '../ir/nodes.js';
import { WHERE } from './amounts.js';
import { Misreading, at } from './operand.js';
import type { Syntax } from './parse.js';

function integerOf(syntax: Syntax): number {
  const value = syntax.kind === 'number' && /^-?\d+(\.0+)?$/.test(syntax.text) ? Number(syntax.text) : NaN;
  if (Number.isSafeInteger(value)) return value + 0; // adding 0 turns -0 into 0
  throw new Misreading(syntax, 'expected a whole number, such as 3');
}

/** A constant that `holder` could be, or hold. */
function elementOf(syntax: Syntax, holder: Term): Element {
  if (!(holder.named ?? syntax.kind === 'string')) return integerOf(syntax);
  if (syntax.kind !== 'string') throw new Misreading(syntax, 'expected a name between quotes');
  return at(syntax, () => expectName(syntax.text, holder.anchored ? [holder] : [], WHERE));
}

function itemsOf(syntax: Syntax, example: string): readonly Syntax[] {
  if (syntax.kind === 'braces') return syntax.parts;
  throw new Misreading(syntax, `expected constants between braces, as in ${example}`);
}

/** The names or the domain between braces; undefined if an expression is among them. */
export function constantSetOf({ parts }: Syntax): readonly string[] | Domain | undefined {
  if (parts.every(({ kind }) => kind === 'string')) return parts.map(({ text }) => text);
  if (!parts.every(({ kind }) => kind === 'number' || kind === 'range')) return undefined;
  const rangeOf = (item: Syntax): Range => {
    const [low, high = low] = (item.kind === 'range' ? item.parts : [item]).map(integerOf);
    if (low > high) throw new Misreading(item, `this range is reversed; write ${high}..${low}`);
    return [low, high];
  };
  return normalize(parts.map(rangeOf));
}

/** A number for each of some elements of `holder`, as in `{"a": 1, "b": 2}`. */
export function numbersOf(syntax: Syntax, holder: Term): readonly (readonly Element[])[] {
  const example = '{"a": 1, "b": 2}';
  const keys = new Set<Element>();
  const pairs = itemsOf(syntax, example).map((item) => {
    if (item.kind !== 'pair')
      throw new Misreading(item, `expected an element with its number, as in ${example}`);
    const key = elementOf(item.parts[0], holder);
    if (keys.has(key)) throw new Misreading(item, `${show(key)} is listed twice`);
    keys.add(key);
    return Object.freeze([key, integerOf(item.parts[1])]);
  });
  return Object.freeze(pairs);
}

/** The rows of a table, as in `{(1, "a"), (2, "b")}`. */
export function rowsOf(syntax: Syntax, columns: readonly Term[]): readonly (readonly Element[])[] {
  const rows = itemsOf(syntax, '{(1, 2), (3, 4)}').map((row) => {
    const cells = row.kind === 'row' ? row.parts : [row];
    if (cells.length !== columns.length) throw new Misreading(row, `expected a row of ${columns.length}`);
    return Object.freeze(cells.map((cell, i) => elementOf(cell, columns[i])));
  });
  return Object.freeze(rows);
}
