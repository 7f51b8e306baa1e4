import type { IntNode } from '../../../../ir/nodes.js';
import { kindOf, type Program } from '../program.js';
import { SearchReader } from './read-search.js';
import type { Scanner } from './scanner.js';
import type { ValueReader } from './values.js';

/** Reads what follows `solve` into `program`: how to search, and the goal. */
export function readSolve(
  scanner: Scanner,
  values: ValueReader,
  program: Program,
  freeSearch: boolean,
): void {
  const search = new SearchReader(scanner, values, program, freeSearch);
  for (const annotation of values.annotations()) search.follow(annotation);

  if (scanner.accept('satisfy')) return;
  const direction = scanner.token;
  if (direction !== 'minimize' && direction !== 'maximize') {
    scanner.failExpecting('"satisfy", "minimize" or "maximize"');
  }
  scanner.advance();
  const { at } = scanner;
  const value = values.single();
  if (kindOf(value) !== 'int')
    scanner.fail(`the objective is of type ${kindOf(value)}; it must be an integer.`, at);
  values.checkConstants(value, at);
  program.objective = { direction, value: value as IntNode };
}
