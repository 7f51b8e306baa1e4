import { specialists } from './registry.js';
import { ALL_DIFFERENT, SELECT_DISJOINT, TABLE } from './relations.js';
import { SELECTION } from './selection.js';

/** For a reader, whose file may hold any operation. */
export function enlistAllSpecialists(): void {
  Object.assign(specialists, TABLE, ALL_DIFFERENT, SELECT_DISJOINT, SELECTION);
}
