import { andLiteral } from '../../../kernel/post/logic.js';
import { postPartition, postPartitionSizes } from '../../../kernel/post/set-algebra.js';
import type { ConstraintLowering } from '../constraint.js';
import { disjointPairLiterals } from './disjoint.js';
import { sameSetLiteral } from './sets-equal.js';

/** The first set is the union of the others, and no element is in two of those. */
export const partition: ConstraintLowering<'partition'> = {
  post(lowering, { args }, guard) {
    const { engine, deferred } = lowering;
    const [whole, ...parts] = lowering.sets(args);
    postPartition(engine, whole, parts, guard);
    deferred.packings.noteDisjoint(parts, guard);
    const triggers = parts.length > 0 ? parts.map((part) => [part]) : [[]];
    deferred.sizeRule(triggers, () => postPartitionSizes(engine, whole, parts, guard));
  },

  literal(lowering, { args: [whole, ...parts] }) {
    const covers = sameSetLiteral(lowering, lowering.set(whole), lowering.set({ op: 'union', args: parts }));
    return andLiteral(lowering.engine, [covers, ...disjointPairLiterals(lowering, lowering.sets(parts))]);
  },

  isDecomposed: true,
};
