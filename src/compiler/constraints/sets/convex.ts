import { TRUE } from '../../../kernel/core/literals.js';
import { postConvex } from '../../../kernel/post/set-order.js';
import type { ConstraintLowering, NodeOf } from '../constraint.js';
import { setsEqual } from './sets-equal.js';

const equalsItsHull = ({ args }: NodeOf<'convex'>): NodeOf<'setEq'> => ({
  op: 'setEq',
  args: [args[0], { op: 'hull', args }],
});

/** A set has no gap. */
export const convex: ConstraintLowering<'convex'> = {
  post(lowering, node, guard) {
    if (guard === TRUE) postConvex(lowering.engine, lowering.set(node.args[0]));
    else setsEqual.post(lowering, equalsItsHull(node), guard);
  },

  literal: (lowering, node) => setsEqual.literal(lowering, equalsItsHull(node)),
};
