import { contains, type Domain, intersect, sizeOf, subtract, fromValues } from '../../domain/ranges.js';
import { addClause, addPropagator, constant, derive, newBoolean, newInt } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type IntView, type Literal, not, type SetId, TRUE } from '../core/literals.js';
import type { IntHoles } from '../core/network.js';
import { DomainGaps } from '../propagators/domain-gaps.js';
import { EqualsValue } from '../propagators/equals-value.js';
import { Extreme } from '../propagators/extreme.js';
import { atLeast, atMost } from './bound-literals.js';
import { memberLiteral, newSet } from './set-layout.js';
import { elementsOf, hasStatus, Status } from './set-reading.js';
import { cite, decide, FAR, keepOnly } from './set-writing.js';

// An integer is its bounds, plus holes where something needs them. A narrow one keeps its holes in a set of
// one element, so that constraints between such integers are word-parallel. A wide one keeps a range list.
// The functions here take the variable itself, never its negated view.

const MAX_NARROW_SIZE = 2048;
const NO_HOLES: IntHoles = {};

const holesOf = (k: Engine, x: IntView): IntHoles => k.net.holes.get(x >> 1) ?? NO_HOLES;

function addHoles(k: Engine, x: IntView, holes: IntHoles): void {
  k.edit().holes.set(x >> 1, { ...holesOf(k, x), ...holes });
}

export function newIntIn(k: Engine, domain: Domain): IntView {
  if (domain.length === 0) return newInt(k, 1, 0);
  const x = newInt(k, domain[0][0], domain[domain.length - 1][1]);
  if (domain.length > 1) restrict(k, x, domain);
  return x;
}

function rootDomain(k: Engine, x: IntView): Domain {
  const bounds: Domain = [[k.rootMin(x), k.rootMax(x)]];
  const { domain } = holesOf(k, x);
  return domain ? intersect(bounds, domain) : bounds;
}

export function domainOf(k: Engine, x: IntView): Domain {
  const { domain, values, equalities } = holesOf(k, x);
  let left: Domain = [[k.min(x) + 0, k.max(x)]];
  if (domain) left = intersect(left, domain);
  if (values !== undefined) left = intersect(left, elementsOf(k, values, Status.Possible));
  if (!equalities) return left;
  return subtract(left, fromValues([...equalities.keys()].filter((v) => k.isFalse(equalities.get(v)!))));
}

export const knownValues = (k: Engine, x: IntView): SetId | undefined => holesOf(k, x).values;

/** Whether `valuesOf` is cheap. */
export function isNarrowInt(k: Engine, x: IntView, maxSize = MAX_NARROW_SIZE): boolean {
  if (knownValues(k, x) !== undefined) return true;
  return sizeOf(rootDomain(k, x)) <= maxSize && Math.max(k.rootMax(x), -k.rootMin(x)) < FAR;
}

/** The set whose one element is `x`. It has a bit for each value, so it is not for wide integers. */
export function valueSet(k: Engine, x: IntView): SetId {
  const known = knownValues(k, x);
  if (known !== undefined) return known;
  const values = newSet(k, rootDomain(k, x), true);
  const one = constant(k, 1);
  k.edit().sets[values].card = one;
  addHoles(k, x, { values });
  addPropagator(k, new Extreme(values, x, 1));
  addPropagator(k, new Extreme(values, x ^ 1, -1));
  return values;
}

/** At the root: keeps `x` within `domain`. */
export function restrict(k: Engine, x: IntView, domain: Domain): void {
  const left = intersect(rootDomain(k, x), domain);
  if (left.length === 0) {
    k.fail();
    return;
  }
  k.setMin(x, left[0][0]);
  k.setMax(x, left[left.length - 1][1]);
  if (left.length === 1) return;
  const { values, domain: gapped } = holesOf(k, x);
  if (values !== undefined) return keepOnly(k, values, left);
  addHoles(k, x, { domain: left });
  if (isNarrowInt(k, x)) valueSet(k, x);
  else if (!gapped) addPropagator(k, new DomainGaps(x));
}

/** The literal for `x` = `value`, at any level. */
export function equalsLiteral(k: Engine, x: IntView, value: number): Literal {
  const { values, domain, equalities } = holesOf(k, x);
  if (value < k.rootMin(x) || value > k.rootMax(x) || (domain && !contains(domain, value))) return FALSE;
  if (values !== undefined) return memberLiteral(k, values, value);
  if (value === k.rootMin(x)) return atMost(k, x, value);
  if (value === k.rootMax(x)) return atLeast(k, x, value);
  const known = equalities?.get(value);
  if (known !== undefined) return known;
  if (isNarrowInt(k, x)) return memberLiteral(k, valueSet(k, x), value);
  const literal = newBoolean(k);
  addHoles(k, x, {
    equalities: (holesOf(k, x).equalities ?? new Map<number, Literal>()).set(value, literal),
  });
  addPropagator(k, new EqualsValue(x, value, literal));
  return literal;
}

export function canEqual(k: Engine, x: IntView, value: number): boolean {
  const { values, domain, equalities } = holesOf(k, x);
  if (value < k.min(x) || value > k.max(x) || (domain && !contains(domain, value))) return false;
  if (values !== undefined && hasStatus(k, values, Status.Out, value)) return false;
  return !k.isFalse(equalities?.get(value) ?? TRUE);
}

/**
 * Removes a value on the premises stated so far. During search a wide integer loses a value only at a bound,
 * or memory would grow with every value tried; so a caller must wake on bounds, and ask again.
 */
export function removeValue(k: Engine, x: IntView, value: number): boolean {
  if (!canEqual(k, x, value)) return true;
  const values = knownValues(k, x);
  if (values !== undefined) return decide(k, values, Status.Out, value, value);
  const { premises } = k;
  const { head } = premises;
  for (const view of [x, x ^ 1]) {
    const bound = view === x ? value : 0 - value;
    if (k.min(view) !== bound) continue;
    premises.min(view);
    const consistent = k.setMin(view, bound + 1);
    premises.head = head;
    return consistent;
  }
  return k.level > 0 || k.set(not(equalsLiteral(k, x, value)));
}

/** Adds all that is known of `x` to the premises. */
export function citeDomain(k: Engine, x: IntView): void {
  if (!k.recording) return;
  const { values, equalities } = holesOf(k, x);
  k.premises.bounds(x);
  if (values !== undefined) cite(k, values, Status.Out, k.min(x), k.max(x));
  for (const literal of equalities?.values() ?? []) if (k.isFalse(literal)) k.premises.literal(not(literal));
}

/** At the root: an integer that is 1 where `literal` is true, else 0. */
export function intOfLiteral(k: Engine, literal: Literal): IntView {
  if (!k.isOpen(literal)) return constant(k, k.isTrue(literal) ? 1 : 0);
  return derive(k, `int ${literal}`, () => {
    const x = newInt(k, 0, 1);
    addClause(k, [not(literal), atLeast(k, x, 1)]);
    addClause(k, [literal, atMost(k, x, 0)]);
    return x;
  });
}
