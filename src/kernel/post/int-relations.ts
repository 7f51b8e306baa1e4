import { type Domain, fromValues, sizeOf, unite, valuesOf } from '../../domain/ranges.js';
import { addClause, addPropagator } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not } from '../core/literals.js';
import { CompactTable } from '../propagators/compact-table.js';
import { DistinctValues } from '../propagators/distinct-values.js';
import { HallSets } from '../propagators/hall-sets.js';
import { atLeast, atMost } from '../variables/bound-literals.js';
import {
  canEqual,
  domainOf,
  equalsLiteral,
  isNarrowInt,
  knownValues,
  restrict,
  valueSet,
} from '../variables/ints.js';
import { constantSet } from '../variables/set-writing.js';
import { outside, postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, postEqual, sumVariable } from './linear.js';
import { andLiteral, orLiteral, postIff } from './logic.js';
import { postSubset } from './set-algebra.js';
import { elementOfLiteral } from './set-relations.js';

/** x = y. Holes carry over if either has any, or if `withHoles` asks for it. */
export function postIntsEqual(engine: Engine, x: IntView, y: IntView, withHoles = false): void {
  restrict(engine, x, domainOf(engine, y));
  restrict(engine, y, domainOf(engine, x));
  postEqual(engine, difference(x, y), 0);
  const hasHoles = knownValues(engine, x) !== undefined || knownValues(engine, y) !== undefined;
  if (!(withHoles || hasHoles) || !isNarrowInt(engine, x) || !isNarrowInt(engine, y)) return;
  postSubset(engine, valueSet(engine, x), valueSet(engine, y));
  postSubset(engine, valueSet(engine, y), valueSet(engine, x));
}

/** An integer equal to x + shift, with the same holes if x is narrow. */
export function shiftedVariable(engine: Engine, x: IntView, shift: number): IntView {
  const shifted = sumVariable(engine, [intTerm(1, x)], shift);
  if (shifted === x || !isNarrowInt(engine, x) || !isNarrowInt(engine, shifted)) return shifted;
  valueSet(engine, x);
  valueSet(engine, shifted);
  for (const value of valuesOf([[engine.min(x), engine.max(x)]])) {
    postIff(engine, equalsLiteral(engine, x, value), equalsLiteral(engine, shifted, value + shift));
  }
  return shifted;
}

/** A literal for x ∈ domain. */
export function inDomainLiteral(engine: Engine, x: IntView, domain: Domain): Literal {
  if (domain.length > 1 && isNarrowInt(engine, x))
    return elementOfLiteral(engine, x, constantSet(engine, domain));
  const inRange = ([low, high]: Domain[number]): Literal =>
    low === high
      ? equalsLiteral(engine, x, low)
      : andLiteral(engine, [atLeast(engine, x, low), atMost(engine, x, high)]);
  return orLiteral(engine, domain.map(inRange));
}

export function postAllDifferent(
  engine: Engine,
  variables: readonly IntView[],
  domainConsistent: boolean,
): void {
  const all = unite(variables.map((x) => domainOf(engine, x)));
  if (new Set(variables).size < variables.length || sizeOf(all) < variables.length)
    return addClause(engine, []);
  const values = variables.filter((x) => isNarrowInt(engine, x)).map((x) => valueSet(engine, x));
  postAtMostOne(engine, values);
  if (values.length < variables.length) addPropagator(engine, new DistinctValues(variables));
  else if (sizeOf(all) === variables.length)
    postCover(engine, [outside(constantSet(engine, all)), ...values]);
  if (domainConsistent) addPropagator(engine, new HallSets(variables));
}

type Rows = readonly (readonly number[])[];

function rowLiterals(engine: Engine, variables: readonly IntView[], rows: Rows): Literal[][] {
  return rows.map((row) => row.map((value, i) => equalsLiteral(engine, variables[i], value)));
}

/** The integers spell none of the rows. */
export function postForbiddenRows(engine: Engine, variables: readonly IntView[], rows: Rows): void {
  for (const row of rowLiterals(engine, variables, rows)) addClause(engine, row.map(not));
}

/** The integers spell one of the rows. */
export function postTable(engine: Engine, variables: readonly IntView[], rows: Rows): void {
  const firstPlaces = variables.map((x) => variables.indexOf(x));
  const live = rows.filter((row) =>
    row.every((value, i) => value === row[firstPlaces[i]] && canEqual(engine, variables[i], value)),
  );
  if (live.length === 0) return addClause(engine, []);
  variables.forEach((x, i) => {
    restrict(engine, x, fromValues(live.map((row) => row[i])));
    if (!engine.failed && isNarrowInt(engine, x, live.length)) valueSet(engine, x);
  });
  if (!engine.failed) addPropagator(engine, new CompactTable(rowLiterals(engine, variables, live)));
}

export function tableLiteral(engine: Engine, variables: readonly IntView[], rows: Rows): Literal {
  const matches = rowLiterals(engine, variables, rows).map((row) => andLiteral(engine, row));
  return orLiteral(engine, matches);
}
