import { type Domain, hullOf, subtract, UNIVERSE } from '../domain/ranges.js';
import type { IntNode, SetNode } from '../ir/nodes.js';
import { constant } from '../kernel/core/build.js';
import { type SetId, TRUE } from '../kernel/core/literals.js';
import { maximumVariable } from '../kernel/post/arithmetic.js';
import type { SetOperation } from '../kernel/post/counting.js';
import { guardedSet, type SetChoice } from '../kernel/post/selection.js';
import {
  lowerOf,
  postComplement,
  postComplementSizes,
  postOperation,
  postOperationSizes,
  upperOf,
  upperOfOperation,
} from '../kernel/post/set-algebra.js';
import { postHull, singletonSet } from '../kernel/post/set-order.js';
import { cardOf, newSet } from '../kernel/variables/set-layout.js';
import { constantSet } from '../kernel/variables/set-writing.js';
import { MAX_ELEMENT } from '../limits.js';
import { lowerBranches, lowerIndex, lowerSelector, needWithin } from './lower-choice.js';
import type { Lowering } from './lowering.js';
import { specialists } from './specialists/registry.js';

/** The elements of a constant set; undefined for any other. */
export function constantOf(lowering: Lowering, node: SetNode): Domain | undefined {
  return node.op === 'set'
    ? node.domain
    : node.op === 'names'
      ? lowering.declarations.domainOf(node.names)
      : undefined;
}

const lowerConstant = (lowering: Lowering, domain: Domain): SetId =>
  lowering.share(`set ${domain}`, () => {
    const set = constantSet(lowering.engine, domain);
    cardOf(lowering.engine, set);
    return set;
  });

/** The set that `post` defines: `into` if that is given, else a new one within `upper`, shared under `key`. */
export function defineSet(
  lowering: Lowering,
  into: SetId | undefined,
  key: string,
  upper: () => Domain,
  post: (result: SetId) => void,
): SetId {
  const make = (result: SetId): SetId => (post(result), result);
  return into === undefined ? lowering.share(key, () => make(newSet(lowering.engine, upper()))) : make(into);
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
      return specialists.lowerUnion?.(lowering, parts, into) ?? operate(node.op, lowering.sets(parts));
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
    case 'selectIntersection': {
      if (specialists.lowerSelection) return specialists.lowerSelection(lowering, node, into);
      if (node.op === 'selectIntersection') {
        const [selector, ...items] = node.args;
        return lowering.set(
          complementOf({ op: 'selectUnion', args: [selector, ...items.map(complementOf)] }),
        );
      }
      const { items, chosen } = lowerCandidates(lowering, node);
      return operate(
        'union',
        items.map((item, i) => guardedSet(engine, item, chosen[i])),
      );
    }
  }
}

const complementOf = (set: SetNode): SetNode => ({ op: 'complement', args: [set] });

/** The operands of a union, and of the unions among those. */
function partsOfUnion(union: SetNode): SetNode[] {
  const all = new Set([union]);
  for (const node of all) if (node.op === 'union') for (const arg of node.args) all.add(arg);
  return [...all].filter((node) => node.op !== 'union');
}

export type Picking = Extract<SetNode, { op: 'setElement' | 'setIf' | 'selectUnion' | 'selectIntersection' }>;

/** The sets that a node picks from, each with the literal that it is picked. An index out of range picks the empty set. */
export function lowerCandidates(lowering: Lowering, node: Picking): SetChoice {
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

function lowerSingleton(lowering: Lowering, node: IntNode): SetId {
  const { engine } = lowering;
  const isElement = needWithin(lowering, lowering.sum(node), -MAX_ELEMENT, MAX_ELEMENT);
  const x = lowering.int(node);
  if (isElement === TRUE) return singletonSet(engine, x);
  const atLeastLowest = maximumVariable(engine, [x, constant(engine, -MAX_ELEMENT)]);
  return singletonSet(engine, maximumVariable(engine, [atLeastLowest, constant(engine, MAX_ELEMENT)], true));
}
