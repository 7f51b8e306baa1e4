import { postAllDifferent, postForbiddenRows, postTable } from '../../kernel/post/int-relations.js';
import { postSelectedDisjoint } from '../../kernel/post/selection.js';
import { postElements } from '../../kernel/post/set-order.js';
import { lowerSelector } from '../lower-choice.js';
import { lowerRows } from '../lower-condition.js';
import type { RelationSpecialist, Specialists } from './registry.js';

/** Matching costs more than it saves on longer lists. */
const MAX_MATCHED_VARIABLES = 32;

export const TABLE: Specialists = {
  table: (c, node) => postTable(c.k, c.ints(node.args), lowerRows(c, node)),
  forbidRows(c, node) {
    const isAlwaysDefined = node.args.every((arg) => arg.op === 'intVar');
    if (isAlwaysDefined) postForbiddenRows(c.k, c.ints(node.args), lowerRows(c, node));
    return isAlwaysDefined;
  },
};

export const ALL_DIFFERENT: Specialists = {
  allDifferent: (c, { args }) => postAllDifferent(c.k, c.ints(args), args.length <= MAX_MATCHED_VARIABLES),
};

export const SELECT_DISJOINT: Specialists = {
  selectDisjoint: (c, { args: [selector, ...items] }) =>
    postSelectedDisjoint(c.k, c.sets(items), lowerSelector(c, selector, items.length)),
};

const postListing: RelationSpecialist<'match' | 'smallest' | 'largest'> = (
  c,
  { op, args: [set, ...elements] },
) => postElements(c.k, c.set(set), c.ints(elements), op);

export const LISTING: Specialists = { match: postListing, smallest: postListing, largest: postListing };
