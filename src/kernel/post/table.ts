import { finish, type Steps } from '../../budget.js';
import { fromValues } from '../../domain/ranges.js';
import { addClause, addPropagator, forEachInSteps } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, TRUE } from '../core/literals.js';
import { CompactTable, LiteralRows } from '../propagators/integers/compact-table.js';
import { canEqual, equalsLiteral, isNarrowInt, valueSet } from '../variables/ints.js';
import { postInDomain } from './int-relations.js';
import { andLiteral, orLiteral } from './logic.js';

type Rows = readonly (readonly number[])[];

const FUEL_PER_CELL = 3;

/** For each of the integers, a function from a value to what `make` gives for it, which is asked once. */
function byColumn<T>(
  variables: readonly IntView[],
  make: (x: IntView, value: number) => T,
): ((value: number) => T)[] {
  return variables.map((x) => {
    const known = new Map<number, T>();
    return (value) => {
      let made = known.get(value);
      if (made === undefined) known.set(value, (made = make(x, value)));
      return made;
    };
  });
}

/** Visits each row, and pauses when a slice of work is done. */
export function forEachRow<Row extends readonly unknown[]>(
  engine: Engine,
  rows: readonly Row[],
  visit: (row: Row) => void,
): Steps<void> {
  return forEachInSteps(engine, rows, (row) => {
    engine.charge(FUEL_PER_CELL * row.length);
    visit(row);
  });
}

/** Visits each row as the literals that say "variable = value". */
function forEachLiteralRow(
  engine: Engine,
  variables: readonly IntView[],
  rows: Rows,
  visit: (literals: Literal[]) => void,
): Steps<void> {
  const literalOf = byColumn(variables, (x, value) => equalsLiteral(engine, x, value));
  return forEachRow(engine, rows, (row) => visit(row.map((value, i) => literalOf[i](value))));
}

/** guard → the integers spell none of the rows. */
export function postForbiddenRows(
  engine: Engine,
  variables: readonly IntView[],
  rows: Rows,
  guard: Literal,
): Steps<void> {
  return forEachLiteralRow(engine, variables, rows, (literals) =>
    addClause(engine, [...literals, guard].map(not)),
  );
}

/** guard → the integers spell one of the rows. */
export function* postTable(
  engine: Engine,
  variables: readonly IntView[],
  rows: Rows,
  guard: Literal = TRUE,
): Steps<void> {
  const firstPlaces = variables.map((x) => variables.indexOf(x));
  const isPossible = byColumn(variables, (x, value) => canEqual(engine, x, value));
  const live: Rows[number][] = [];
  const columns = variables.map(() => new Set<number>());
  yield* forEachRow(engine, rows, (row) => {
    if (!row.every((value, i) => value === row[firstPlaces[i]] && isPossible[i](value))) return;
    live.push(row);
    row.forEach((value, i) => columns[i].add(value));
  });
  if (live.length === 0) return addClause(engine, [not(guard)]);
  if (variables.length === 0) return;
  variables.forEach((x, i) => {
    engine.charge(FUEL_PER_CELL * columns[i].size);
    postInDomain(engine, x, fromValues(columns[i]), guard);
    if (!engine.failed && isNarrowInt(engine, x, live.length)) valueSet(engine, x);
  });
  if (engine.failed) return;
  const literalRows = new LiteralRows(variables.length);
  yield* forEachLiteralRow(engine, variables, live, (literals) => literalRows.add(literals));
  addPropagator(engine, new CompactTable(literalRows, guard));
}

/** A literal for "the integers spell one of the rows". */
export function tableLiteral(engine: Engine, variables: readonly IntView[], rows: Rows): Literal {
  const matches: Literal[] = [];
  finish(
    forEachLiteralRow(engine, variables, rows, (literals) => matches.push(andLiteral(engine, literals))),
  );
  return orLiteral(engine, matches);
}
