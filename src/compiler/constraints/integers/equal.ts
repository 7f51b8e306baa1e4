import type { IntNode } from '../../../ir/nodes.js';
import { addClause } from '../../../kernel/core/build.js';
import { not, TRUE } from '../../../kernel/core/literals.js';
import { postIntsEqual } from '../../../kernel/post/int-relations.js';
import { postEqual } from '../../../kernel/post/linear.js';
import { equalsLiteral } from '../../../kernel/variables/ints.js';
import { lowerInt } from '../../expressions/integer.js';
import type { Lowering } from '../../lowering.js';
import type { ConstraintLowering } from '../constraint.js';
import { lowerDifference, plainPair, zeroLiteral } from './difference.js';
import { notEqual } from './not-equal.js';

/** a = b. */
export const equal: ConstraintLowering<'eq'> = {
  post(lowering, { args }, guard) {
    const { engine } = lowering;
    if (
      guard === TRUE &&
      (postProductInto(lowering, args[0], args[1]) || postProductInto(lowering, args[1], args[0]))
    )
      return;
    const sum = lowerDifference(lowering, args);
    const pair = plainPair(sum);
    if (pair && guard === TRUE) return postIntsEqual(engine, ...pair);
    // The literal of a plain equation also knows of holes.
    const isPlain = pair !== undefined || sum.terms.length === 1;
    if (isPlain && guard !== TRUE) addClause(engine, [not(guard), zeroLiteral(lowering, sum)]);
    else postEqual(engine, sum.terms, 0 - sum.offset, guard);
    lowering.deferred.noteEquation(sum.terms, 0 - sum.offset, guard);
  },

  literal(lowering, { args }) {
    const [x, value] = args;
    // These come by the hundred thousand where each of many integers is counted for each value.
    if (x.op === 'intVar' && value.op === 'int')
      return equalsLiteral(lowering.engine, lowering.int(x), value.value);
    return zeroLiteral(lowering, lowerDifference(lowering, args));
  },

  postNegation: (lowering, { args }, guard) => notEqual.post(lowering, { op: 'ne', args }, guard),
};

/** Posts a product or power straight on the variable that equals it. False if the two are not that. */
function postProductInto(lowering: Lowering, given: IntNode, defined: IntNode): boolean {
  const isProduct = defined.op === 'times' && defined.args.every((arg) => lowering.sum(arg).terms.length > 0);
  if (!(isProduct || defined.op === 'pow') || (given.op !== 'intVar' && given.op !== 'int')) return false;
  lowerInt(lowering, defined, lowering.int(given));
  return true;
}
