import { atMostLiteral, postAtMost } from '../../../kernel/post/linear.js';
import { keyOf } from '../../affine.js';
import type { ConstraintLowering, NodeOf } from '../constraint.js';
import { lowerDifference } from './difference.js';

const limitOf = ({ op }: NodeOf<'le' | 'lt'>): number => (op === 'le' ? 0 : -1);

/** a ≤ b, or a < b. */
export const inequality: ConstraintLowering<'le' | 'lt'> = {
  post(lowering, node, guard) {
    const { terms, offset } = lowerDifference(lowering, node.args);
    const bound = limitOf(node) - offset;
    postAtMost(lowering.engine, terms, bound, guard);
    lowering.deferred.noteInequality(terms, bound, guard);
  },

  literal(lowering, node) {
    const sum = lowerDifference(lowering, node.args);
    return lowering.share(`${node.op} ${keyOf(sum)}`, () =>
      atMostLiteral(lowering.engine, sum.terms, limitOf(node) - sum.offset),
    );
  },
};
