import { specialists } from './registry.js';
import { ALL_DIFFERENT, LISTING, SELECT_DISJOINT, TABLE } from './relations.js';
import { SELECTION } from './selection.js';

/** For a reader, whose file may hold any operation. */
export function enlistAllSpecialists(): void {
  Object.assign(specialists, TABLE, ALL_DIFFERENT, LISTING, SELECT_DISJOINT, SELECTION);
}
