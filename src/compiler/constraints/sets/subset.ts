import type { SetNode } from '../../../ir/nodes.js';
import type { Literal, SetId } from '../../../kernel/core/literals.js';
import { postSubset, postSubsetSizes } from '../../../kernel/post/set-algebra.js';
import { subsetLiteral } from '../../../kernel/post/set-relations.js';
import { constantOf } from '../../expressions/set.js';
import type { Lowering } from '../../lowering.js';
import type { ConstraintLowering, NodeOf } from '../constraint.js';
import { inequality } from '../integers/inequality.js';

/** a ⊆ b. */
export const subset: ConstraintLowering<'subset'> = {
  post(lowering, { args: [a, b] }, guard) {
    if (isEmptyConstant(b)) return postEmpty(lowering, a, guard);
    const x = lowering.set(a);
    postInclusion(lowering, x, lowering.set(b), guard);
    const upper = constantOf(lowering, b);
    if (upper) lowering.deferred.stated.noteUpper(x, upper, guard);
  },

  literal(lowering, { args }) {
    const [x, y] = lowering.sets(args);
    return lowering.share(`subset ${x} ${y}`, () => subsetLiteral(lowering.engine, x, y));
  },
};

export function postInclusion({ engine, deferred }: Lowering, x: SetId, y: SetId, guard: Literal): void {
  if (x === y) return;
  postSubset(engine, x, y, guard);
  deferred.sizeRule([[x, y]], () => postSubsetSizes(engine, x, y, guard));
}

export const isEmptyConstant = (node: SetNode): boolean =>
  node.op === 'set' ? node.domain.length === 0 : node.op === 'names' && node.names.length === 0;

/** That a set is empty, said of its size, which may need no set. */
export const hasNoElements = (set: SetNode): NodeOf<'le'> => ({
  op: 'le',
  args: [
    { op: 'card', args: [set] },
    { op: 'int', value: 0 },
  ],
});

export function postEmpty(lowering: Lowering, set: SetNode, guard: Literal): void {
  if (set.op === 'intersection' && set.args.length === 2)
    lowering.deferred.disjointness.add(lowering.sets(set.args), guard);
  else inequality.post(lowering, hasNoElements(set), guard);
}
