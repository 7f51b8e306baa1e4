import { postAllDifferent, postForbiddenRows, postTable } from '../../kernel/post/int-relations.js';
import { postSelectedDisjoint } from '../../kernel/post/selection.js';
import { postElements } from '../../kernel/post/set-order.js';
import { lowerSelector } from '../lower-choice.js';
import { lowerRows } from '../lower-condition.js';
import type { RelationSpecialist, Specialists } from './registry.js';

/** Matching costs more than it saves on longer lists. */
const MAX_MATCHED_VARIABLES = 32;

export const TABLE: Specialists = {
  table: (lowering, node) => postTable(lowering.engine, lowering.ints(node.args), lowerRows(lowering, node)),
  forbidRows(lowering, node) {
    const isAlwaysDefined = node.args.every((arg) => arg.op === 'intVar');
    if (isAlwaysDefined)
      postForbiddenRows(lowering.engine, lowering.ints(node.args), lowerRows(lowering, node));
    return isAlwaysDefined;
  },
};

export const ALL_DIFFERENT: Specialists = {
  allDifferent: (lowering, { args }) =>
    postAllDifferent(lowering.engine, lowering.ints(args), args.length <= MAX_MATCHED_VARIABLES),
};

export const SELECT_DISJOINT: Specialists = {
  selectDisjoint: (lowering, { args: [selector, ...items] }) =>
    postSelectedDisjoint(
      lowering.engine,
      lowering.sets(items),
      lowerSelector(lowering, selector, items.length),
    ),
};

const postListing: RelationSpecialist<'match' | 'smallest' | 'largest'> = (
  lowering,
  { op, args: [set, ...elements] },
) => postElements(lowering.engine, lowering.set(set), lowering.ints(elements), op);

export const LISTING: Specialists = { match: postListing, smallest: postListing, largest: postListing };
