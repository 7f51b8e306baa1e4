import type { BoolNode, IntNode, SetNode } from '../../../ir/nodes.js';
import { postElements } from '../../../kernel/post/set-order.js';
import type { ConstraintLowering } from '../constraint.js';

/** The integers are, in ascending order, all the elements of a set, its smallest ones, or its largest. */
export const listing: ConstraintLowering<'match' | 'smallest' | 'largest'> = {
  post(lowering, { op, args: [set, ...elements] }, guard) {
    postElements(lowering.engine, lowering.set(set), lowering.ints(elements), op, guard);
  },

  literal: (lowering, { op, args: [set, ...elements] }) =>
    lowering.literal(spellOutListing(op, set, elements)),

  isDecomposed: true,
};

/** Ascending members are a set's first n exactly when it has n elements up to the last of them. */
function spellOutListing(op: 'match' | 'smallest' | 'largest', set: SetNode, elements: IntNode[]): BoolNode {
  const count: IntNode = { op: 'int', value: elements.length };
  const ends: IntNode[] =
    op === 'smallest'
      ? [{ op: 'min', args: [set] }, ...elements.slice(-1)]
      : [{ op: 'max', args: [set] }, elements[0]];
  const window: SetNode = { op: 'hull', args: [{ op: 'setOf', args: ends }] };
  const listed: SetNode =
    op === 'match' || elements.length === 0 ? set : { op: 'intersection', args: [set, window] };
  return {
    op: 'and',
    args: [
      ...elements.map((element): BoolNode => ({ op: 'member', args: [element, set] })),
      ...elements.slice(1).map((element, i): BoolNode => ({ op: 'lt', args: [elements[i], element] })),
      {
        op: op !== 'match' && elements.length === 0 ? 'le' : 'eq',
        args: [count, { op: 'card', args: [listed] }],
      },
    ],
  };
}
