import { postAllDifferent, postTable } from '../../kernel/post/int-relations.js';
import { postSelectedDisjoint } from '../../kernel/post/selection.js';
import { lowerSelector } from '../lower-choice.js';
import { lowerRows } from '../lower-condition.js';
import type { Specialists } from './registry.js';

/** Matching costs more than it saves on longer lists. */
const MAX_MATCHED_VARIABLES = 32;

export const TABLE: Specialists = {
  table: (c, node) => postTable(c.k, c.ints(node.args), lowerRows(c, node)),
};

export const ALL_DIFFERENT: Specialists = {
  allDifferent: (c, { args }) => postAllDifferent(c.k, c.ints(args), args.length <= MAX_MATCHED_VARIABLES),
};

export const SELECT_DISJOINT: Specialists = {
  selectDisjoint: (c, { args: [selector, ...items] }) =>
    postSelectedDisjoint(c.k, c.sets(items), lowerSelector(c, selector, items.length)),
};
