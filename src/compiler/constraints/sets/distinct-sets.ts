import { not } from '../../../kernel/core/literals.js';
import { orLiteral } from '../../../kernel/post/logic.js';
import { postDistinctSets } from '../../../kernel/post/set-algebra.js';
import { type ConstraintLowering, mapPairs } from '../constraint.js';
import { sameSetLiteral, setsEqual } from './sets-equal.js';

/** No two of the sets are equal. */
export const distinctSets: ConstraintLowering<'setNe' | 'distinctSets'> = {
  post(lowering, { args }, guard) {
    const sets = lowering.sets(args);
    lowering.deferred.distinctness.note(sets, guard);
    return postDistinctSets(lowering.engine, sets, guard);
  },

  literal(lowering, node) {
    if (node.op === 'setNe') return not(setsEqual.literal(lowering, { op: 'setEq', args: node.args }));
    const clashes = mapPairs(lowering.sets(node.args), (x, y) => sameSetLiteral(lowering, x, y));
    return not(orLiteral(lowering.engine, clashes));
  },
};
