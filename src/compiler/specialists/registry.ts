import type { BoolNode, SetNode } from '../../ir/nodes.js';
import type { SetId } from '../../kernel/core/literals.js';
import type { Picking } from '../lower-set.js';
import type { Lowering } from '../lowering.js';

/** Posts a relation that must hold. */
export type RelationSpecialist<Op> = (lowering: Lowering, node: BoolNode & { readonly op: Op }) => void;

/**
 * Stronger propagation for the operations that only a helper function makes. Each helper enlists its own, so a
 * bundle holds just those that the program uses. The compiler gives the same solutions without them, more slowly;
 * it has to when `edit` writes such an operation by hand in a bundle that left the helper out.
 */
export interface Specialists {
  table?: RelationSpecialist<'table'>;
  /** Posts that a table does not hold, and tells whether it could. */
  forbidRows?: (lowering: Lowering, node: BoolNode & { readonly op: 'table' }) => boolean;
  allDifferent?: RelationSpecialist<'allDifferent'>;
  selectDisjoint?: RelationSpecialist<'selectDisjoint'>;
  match?: RelationSpecialist<'match'>;
  smallest?: RelationSpecialist<'smallest'>;
  largest?: RelationSpecialist<'largest'>;
  /** Like `lowerSet`, for the sets that are picked or selected from others. */
  lowerSelection?: (lowering: Lowering, node: Picking, into?: SetId) => SetId;
  /** Like `lowerSet`, for the union of these parts; undefined if it has nothing better for them. */
  lowerUnion?: (lowering: Lowering, parts: readonly SetNode[], into?: SetId) => SetId | undefined;
}

export const specialists: Specialists = {};

/** Enlists some specialists, and returns `user`. Mark the call as pure: a bundler then drops it if `user` is unused. */
export function needing<T>(needed: Specialists, user: T): T {
  Object.assign(specialists, needed);
  return user;
}
