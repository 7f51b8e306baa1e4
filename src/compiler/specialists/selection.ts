import { type Domain, UNIVERSE } from '../../domain/ranges.js';
import type { SetNode } from '../../ir/nodes.js';
import { type Literal, type SetId, TRUE } from '../../kernel/core/literals.js';
import { universeSet } from '../../kernel/post/elementwise.js';
import { orLiteral } from '../../kernel/post/logic.js';
import {
  postChosenUnionSizes,
  postSelectedIntersection,
  postSelectedUnion,
  postSelectedUnionSizes,
  postSetChoice,
} from '../../kernel/post/selection.js';
import { postSubsetSizes, upperOfOperation } from '../../kernel/post/set-algebra.js';
import { defineSet, lowerCandidates, type Picking } from '../lower-set.js';
import type { Lowering } from '../lowering.js';
import type { Specialists } from './registry.js';

export const SELECTION: Specialists = { lowerSelection, lowerUnion: lowerUnionOfLookUps };

const anyOf = (c: Lowering, items: readonly SetId[]) => (): Domain => upperOfOperation(c.k, 'union', items);

function lowerSelection(c: Lowering, node: Picking, into?: SetId): SetId {
  const { k, deferred } = c;
  const { op } = node;
  const { items, chosen } = lowerCandidates(c, node);
  const key = `${op} ${items} by ${chosen}`;
  if (op === 'selectIntersection') {
    return defineSet(
      c,
      into,
      key,
      () => UNIVERSE,
      (result) => {
        postSelectedIntersection(k, result, items, chosen, universeSet(k));
        deferred.sizeRule([[result]], () =>
          items.forEach((item, i) => postSubsetSizes(k, result, item, chosen[i])),
        );
      },
    );
  }
  return defineSet(c, into, key, anyOf(c, items), (result) => {
    if (op !== 'selectUnion') return postSetChoice(k, result, items, chosen);
    postSelectedUnion(k, result, items, chosen);
    deferred.sizeRule([[result]], () => postSelectedUnionSizes(k, result, items, chosen));
  });
}

/** A union of looked-up sets is one selection, and needs no set for each look-up. */
function lowerUnionOfLookUps(c: Lowering, parts: readonly SetNode[], into?: SetId): SetId | undefined {
  const { k } = c;
  if (parts.length === 1 || !parts.some((part) => part.op === 'setElement')) return undefined;
  const choices = parts.map((part) =>
    part.op === 'setElement' ? lowerCandidates(c, part) : { items: [c.set(part)], chosen: [TRUE] },
  );
  const reasons = new Map<SetId, Literal[]>();
  for (const { items, chosen } of choices)
    items.forEach((item, i) => reasons.set(item, [...(reasons.get(item) ?? []), chosen[i]]));
  const items = [...reasons.keys()];
  const selected = [...reasons.values()].map((literals) => orLiteral(k, literals));
  return defineSet(c, into, `selectUnion ${items} by ${selected}`, anyOf(c, items), (result) => {
    postSelectedUnion(k, result, items, selected);
    c.deferred.sizeRule([[result]], () => postChosenUnionSizes(k, result, choices));
  });
}
