import { not } from '../../../kernel/core/literals.js';
import { postNotEqual } from '../../../kernel/post/equality.js';
import { isShift, plain } from '../../affine.js';
import type { ConstraintLowering } from '../constraint.js';
import { lowerDifference, plainPair, zeroLiteral } from './difference.js';

/** a ≠ b. Between two integers it waits, since it may be one pair of an all-different. */
export const notEqual: ConstraintLowering<'ne'> = {
  post(lowering, { args }, guard) {
    const sum = lowerDifference(lowering, args);
    const pair = plainPair(sum);
    const [a, b] = pair ? pair.map(plain) : args.map((arg) => lowering.sum(arg));
    if (sum.terms.length === 2 && isShift(a) && isShift(b)) lowering.deferred.differences.add(a, b, guard);
    else postNotEqual(lowering.engine, sum.terms, 0 - sum.offset, guard);
  },

  literal: (lowering, { args }) => not(zeroLiteral(lowering, lowerDifference(lowering, args))),
};
