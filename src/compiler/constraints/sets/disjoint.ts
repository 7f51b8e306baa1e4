import type { Literal, SetId } from '../../../kernel/core/literals.js';
import { andLiteral } from '../../../kernel/post/logic.js';
import { disjointLiteral } from '../../../kernel/post/set-relations.js';
import type { Lowering } from '../../lowering.js';
import { type ConstraintLowering, mapPairs } from '../constraint.js';

/** No element is in two of the sets. */
export const disjoint: ConstraintLowering<'disjoint'> = {
  post: (lowering, { args }, guard) => lowering.deferred.disjointness.add(lowering.sets(args), guard),

  literal: (lowering, { args }) =>
    andLiteral(lowering.engine, disjointPairLiterals(lowering, lowering.sets(args))),

  isDecomposed: true,
};

export function disjointPairLiteral(lowering: Lowering, x: SetId, y: SetId): Literal {
  return lowering.share(`disjoint ${x} ${y}`, () => disjointLiteral(lowering.engine, x, y));
}

export function disjointPairLiterals(lowering: Lowering, sets: readonly SetId[]): Literal[] {
  return mapPairs(sets, (x, y) => disjointPairLiteral(lowering, x, y));
}
