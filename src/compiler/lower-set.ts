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
export function constantOf(c: Lowering, node: SetNode): Domain | undefined {
  return node.op === 'set'
    ? node.domain
    : node.op === 'names'
      ? c.declarations.domainOf(node.names)
      : undefined;
}

const lowerConstant = (c: Lowering, domain: Domain): SetId =>
  c.share(`set ${domain}`, () => {
    const set = constantSet(c.k, domain);
    cardOf(c.k, set);
    return set;
  });

/** The set that `post` defines: `into` if that is given, else a new one within `upper`, shared under `key`. */
export function defineSet(
  c: Lowering,
  into: SetId | undefined,
  key: string,
  upper: () => Domain,
  post: (result: SetId) => void,
): SetId {
  const make = (result: SetId): SetId => (post(result), result);
  return into === undefined ? c.share(key, () => make(newSet(c.k, upper()))) : make(into);
}

/** `into` is a set that must equal the node. Most operations then post straight on it, and return it. */
export function lowerSet(c: Lowering, node: SetNode, into?: SetId): SetId {
  const { k, deferred } = c;
  const operate = (operation: SetOperation, operands: SetId[]): SetId =>
    operands.length === 1
      ? operands[0]
      : defineSet(
          c,
          into,
          `${operation} ${operands}`,
          () => upperOfOperation(k, operation, operands),
          (result) => {
            postOperation(k, operation, result, operands);
            deferred.sizeRule([[result]], () =>
              postOperationSizes(k, operation, cardOf(k, result), operands),
            );
          },
        );

  switch (node.op) {
    case 'setVar':
      return c.declarations.idOf(node);
    case 'set':
    case 'names':
      return lowerConstant(c, constantOf(c, node)!);
    case 'union': {
      const parts = partsOfUnion(node);
      return specialists.lowerUnion?.(c, parts, into) ?? operate(node.op, c.sets(parts));
    }
    case 'intersection':
    case 'difference':
    case 'symmetricDifference':
      return operate(node.op, c.sets(node.args));
    case 'setOf':
      return operate(
        'union',
        node.args.map((arg) => lowerSingleton(c, arg)),
      );
    case 'complement': {
      const set = c.set(node.args[0]);
      return defineSet(
        c,
        into,
        `complement ${set}`,
        () => subtract(UNIVERSE, lowerOf(k, set)),
        (result) => {
          postComplement(k, result, set);
          deferred.sizeRule([[result]], () => postComplementSizes(k, result, set));
        },
      );
    }
    case 'hull': {
      const set = c.set(node.args[0]);
      return defineSet(
        c,
        into,
        `hull ${set}`,
        () => hullOf(upperOf(k, set)),
        (result) => postHull(k, result, set),
      );
    }
    case 'setElement':
    case 'setIf':
    case 'selectUnion':
    case 'selectIntersection': {
      if (specialists.lowerSelection) return specialists.lowerSelection(c, node, into);
      if (node.op === 'selectIntersection') {
        const [selector, ...items] = node.args;
        return c.set(complementOf({ op: 'selectUnion', args: [selector, ...items.map(complementOf)] }));
      }
      const { items, chosen } = lowerCandidates(c, node);
      return operate(
        'union',
        items.map((item, i) => guardedSet(k, item, chosen[i])),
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
export function lowerCandidates(c: Lowering, node: Picking): SetChoice {
  if (node.op === 'setIf') {
    const [chosen, items] = lowerBranches(c, node.args, (branch) => c.set(branch));
    return { items, chosen };
  }
  const [, ...items] = node.args;
  return node.op === 'setElement'
    ? { chosen: lowerIndex(c, node.args[0], items.length), items: [...c.sets(items), lowerConstant(c, [])] }
    : { chosen: lowerSelector(c, node.args[0], items.length), items: c.sets(items) };
}

function lowerSingleton(c: Lowering, node: IntNode): SetId {
  const { k } = c;
  const isElement = needWithin(c, c.sum(node), -MAX_ELEMENT, MAX_ELEMENT);
  const x = c.int(node);
  if (isElement === TRUE) return singletonSet(k, x);
  const atLeastLowest = maximumVariable(k, [x, constant(k, -MAX_ELEMENT)]);
  return singletonSet(k, maximumVariable(k, [atLeastLowest, constant(k, MAX_ELEMENT)], 1));
}
