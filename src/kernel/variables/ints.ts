import { contains, type Domain, fromValues, intersect, sizeOf, subtract } from '../../domain/ranges.js';
import { addClause, addPropagator, constant, derive, newBoolean, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import {
  FALSE,
  type IntView,
  type Literal,
  negate,
  not,
  type SetId,
  TRUE,
  variableIndex,
} from '../core/literals.js';
import type { IntHoles } from '../core/network.js';
import { DomainGaps } from '../propagators/integers/domain-gaps.js';
import { EqualsValue } from '../propagators/integers/equals-value.js';
import { ValueBounds } from '../propagators/integers/value-bounds.js';
import { atLeast, atMost } from './bound-literals.js';
import { memberLiteral, newSet } from './set-layout.js';
import { elementsOf, hasStatus, Status } from './set-reading.js';
import { cite, decide, FAR, keepOnly } from './set-writing.js';

// An integer is its bounds, plus holes where something needs them. A narrow one keeps its holes in a set of
// one element, so that constraints between such integers are word-parallel. A wide one keeps a range list.
// The functions here take the variable itself, never its negated view.

const MAX_NARROW_SIZE = 2048;
const NO_HOLES: IntHoles = {};

const holesOf = (engine: Engine, x: IntView): IntHoles => engine.net.holes.get(variableIndex(x)) ?? NO_HOLES;

function addHoles(engine: Engine, x: IntView, holes: IntHoles): void {
  engine.edit().holes.set(variableIndex(x), { ...holesOf(engine, x), ...holes });
}

export function newIntIn(engine: Engine, domain: Domain): IntView {
  if (domain.length === 0) return newInt(engine, 1, 0);
  const x = newInt(engine, domain[0][0], domain[domain.length - 1][1]);
  if (domain.length > 1) restrict(engine, x, domain);
  return x;
}

function rootDomain(engine: Engine, x: IntView): Domain {
  const bounds: Domain = [[engine.rootMin(x), engine.rootMax(x)]];
  const { domain } = holesOf(engine, x);
  return domain ? intersect(bounds, domain) : bounds;
}

export function domainOf(engine: Engine, x: IntView): Domain {
  const { domain, values, equalities } = holesOf(engine, x);
  let left: Domain = [[engine.min(x) + 0, engine.max(x)]];
  if (domain) left = intersect(left, domain);
  if (values !== undefined) left = intersect(left, elementsOf(engine, values, Status.Possible));
  if (!equalities) return left;
  return subtract(left, fromValues([...equalities.keys()].filter((v) => engine.isFalse(equalities.get(v)!))));
}

export const knownValues = (engine: Engine, x: IntView): SetId | undefined => holesOf(engine, x).values;

/** Whether `valuesOf` is cheap. */
export function isNarrowInt(engine: Engine, x: IntView, maxSize = MAX_NARROW_SIZE): boolean {
  if (knownValues(engine, x) !== undefined) return true;
  return sizeOf(rootDomain(engine, x)) <= maxSize && Math.max(engine.rootMax(x), -engine.rootMin(x)) < FAR;
}

/** The set whose one element is `x`. It has a bit for each value, so it is not for wide integers. */
export function valueSet(engine: Engine, x: IntView): SetId {
  const known = knownValues(engine, x);
  if (known !== undefined) return known;
  const values = newSet(engine, rootDomain(engine, x), true);
  const one = constant(engine, 1);
  engine.edit().sets[values].card = one;
  addHoles(engine, x, { values });
  addPropagator(engine, new ValueBounds(x, engine.net.sets[values]));
  return values;
}

/** At the root: keeps `x` within `domain`. */
export function restrict(engine: Engine, x: IntView, domain: Domain): void {
  const left = intersect(rootDomain(engine, x), domain);
  if (left.length === 0) {
    engine.fail();
    return;
  }
  engine.setMin(x, left[0][0]);
  engine.setMax(x, left[left.length - 1][1]);
  if (left.length === 1) return;
  const { values, domain: gapped } = holesOf(engine, x);
  if (values !== undefined) return keepOnly(engine, values, left);
  addHoles(engine, x, { domain: left });
  if (isNarrowInt(engine, x)) valueSet(engine, x);
  else if (!gapped) addPropagator(engine, new DomainGaps(x));
}

/** The literal for `x` = `value`, at any level. */
export function equalsLiteral(engine: Engine, x: IntView, value: number): Literal {
  const { values, domain, equalities } = holesOf(engine, x);
  if (value < engine.rootMin(x) || value > engine.rootMax(x) || (domain && !contains(domain, value)))
    return FALSE;
  if (values !== undefined) return memberLiteral(engine, values, value);
  if (value === engine.rootMin(x)) return atMost(engine, x, value);
  if (value === engine.rootMax(x)) return atLeast(engine, x, value);
  const known = equalities?.get(value);
  if (known !== undefined) return known;
  if (!equalities && isNarrowInt(engine, x)) return memberLiteral(engine, valueSet(engine, x), value);
  const literal = newBoolean(engine);
  addHoles(engine, x, {
    equalities: (holesOf(engine, x).equalities ?? new Map<number, Literal>()).set(value, literal),
  });
  addPropagator(engine, new EqualsValue(x, value, literal));
  return literal;
}

export function canEqual(engine: Engine, x: IntView, value: number): boolean {
  const { values, domain, equalities } = holesOf(engine, x);
  if (value < engine.min(x) || value > engine.max(x) || (domain && !contains(domain, value))) return false;
  if (values !== undefined && hasStatus(engine, values, Status.Out, value)) return false;
  return !engine.isFalse(equalities?.get(value) ?? TRUE);
}

/**
 * Removes a value on the premises stated so far. During search a wide integer loses a value only at a bound,
 * or memory would grow with every value tried; so a caller must wake on bounds, and ask again.
 */
export function removeValue(engine: Engine, x: IntView, value: number): boolean {
  if (!canEqual(engine, x, value)) return true;
  const values = knownValues(engine, x);
  if (values !== undefined) return decide(engine, values, Status.Out, value, value);
  const { premises } = engine;
  const { head } = premises;
  for (const view of [x, negate(x)]) {
    const bound = view === x ? value : 0 - value;
    if (engine.min(view) !== bound) continue;
    premises.min(view);
    const consistent = engine.setMin(view, bound + 1);
    premises.head = head;
    return consistent;
  }
  return engine.level > 0 || engine.set(not(equalsLiteral(engine, x, value)));
}

/** Adds all that is known of `x` to the premises. */
export function citeDomain(engine: Engine, x: IntView): void {
  if (!engine.recording) return;
  const { values, equalities } = holesOf(engine, x);
  engine.premises.bounds(x);
  if (values !== undefined) cite(engine, values, Status.Out, engine.min(x), engine.max(x));
  for (const literal of equalities?.values() ?? [])
    if (engine.isFalse(literal)) engine.premises.literal(not(literal));
}

/** At the root: an integer that is 1 where `literal` is true, else 0. */
export function intOfLiteral(engine: Engine, literal: Literal): IntView {
  if (!engine.isOpen(literal)) return constant(engine, engine.isTrue(literal) ? 1 : 0);
  return derive(engine, `int ${literal}`, () => {
    const x = newInt(engine, 0, 1);
    addClause(engine, [not(literal), atLeast(engine, x, 1)]);
    addClause(engine, [literal, atMost(engine, x, 0)]);
    return x;
  });
}
