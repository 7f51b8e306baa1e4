import { atMostLiteral } from '../../../kernel/post/linear.js';
import { andLiteral } from '../../../kernel/post/logic.js';
import { postSequence, sequenceGaps } from '../../../kernel/post/set-order.js';
import type { ConstraintLowering } from '../constraint.js';

/** Each set lies wholly below all the later ones. */
export const sequence: ConstraintLowering<'sequence'> = {
  post(lowering, { args }, guard) {
    const sets = lowering.sets(args);
    lowering.deferred.disjointness.add(sets, guard);
    postSequence(lowering.engine, sets, guard);
  },

  literal(lowering, { args }) {
    const { engine } = lowering;
    const steps = sequenceGaps(engine, lowering.sets(args)).map((gap) => atMostLiteral(engine, gap, -1));
    return andLiteral(engine, steps);
  },

  isDecomposed: true,
};
