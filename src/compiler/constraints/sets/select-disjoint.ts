import { not } from '../../../kernel/core/literals.js';
import { andLiteral, orLiteral } from '../../../kernel/post/logic.js';
import { postSelectedDisjoint } from '../../../kernel/post/selection.js';
import { lowerSelector } from '../../expressions/choice.js';
import { type ConstraintLowering, mapPairs } from '../constraint.js';
import { disjointPairLiteral } from './disjoint.js';

/** No element is in two of the sets that a selector picks. */
export const selectDisjoint: ConstraintLowering<'selectDisjoint'> = {
  post(lowering, { args: [selector, ...items] }, guard) {
    postSelectedDisjoint(
      lowering.engine,
      lowering.sets(items),
      lowerSelector(lowering, selector, items.length),
      guard,
    );
  },

  literal(lowering, { args: [selector, ...nodes] }) {
    const { engine } = lowering;
    const selected = lowerSelector(lowering, selector, nodes.length);
    const items = lowering.sets(nodes);
    const clashes = mapPairs([...items.keys()], (i, j) =>
      andLiteral(engine, [selected[i], selected[j], not(disjointPairLiteral(lowering, items[i], items[j]))]),
    );
    return not(orLiteral(engine, clashes));
  },

  isDecomposed: true,
};
