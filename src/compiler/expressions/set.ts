import { type Domain, hullOf, subtract, UNIVERSE } from '../../domain/ranges.js';
import type { IntNode, SetNode } from '../../ir/nodes.js';
import { constant } from '../../kernel/core/build.js';
import { type SetId, TRUE } from '../../kernel/core/literals.js';
import { maximumVariable } from '../../kernel/post/arithmetic.js';
import type { SetOperation } from '../../kernel/post/counting.js';
import {
  lowerOf,
  postComplement,
  postComplementSizes,
  postOperation,
  postOperationSizes,
  upperOf,
  upperOfOperation,
} from '../../kernel/post/set-algebra.js';
import { postHull, singletonSet } from '../../kernel/post/set-order.js';
import { cardOf } from '../../kernel/variables/set-layout.js';
import { MAX_ELEMENT } from '../../limits.js';
import type { Lowering } from '../lowering.js';
import { needWithin } from './choice.js';
import { lowerSelection, lowerUnionOfLookUps } from './selection.js';
import { defineSet, lowerConstant } from './shared-sets.js';

/** The elements of a constant set; undefined for any other. */
export function constantOf(lowering: Lowering, node: SetNode): Domain | undefined {
  return node.op === 'set'
    ? node.domain
    : node.op === 'names'
      ? lowering.declarations.domainOf(node.names)
      : undefined;
}

/** `into` is a set that must equal the node. Most operations then post straight on it, and return it. */
export function lowerSet(lowering: Lowering, node: SetNode, into?: SetId): SetId {
  const { engine, deferred } = lowering;
  const operate = (operation: SetOperation, operands: SetId[]): SetId =>
    operands.length === 1
      ? operands[0]
      : defineSet(
          lowering,
          into,
          `${operation} ${operands}`,
          () => upperOfOperation(engine, operation, operands),
          (result) => {
            postOperation(engine, operation, result, operands);
            deferred.sizeRule([[result]], () =>
              postOperationSizes(engine, operation, cardOf(engine, result), operands),
            );
          },
        );

  switch (node.op) {
    case 'setVar':
      return lowering.declarations.idOf(node);
    case 'set':
    case 'names':
      return lowerConstant(lowering, constantOf(lowering, node)!);
    case 'union': {
      const parts = partsOfUnion(node);
      return lowerUnionOfLookUps(lowering, parts, into) ?? operate(node.op, lowering.sets(parts));
    }
    case 'intersection':
    case 'difference':
    case 'symmetricDifference':
      return operate(node.op, lowering.sets(node.args));
    case 'setOf':
      return operate(
        'union',
        node.args.map((arg) => lowerSingleton(lowering, arg)),
      );
    case 'complement': {
      const set = lowering.set(node.args[0]);
      return defineSet(
        lowering,
        into,
        `complement ${set}`,
        () => subtract(UNIVERSE, lowerOf(engine, set)),
        (result) => {
          postComplement(engine, result, set);
          deferred.sizeRule([[result]], () => postComplementSizes(engine, result, set));
        },
      );
    }
    case 'hull': {
      const set = lowering.set(node.args[0]);
      return defineSet(
        lowering,
        into,
        `hull ${set}`,
        () => hullOf(upperOf(engine, set)),
        (result) => postHull(engine, result, set),
      );
    }
    case 'setElement':
    case 'setIf':
    case 'selectUnion':
    case 'selectIntersection':
      return lowerSelection(lowering, node, into);
  }
}

/** The operands of a union, and of the unions among those. */
function partsOfUnion(union: SetNode): SetNode[] {
  const all = new Set([union]);
  for (const node of all) if (node.op === 'union') for (const arg of node.args) all.add(arg);
  return [...all].filter((node) => node.op !== 'union');
}

function lowerSingleton(lowering: Lowering, node: IntNode): SetId {
  const { engine } = lowering;
  const isElement = needWithin(lowering, lowering.sum(node), -MAX_ELEMENT, MAX_ELEMENT);
  const x = lowering.int(node);
  if (isElement === TRUE) return singletonSet(engine, x);
  const atLeastLowest = maximumVariable(engine, [x, constant(engine, -MAX_ELEMENT)]);
  return singletonSet(engine, maximumVariable(engine, [atLeastLowest, constant(engine, MAX_ELEMENT)], true));
}
