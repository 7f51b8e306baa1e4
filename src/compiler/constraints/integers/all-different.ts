import { not } from '../../../kernel/core/literals.js';
import { equalLiteral } from '../../../kernel/post/equality.js';
import { postAllDifferent } from '../../../kernel/post/int-relations.js';
import { difference } from '../../../kernel/post/linear.js';
import { orLiteral } from '../../../kernel/post/logic.js';
import { type ConstraintLowering, mapPairs } from '../constraint.js';

/** No two of the integers are equal. */
export const allDifferent: ConstraintLowering<'allDifferent'> = {
  post(lowering, { args }, guard) {
    postAllDifferent(lowering.engine, lowering.ints(args), true, guard);
  },

  literal(lowering, { args }) {
    const { engine } = lowering;
    const clashes = mapPairs(lowering.ints(args), (x, y) => equalLiteral(engine, difference(x, y), 0));
    return not(orLiteral(engine, clashes));
  },

  isDecomposed: true,
};
