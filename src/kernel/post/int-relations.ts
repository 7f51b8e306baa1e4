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
import { postAtMostOne, postCover } from './elementwise.js';
import { difference, intTerm, postEqual, sumVariable } from './linear.js';
import { andLiteral, orLiteral, postIff } from './logic.js';
import { postSubset } from './set-algebra.js';
import { elementOfLiteral } from './set-relations.js';

/** x = y. Holes carry over if either has any, or if `withHoles` asks for it. */
export function postIntsEqual(k: Engine, x: IntView, y: IntView, withHoles = false): void {
  restrict(k, x, domainOf(k, y));
  restrict(k, y, domainOf(k, x));
  postEqual(k, difference(x, y), 0);
  const hasHoles = knownValues(k, x) !== undefined || knownValues(k, y) !== undefined;
  if (!(withHoles || hasHoles) || !isNarrowInt(k, x) || !isNarrowInt(k, y)) return;
  postSubset(k, valueSet(k, x), valueSet(k, y));
  postSubset(k, valueSet(k, y), valueSet(k, x));
}

/** An integer equal to x + shift, with the same holes if x is narrow. */
export function shiftedVariable(k: Engine, x: IntView, shift: number): IntView {
  const shifted = sumVariable(k, [intTerm(1, x)], shift);
  if (shifted === x || !isNarrowInt(k, x) || !isNarrowInt(k, shifted)) return shifted;
  valueSet(k, x);
  valueSet(k, shifted);
  for (const value of valuesOf([[k.min(x), k.max(x)]])) {
    postIff(k, equalsLiteral(k, x, value), equalsLiteral(k, shifted, value + shift));
  }
  return shifted;
}

/** A literal for x ∈ domain. */
export function inDomainLiteral(k: Engine, x: IntView, domain: Domain): Literal {
  if (domain.length > 1 && isNarrowInt(k, x)) return elementOfLiteral(k, x, constantSet(k, domain));
  const inRange = ([low, high]: Domain[number]): Literal =>
    low === high ? equalsLiteral(k, x, low) : andLiteral(k, [atLeast(k, x, low), atMost(k, x, high)]);
  return orLiteral(k, domain.map(inRange));
}

export function postAllDifferent(k: Engine, variables: readonly IntView[], domainConsistent: boolean): void {
  const all = unite(variables.map((x) => domainOf(k, x)));
  if (new Set(variables).size < variables.length || sizeOf(all) < variables.length) return addClause(k, []);
  const values = variables.filter((x) => isNarrowInt(k, x)).map((x) => valueSet(k, x));
  postAtMostOne(k, values);
  if (values.length < variables.length) addPropagator(k, new DistinctValues(variables));
  else if (sizeOf(all) === variables.length) postCover(k, [~constantSet(k, all), ...values]);
  if (domainConsistent) addPropagator(k, new HallSets(variables));
}

type Rows = readonly (readonly number[])[];

function rowLiterals(k: Engine, variables: readonly IntView[], rows: Rows): Literal[][] {
  return rows.map((row) => row.map((value, i) => equalsLiteral(k, variables[i], value)));
}

/** The integers spell none of the rows. */
export function postForbiddenRows(k: Engine, variables: readonly IntView[], rows: Rows): void {
  for (const row of rowLiterals(k, variables, rows)) addClause(k, row.map(not));
}

/** The integers spell one of the rows. */
export function postTable(k: Engine, variables: readonly IntView[], rows: Rows): void {
  const firstPlaces = variables.map((x) => variables.indexOf(x));
  const live = rows.filter((row) =>
    row.every((value, i) => value === row[firstPlaces[i]] && canEqual(k, variables[i], value)),
  );
  if (live.length === 0) return addClause(k, []);
  variables.forEach((x, i) => {
    restrict(k, x, fromValues(live.map((row) => row[i])));
    if (!k.failed && isNarrowInt(k, x, live.length)) valueSet(k, x);
  });
  if (!k.failed) addPropagator(k, new CompactTable(rowLiterals(k, variables, live)));
}

export function tableLiteral(k: Engine, variables: readonly IntView[], rows: Rows): Literal {
  const matches = rowLiterals(k, variables, rows).map((row) => andLiteral(k, row));
  return orLiteral(k, matches);
}
