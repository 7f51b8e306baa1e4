import { newBoolean } from '../../../kernel/core/build.js';
import { not } from '../../../kernel/core/literals.js';
import { postSetOrder } from '../../../kernel/post/set-order.js';
import type { ConstraintLowering } from '../constraint.js';

/** As sorted lists, a comes before b; or, for `lexLe`, equals it. */
export const setOrder: ConstraintLowering<'lexLt' | 'lexLe'> = {
  post(lowering, { op, args }, guard) {
    const [x, y] = lowering.sets(args);
    // It is cheaper on sets whose sizes turn out to be fixed, so it always waits.
    lowering.deferred.sizeRule([[]], () => postSetOrder(lowering.engine, x, y, op === 'lexLt', guard));
  },

  literal(lowering, { op, args }) {
    const { engine } = lowering;
    const [x, y] = lowering.sets(args);
    const holds = newBoolean(engine);
    postSetOrder(engine, x, y, op === 'lexLt', holds);
    postSetOrder(engine, y, x, op !== 'lexLt', not(holds));
    return holds;
  },
};
