import { type Domain, hullOf, subtract, UNIVERSE } from '../domain/ranges.js';
import type { IntNode, SetNode } from '../ir/nodes.js';
import { constant } from '../kernel/core/build.js';
import { type Literal, not, type SetId, TRUE } from '../kernel/core/literals.js';
import { maximumVariable } from '../kernel/post/arithmetic.js';
import type { SetOperation } from '../kernel/post/counting.js';
import { universeSet } from '../kernel/post/elementwise.js';
import { orLiteral } from '../kernel/post/logic.js';
import {
  postChosenUnionSizes,
  postSelectedIntersection,
  postSelectedUnion,
  postSelectedUnionSizes,
  postSetChoice,
  type SetChoice,
} from '../kernel/post/selection.js';
import {
  lowerOf,
  postComplement,
  postComplementSizes,
  postOperation,
  postOperationSizes,
  postSubsetSizes,
  upperOf,
  upperOfOperation,
} from '../kernel/post/set-algebra.js';
import { postHull, singletonSet } from '../kernel/post/set-order.js';
import { cardOf, newSet } from '../kernel/variables/set-layout.js';
import { constantSet } from '../kernel/variables/set-writing.js';
import { MAX_ELEMENT } from '../limits.js';
import { lowerBranch, lowerIndex, lowerSelector, needWithin } from './lower-choice.js';
import type { Lowering } from './lowering.js';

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

/** `into` is a set that must equal the node. Most operations then post straight on it, and return it. */
export function lowerSet(c: Lowering, node: SetNode, into?: SetId): SetId {
  const { k } = c;
  const define = (key: string, upper: () => Domain, post: (result: SetId) => void): SetId => {
    const make = (result: SetId): SetId => (post(result), result);
    return into === undefined ? c.share(key, () => make(newSet(k, upper()))) : make(into);
  };
  const whenSized = (result: SetId, post: () => void): void => c.deferred.sizeRule([[result]], post);
  const operate = (operation: SetOperation, operands: SetId[]): SetId =>
    define(
      `${operation} ${operands}`,
      () => upperOfOperation(k, operation, operands),
      (result) => {
        postOperation(k, operation, result, operands);
        whenSized(result, () => postOperationSizes(k, operation, cardOf(k, result), operands));
      },
    );
  const anyOf = (items: readonly SetId[]) => (): Domain => upperOfOperation(k, 'union', items);
  const choose = (items: readonly SetId[], chosen: readonly Literal[]): SetId =>
    define(`choose set ${items} by ${chosen}`, anyOf(items), (result) =>
      postSetChoice(k, result, items, chosen),
    );

  switch (node.op) {
    case 'setVar':
      return c.declarations.idOf(node);
    case 'set':
    case 'names':
      return lowerConstant(c, constantOf(c, node)!);
    case 'union': {
      const parts = partsOfUnion(node);
      if (!parts.some((part) => part.op === 'setElement') || parts.length === 1) {
        return parts.length === 1 ? c.set(parts[0]) : operate('union', c.sets(parts));
      }
      // A union of looked-up sets is one selection, and needs no set for each look-up.
      const choices = parts.map((part) => lowerAlternatives(c, part));
      const reasons = new Map<SetId, Literal[]>();
      for (const { items, chosen } of choices)
        items.forEach((item, i) => reasons.set(item, [...(reasons.get(item) ?? []), chosen[i]]));
      const items = [...reasons.keys()];
      const selected = [...reasons.values()].map((literals) => orLiteral(k, literals));
      return define(`selectUnion ${items} by ${selected}`, anyOf(items), (result) => {
        postSelectedUnion(k, result, items, selected);
        whenSized(result, () => postChosenUnionSizes(k, result, choices));
      });
    }
    case 'intersection':
    case 'difference':
    case 'symmetricDifference':
      return node.args.length === 1 ? c.set(node.args[0]) : operate(node.op, c.sets(node.args));
    case 'setOf': {
      const singletons = node.args.map((arg) => lowerSingleton(c, arg));
      return singletons.length === 1 ? singletons[0] : operate('union', singletons);
    }
    case 'complement': {
      const set = c.set(node.args[0]);
      return define(
        `complement ${set}`,
        () => subtract(UNIVERSE, lowerOf(k, set)),
        (result) => {
          postComplement(k, result, set);
          whenSized(result, () => postComplementSizes(k, result, set));
        },
      );
    }
    case 'hull': {
      const set = c.set(node.args[0]);
      return define(
        `hull ${set}`,
        () => hullOf(upperOf(k, set)),
        (result) => postHull(k, result, set),
      );
    }
    case 'setElement': {
      const { items, chosen } = lowerAlternatives(c, node);
      return choose(items, chosen);
    }
    case 'setIf': {
      const [condition, then, otherwise] = node.args;
      const holds = c.literal(condition);
      const items = [
        lowerBranch(c, holds, () => c.set(then)),
        lowerBranch(c, not(holds), () => c.set(otherwise)),
      ];
      return choose(items, [holds, not(holds)]);
    }
    case 'selectUnion':
    case 'selectIntersection': {
      const [selector, ...nodes] = node.args;
      const selected = lowerSelector(c, selector, nodes.length);
      const items = c.sets(nodes);
      const key = `${node.op} ${items} by ${selected}`;
      if (node.op === 'selectUnion') {
        return define(key, anyOf(items), (result) => {
          postSelectedUnion(k, result, items, selected);
          whenSized(result, () => postSelectedUnionSizes(k, result, items, selected));
        });
      }
      return define(
        key,
        () => UNIVERSE,
        (result) => {
          postSelectedIntersection(k, result, items, selected, universeSet(k));
          whenSized(result, () => items.forEach((item, i) => postSubsetSizes(k, result, item, selected[i])));
        },
      );
    }
  }
}

/** The operands of a union, and of the unions among those. */
function partsOfUnion(union: SetNode): SetNode[] {
  const all = new Set([union]);
  for (const node of all) if (node.op === 'union') for (const arg of node.args) all.add(arg);
  return [...all].filter((node) => node.op !== 'union');
}

/** The sets that a node may be, of which exactly one is chosen. An index that is out of range gives the empty set. */
function lowerAlternatives(c: Lowering, node: SetNode): SetChoice {
  if (node.op !== 'setElement') return { items: [c.set(node)], chosen: [TRUE] };
  const [index, ...items] = node.args;
  return { chosen: lowerIndex(c, index, items.length), items: [...c.sets(items), lowerConstant(c, [])] };
}

function lowerSingleton(c: Lowering, node: IntNode): SetId {
  const { k } = c;
  const isElement = needWithin(c, c.sum(node), -MAX_ELEMENT, MAX_ELEMENT);
  const x = c.int(node);
  if (isElement === TRUE) return singletonSet(k, x);
  const atLeastLowest = maximumVariable(k, [x, constant(k, -MAX_ELEMENT)]);
  return singletonSet(k, maximumVariable(k, [atLeastLowest, constant(k, MAX_ELEMENT)], 1));
}
