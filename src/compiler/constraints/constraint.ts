import type { Steps } from '../../budget.js';
import type { BoolNode } from '../../ir/nodes.js';
import type { Literal } from '../../kernel/core/literals.js';
import type { Lowering } from '../lowering.js';

/** A condition on sets or integers, as opposed to the logic that joins conditions. */
export type Relation = Exclude<
  BoolNode,
  { op: 'boolVar' | 'bool' | 'not' | 'and' | 'or' | 'implies' | 'xor' | 'iff' }
>;

export type NodeOf<Op extends Relation['op']> = Relation & { readonly op: Op };

/** A long posting lowers its arguments at once, and returns the rest of its work as steps. */
export type Posting = Steps<void> | void;

/** How one kind of relation reaches the kernel. Each method may take the arguments to be defined. */
export interface ConstraintLowering<Op extends Relation['op']> {
  /** Posts guard → relation. Once the guard is true, it must prune as much as it does with the guard `TRUE`. */
  post(lowering: Lowering, node: NodeOf<Op>, guard: Literal): Posting;
  /** A literal that is true exactly when the relation holds. */
  literal(lowering: Lowering, node: NodeOf<Op>): Literal;
  /** Posts guard → ¬relation, where that does better than a false literal. */
  postNegation?(lowering: Lowering, node: NodeOf<Op>, guard: Literal): Posting;
  /** Whether `literal` is made of weaker parts. The relation is then also posted under that literal. */
  readonly isDecomposed?: boolean;
}

/** What `visit` gives for each two items, the earlier first. */
export function mapPairs<T, R>(items: readonly T[], visit: (a: T, b: T) => R): R[] {
  return items.flatMap((b, i) => items.slice(0, i).map((a) => visit(a, b)));
}
