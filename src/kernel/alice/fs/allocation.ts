import type { CheckedDomain } from '../../../domain/literal.js';
import { UNIVERSE } from '../../../domain/ranges.js';
import type { SetVar } from '../handles.js';
import type { Space } from '../space.js';
import { makeSets } from './make-set.js';

/** A new set that may hold anything in the universe. */
export function setvar(space: Space): SetVar {
  return makeSets(space, 'FS.setvar()', 1, [], UNIVERSE)[0];
}

/** `count` new sets that may hold anything in the universe. */
export function setvarVec(space: Space, count: number): SetVar[] {
  return makeSets(space, 'FS.setvarVec()', count, [], UNIVERSE);
}

/** A new set that holds at least `lower`. */
export function lowerBound<const D>(space: Space, lower: CheckedDomain<D>): SetVar {
  return makeSets(space, 'FS.lowerBound()', 1, lower, UNIVERSE)[0];
}

/** A new set that holds at most `upper`. */
export function upperBound<const D>(space: Space, upper: CheckedDomain<D>): SetVar {
  return makeSets(space, 'FS.upperBound()', 1, [], upper)[0];
}

/** A new set between `lower` and `upper`. If `lower` is not within `upper`, the space fails. */
export function bounds<const L, const U>(
  space: Space,
  lower: CheckedDomain<L>,
  upper: CheckedDomain<U>,
): SetVar {
  return makeSets(space, 'FS.bounds()', 1, lower, upper)[0];
}
