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

const anyOf = (lowering: Lowering, items: readonly SetId[]) => (): Domain =>
  upperOfOperation(lowering.engine, 'union', items);

function lowerSelection(lowering: Lowering, node: Picking, into?: SetId): SetId {
  const { engine, deferred } = lowering;
  const { op } = node;
  const { items, chosen } = lowerCandidates(lowering, node);
  const key = `${op} ${items} by ${chosen}`;
  if (op === 'selectIntersection') {
    return defineSet(
      lowering,
      into,
      key,
      () => UNIVERSE,
      (result) => {
        postSelectedIntersection(engine, result, items, chosen, universeSet(engine));
        deferred.sizeRule([[result]], () =>
          items.forEach((item, i) => postSubsetSizes(engine, result, item, chosen[i])),
        );
      },
    );
  }
  return defineSet(lowering, into, key, anyOf(lowering, items), (result) => {
    if (op !== 'selectUnion') return postSetChoice(engine, result, items, chosen);
    postSelectedUnion(engine, result, items, chosen);
    deferred.sizeRule([[result]], () => postSelectedUnionSizes(engine, result, items, chosen));
  });
}

/** A union of looked-up sets is one selection, and needs no set for each look-up. */
function lowerUnionOfLookUps(lowering: Lowering, parts: readonly SetNode[], into?: SetId): SetId | undefined {
  const { engine } = lowering;
  if (parts.length === 1 || !parts.some((part) => part.op === 'setElement')) return undefined;
  const choices = parts.map((part) =>
    part.op === 'setElement'
      ? lowerCandidates(lowering, part)
      : { items: [lowering.set(part)], chosen: [TRUE] },
  );
  const reasons = new Map<SetId, Literal[]>();
  for (const { items, chosen } of choices)
    items.forEach((item, i) => reasons.set(item, [...(reasons.get(item) ?? []), chosen[i]]));
  const items = [...reasons.keys()];
  const selected = [...reasons.values()].map((literals) => orLiteral(engine, literals));
  return defineSet(
    lowering,
    into,
    `selectUnion ${items} by ${selected}`,
    anyOf(lowering, items),
    (result) => {
      postSelectedUnion(engine, result, items, selected);
      lowering.deferred.sizeRule([[result]], () => postChosenUnionSizes(engine, result, choices));
    },
  );
}
