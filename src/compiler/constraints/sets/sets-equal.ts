import type { SetNode } from '../../../ir/nodes.js';
import { type Literal, type SetId, TRUE } from '../../../kernel/core/literals.js';
import { setsEqualLiteral } from '../../../kernel/post/set-relations.js';
import { lowerSet } from '../../expressions/set.js';
import type { Lowering } from '../../lowering.js';
import type { ConstraintLowering } from '../constraint.js';
import { inequality } from '../integers/inequality.js';
import { hasNoElements, isEmptyConstant, postEmpty, postInclusion } from './subset.js';

/** a = b. */
export const setsEqual: ConstraintLowering<'setEq'> = {
  post(lowering, { args }, guard) {
    const emptied = emptiedSet(args);
    if (emptied) return postEmpty(lowering, emptied, guard);
    const [given, defined] = 'args' in args[1] ? args : [args[1], args[0]];
    const set = lowering.set(given);
    const other = guard === TRUE ? lowerSet(lowering, defined, set) : lowering.set(defined);
    postInclusion(lowering, set, other, guard);
    postInclusion(lowering, other, set, guard);
  },

  literal(lowering, { args }) {
    const emptied = emptiedSet(args);
    if (emptied) return inequality.literal(lowering, hasNoElements(emptied));
    return sameSetLiteral(lowering, lowering.set(args[0]), lowering.set(args[1]));
  },
};

export function sameSetLiteral(lowering: Lowering, x: SetId, y: SetId): Literal {
  return lowering.share(`equal ${x} ${y}`, () => setsEqualLiteral(lowering.engine, x, y));
}

/** The set that is compared with the empty set, if one is. */
function emptiedSet([a, b]: readonly [SetNode, SetNode]): SetNode | undefined {
  return isEmptyConstant(b) ? a : isEmptyConstant(a) ? b : undefined;
}
