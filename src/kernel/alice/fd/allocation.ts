import { checkRanges } from '../../../domain/check.js';
import type { CheckedDomain, CheckedRange, IntegerLimit } from '../../../domain/literal.js';
import { type Domain, normalize } from '../../../domain/ranges.js';
import { InvalidDomain, show } from '../../../errors.js';
import { MAX_INTEGER } from '../../../limits.js';
import { newInt } from '../../core/build.js';
import { atLeast } from '../../variables/bound-literals.js';
import { newIntIn, restrict } from '../../variables/ints.js';
import { Call } from '../call.js';
import { expectKind } from '../expect-kind.js';
import type { BoolVar, IntVar } from '../handles.js';
import type { Space } from '../space.js';

function makeInts(space: Space, name: string, count: number, domain: unknown): IntVar[] {
  const call = new Call(space, `FD.${name}()`);
  const values = call.domain(domain, MAX_INTEGER);
  return call.vector(count, (engine) => call.store.addInt(newIntIn(engine, values)));
}

function makeBools(space: Space, name: string, count: number): BoolVar[] {
  const call = new Call(space, `FD.${name}()`);
  return call.vector(count, (engine) => {
    const x = newInt(engine, 0, 1);
    return call.store.addBool(atLeast(engine, x, 1), call.store.addInt(x));
  });
}

/** A new integer in `domain`. An empty domain fails the space. */
export function intvar<const D>(space: Space, domain: CheckedDomain<D, IntegerLimit>): IntVar {
  return makeInts(space, 'intvar', 1, domain)[0];
}

/** `count` new integers in `domain`. */
export function intvarVec<const D>(
  space: Space,
  count: number,
  domain: CheckedDomain<D, IntegerLimit>,
): IntVar[] {
  return makeInts(space, 'intvarVec', count, domain);
}

/** A new integer within `[low, high]`. */
export function range<const R>(space: Space, bounds: CheckedRange<R>): IntVar {
  return makeInts(space, 'range', 1, [bounds])[0];
}

/** `count` new integers within `[low, high]`. */
export function rangeVec<const R>(space: Space, count: number, bounds: CheckedRange<R>): IntVar[] {
  return makeInts(space, 'rangeVec', count, [bounds]);
}

/** A new Boolean. */
export function boolvar(space: Space): BoolVar {
  return makeBools(space, 'boolvar', 1)[0];
}

/** `count` new Booleans. */
export function boolvarVec(space: Space, count: number): BoolVar[] {
  return makeBools(space, 'boolvarVec', count);
}

/** Keeps x to 0 and 1, and gives the Boolean that is true when it is 1. */
export function intvar2boolvar(space: Space, x: IntVar): BoolVar {
  const call = new Call(space, 'FD.intvar2boolvar()');
  const view = call.int(x);
  call.post((engine) => restrict(engine, view, [[0, 1]]));
  return call.store.addBool(atLeast(call.store.edit(call.where), view, 1), x);
}

/** The integer that is 1 when b is true, and else 0. */
export function boolvar2intvar(b: BoolVar): IntVar {
  return expectKind(b, 'FD.boolvar2intvar()', 'boolvar').asInt;
}

/** The domain of some integers, given in any order. */
export function domainFromList(values: readonly number[]): Domain {
  const where = 'FD.domainFromList()';
  if (!Array.isArray(values))
    throw new InvalidDomain(`${where}: expected an array of integers, but got ${show(values)}`, values);
  const singletons = Array.from(values, (value) => [value, value]);
  return normalize(checkRanges(singletons, MAX_INTEGER, where, false));
}
