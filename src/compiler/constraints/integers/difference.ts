import type { IntNode } from '../../../ir/nodes.js';
import { holdsView, type IntView, type Literal, unpackView } from '../../../kernel/core/literals.js';
import { equalLiteral } from '../../../kernel/post/equality.js';
import { add, type Affine, keyOf, scale } from '../../affine.js';
import type { Lowering } from '../../lowering.js';

/** The left side of a comparison less the right. */
export function lowerDifference(lowering: Lowering, [left, right]: readonly [IntNode, IntNode]): Affine {
  return lowering.deferred.pairSizes.merge(add([lowering.sum(left), scale(lowering.sum(right), -1)]));
}

/** The two integers of a difference that is just x − y. */
export function plainPair({ terms, offset }: Affine): [IntView, IntView] | undefined {
  if (terms.length !== 2 || offset !== 0) return undefined;
  const [a, b] = terms;
  return holdsView(a.item) && holdsView(b.item) && a.weight === -b.weight
    ? [unpackView(a.item), unpackView(b.item)]
    : undefined;
}

/** The literal that a sum is zero. */
export function zeroLiteral(lowering: Lowering, sum: Affine): Literal {
  return lowering.share(`zero ${keyOf(sum)}`, () => equalLiteral(lowering.engine, sum.terms, 0 - sum.offset));
}
