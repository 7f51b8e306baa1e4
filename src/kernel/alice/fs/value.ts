import type { CheckedDomain } from '../../../domain/literal.js';
import type { SetVar } from '../handles.js';
import type { Space } from '../space.js';
import { makeSets } from './make-set.js';

/** The set that is exactly `domain`. */
export function make<const D>(space: Space, domain: CheckedDomain<D>): SetVar {
  return makeSets(space, 'FS.Value.make()', 1, domain, domain)[0];
}

/** The empty set. */
export function empty(space: Space): SetVar {
  return makeSets(space, 'FS.Value.empty()', 1, [], [])[0];
}

/** The set whose only element is `element`. */
export function single(space: Space, element: number): SetVar {
  return makeSets(space, 'FS.Value.single()', 1, [[element, element]], [[element, element]])[0];
}
