import { addClause } from '../../../kernel/core/build.js';
import { not } from '../../../kernel/core/literals.js';
import { andLiteral, orLiteral } from '../../../kernel/post/logic.js';
import { lowerIndex } from '../../expressions/choice.js';
import type { ConstraintLowering } from '../constraint.js';

/** The condition that an index picks holds. */
export const boolElement: ConstraintLowering<'boolElement'> = {
  post: (lowering, node, guard) =>
    addClause(lowering.engine, [not(guard), boolElement.literal(lowering, node)]),

  literal(lowering, { args: [index, ...items] }) {
    const { engine } = lowering;
    const chosen = lowerIndex(lowering, index, items.length);
    const cases = items.map((item, i) => andLiteral(engine, [chosen[i], lowering.literal(item)]));
    return orLiteral(engine, cases);
  },
};
