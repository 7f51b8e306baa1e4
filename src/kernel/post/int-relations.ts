import { type Domain, sizeOf, unite, valuesOf } from '../../domain/ranges.js';
import { addClause, addPropagator } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, TRUE } from '../core/literals.js';
import { DistinctValues } from '../propagators/integers/distinct-values.js';
import { HallSets } from '../propagators/integers/hall-sets.js';
import { atLeast, atMost } from '../variables/bound-literals.js';
import { domainOf, equalsLiteral, isNarrowInt, knownValues, restrict, valueSet } from '../variables/ints.js';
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

/** guard → x ∈ domain. */
export function postInDomain(engine: Engine, x: IntView, domain: Domain, guard: Literal): void {
  if (engine.isTrue(guard)) restrict(engine, x, domain);
  else addClause(engine, [not(guard), inDomainLiteral(engine, x, domain)]);
}

/** guard → no two of the integers are equal. */
export function postAllDifferent(
  engine: Engine,
  variables: readonly IntView[],
  domainConsistent: boolean,
  guard: Literal = TRUE,
): void {
  const all = unite(variables.map((x) => domainOf(engine, x)));
  if (new Set(variables).size < variables.length || sizeOf(all) < variables.length)
    return addClause(engine, [not(guard)]);
  const values = variables.filter((x) => isNarrowInt(engine, x)).map((x) => valueSet(engine, x));
  postAtMostOne(engine, values, guard);
  if (values.length < variables.length) addPropagator(engine, new DistinctValues(variables, guard));
  else if (sizeOf(all) === variables.length)
    postCover(engine, [outside(constantSet(engine, all)), ...values], guard);
  if (domainConsistent && variables.length > 2) addPropagator(engine, new HallSets(variables, guard));
}
