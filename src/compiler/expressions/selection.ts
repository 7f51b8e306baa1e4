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
  type SetChoice,
} from '../../kernel/post/selection.js';
import { postSubsetSizes, upperOfOperation } from '../../kernel/post/set-algebra.js';
import type { Lowering } from '../lowering.js';
import { append } from '../multimap.js';
import { lowerBranches, lowerIndex, lowerSelector } from './choice.js';
import { defineSet, lowerConstant } from './shared-sets.js';

type Picking = Extract<SetNode, { op: 'setElement' | 'setIf' | 'selectUnion' | 'selectIntersection' }>;

/** The sets that a node picks from, each with the literal that it is picked. An index out of range picks the empty set. */
function lowerCandidates(lowering: Lowering, node: Picking): SetChoice {
  if (node.op === 'setIf') {
    const [chosen, items] = lowerBranches(lowering, node.args, (branch) => lowering.set(branch));
    return { items, chosen };
  }
  const [, ...items] = node.args;
  return node.op === 'setElement'
    ? {
        chosen: lowerIndex(lowering, node.args[0], items.length),
        items: [...lowering.sets(items), lowerConstant(lowering, [])],
      }
    : { chosen: lowerSelector(lowering, node.args[0], items.length), items: lowering.sets(items) };
}

const anyOf = (lowering: Lowering, items: readonly SetId[]) => (): Domain =>
  upperOfOperation(lowering.engine, 'union', items);

/** Like `lowerSet`, for a set that is picked or selected from others. */
export function lowerSelection(lowering: Lowering, node: Picking, into?: SetId): SetId {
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
export function lowerUnionOfLookUps(
  lowering: Lowering,
  parts: readonly SetNode[],
  into?: SetId,
): SetId | undefined {
  const { engine } = lowering;
  if (parts.length === 1 || !parts.some((part) => part.op === 'setElement')) return undefined;
  const choices = parts.map((part) =>
    part.op === 'setElement'
      ? lowerCandidates(lowering, part)
      : { items: [lowering.set(part)], chosen: [TRUE] },
  );
  const reasons = new Map<SetId, Literal[]>();
  for (const { items, chosen } of choices) items.forEach((item, i) => append(reasons, item, chosen[i]));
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
