import { sizeOf } from '../domain/ranges.js';
import type { IntNode, SetNode } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import type { SetId } from '../kernel/core/literals.js';
import { postAtMostOne } from '../kernel/post/elementwise.js';
import { postIntsEqual } from '../kernel/post/int-relations.js';
import { postNotEqual } from '../kernel/post/equality.js';
import { intTerm, postAtMost, postEqual } from '../kernel/post/linear.js';
import {
  postDisjointSizes,
  postDistinctSets,
  postPartition,
  postPartitionSizes,
  postSubset,
  postSubsetSizes,
  upperOfOperation,
} from '../kernel/post/set-algebra.js';
import { postConvex, postSequence, postSetOrder } from '../kernel/post/set-order.js';
import { postMember } from '../kernel/post/set-relations.js';
import { restrict } from '../kernel/variables/ints.js';
import { cardOf } from '../kernel/variables/set-layout.js';
import {
  emptiedSet,
  hasNoElements,
  lowerDifference,
  lowerRelation,
  type Relation,
} from './lower-condition.js';
import { lowerInt } from './lower-int.js';
import { constantOf, lowerSet } from './lower-set.js';
import type { Lowering } from './lowering.js';
import { type RelationSpecialist, specialists } from './specialists/registry.js';

/** Posts a relation that must hold, on the propagators made for it and with no literal in between. */
export function postRelation(c: Lowering, node: Relation): void {
  const { k, deferred } = c;
  switch (node.op) {
    case 'eq':
      return postEquation(c, node.args);
    case 'ne':
    case 'le':
    case 'lt': {
      const { terms, offset } = lowerDifference(c, node.args);
      if (node.op === 'ne') return postNotEqual(k, terms, 0 - offset);
      const bound = (node.op === 'le' ? 0 : -1) - offset;
      postAtMost(k, terms, bound);
      return deferred.noteSum(terms, bound);
    }
    case 'member': {
      const [element, set] = node.args;
      const domain = constantOf(c, set);
      if (domain) return restrict(k, c.int(element), domain);
      if (element.op === 'int' || element.op === 'name') break;
      return postMember(k, c.int(element), c.set(set), true);
    }
    case 'subset':
      return postInclusion(c, c.set(node.args[0]), c.set(node.args[1]));
    case 'setEq': {
      const empty = emptiedSet(node);
      if (empty?.op === 'intersection' && empty.args.length === 2) return postDisjoint(c, c.sets(empty.args));
      if (empty) return postRelation(c, hasNoElements(empty));
      const [given, defined] = isOperation(node.args[1]) ? node.args : [node.args[1], node.args[0]];
      const set = c.set(given);
      const other = lowerSet(c, defined, set);
      postInclusion(c, set, other);
      return postInclusion(c, other, set);
    }
    case 'setNe':
    case 'distinctSets':
      return postDistinctSets(k, c.sets(node.args));
    case 'lexLt':
    case 'lexLe': {
      const [x, y] = c.sets(node.args);
      // It is cheaper on sets whose sizes turn out to be fixed, so it always waits.
      return deferred.sizeRule([[]], () => postSetOrder(k, x, y, node.op === 'lexLt'));
    }
    case 'disjoint':
      return postDisjoint(c, c.sets(node.args));
    case 'sequence': {
      const sets = c.sets(node.args);
      postDisjoint(c, sets);
      return postSequence(k, sets);
    }
    case 'partition': {
      const [whole, ...parts] = c.sets(node.args);
      postPartition(k, whole, parts);
      const triggers = parts.length > 0 ? parts.map((part) => [part]) : [[]];
      return deferred.sizeRule(triggers, () => postPartitionSizes(k, whole, parts));
    }
    case 'convex':
      return postConvex(k, c.set(node.args[0]));
    case 'match':
    case 'smallest':
    case 'largest':
    case 'allDifferent':
    case 'table':
    case 'selectDisjoint': {
      const specialist = specialists[node.op] as RelationSpecialist<Relation['op']> | undefined;
      if (specialist) return specialist(c, node);
      break;
    }
    case 'boolElement':
      break;
  }
  addClause(k, [lowerRelation(c, node)]);
}

const isOperation = (node: SetNode): boolean => 'args' in node;

function postEquation(c: Lowering, args: readonly [IntNode, IntNode]): void {
  const { k } = c;
  for (const [given, defined] of [args, [args[1], args[0]]]) {
    const isProduct = defined.op === 'times' && defined.args.every((arg) => c.sum(arg).terms.length > 0);
    if ((isProduct || defined.op === 'pow') && (given.op === 'intVar' || given.op === 'int')) {
      lowerInt(c, defined, c.int(given));
      return;
    }
  }
  const { terms, offset } = lowerDifference(c, args);
  const [a, b] = terms;
  const isAlias = terms.length === 2 && offset === 0 && a.item < 0 && b.item < 0 && a.weight === -b.weight;
  if (isAlias) return postIntsEqual(k, ~a.item, ~b.item);
  postEqual(k, terms, 0 - offset);
  c.deferred.noteSum(terms, 0 - offset, true);
}

function postInclusion(c: Lowering, x: SetId, y: SetId): void {
  if (x === y) return;
  postSubset(c.k, x, y);
  c.deferred.sizeRule([[x, y]], () => postSubsetSizes(c.k, x, y));
}

function postDisjoint(c: Lowering, sets: readonly SetId[]): void {
  const { k } = c;
  postAtMostOne(k, sets);
  c.deferred.sizeRule([sets], () => {
    if (sets.length > 2) return postDisjointSizes(k, sets);
    // Pairs come by the thousand, so they get only the bound that needs no union.
    const sizes = sets.map((set) => intTerm(1, cardOf(k, set)));
    postAtMost(k, sizes, sizeOf(upperOfOperation(k, 'union', sets)));
  });
}
