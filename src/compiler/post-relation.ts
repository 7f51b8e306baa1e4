import { sizeOf } from '../domain/ranges.js';
import type { IntNode, SetNode } from '../ir/nodes.js';
import { addClause } from '../kernel/core/build.js';
import { holdsView, type SetId, unpackView } from '../kernel/core/literals.js';
import { postAtMostOne } from '../kernel/post/elementwise.js';
import { postNotEqual } from '../kernel/post/equality.js';
import { postIntsEqual } from '../kernel/post/int-relations.js';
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
export function postRelation(lowering: Lowering, node: Relation): void {
  const { engine, deferred } = lowering;
  switch (node.op) {
    case 'eq':
      return postEquation(lowering, node.args);
    case 'ne':
    case 'le':
    case 'lt': {
      const { terms, offset } = lowerDifference(lowering, node.args);
      if (node.op === 'ne') return postNotEqual(engine, terms, 0 - offset);
      const bound = (node.op === 'le' ? 0 : -1) - offset;
      postAtMost(engine, terms, bound);
      return deferred.noteSum(terms, bound);
    }
    case 'member': {
      const [element, set] = node.args;
      const domain = constantOf(lowering, set);
      if (domain) return restrict(engine, lowering.int(element), domain);
      if (element.op === 'int' || element.op === 'name') break;
      return postMember(engine, lowering.int(element), lowering.set(set), true);
    }
    case 'subset':
      return postInclusion(lowering, lowering.set(node.args[0]), lowering.set(node.args[1]));
    case 'setEq': {
      const empty = emptiedSet(node);
      if (empty?.op === 'intersection' && empty.args.length === 2)
        return postDisjoint(lowering, lowering.sets(empty.args));
      if (empty) return postRelation(lowering, hasNoElements(empty));
      const [given, defined] = isOperation(node.args[1]) ? node.args : [node.args[1], node.args[0]];
      const set = lowering.set(given);
      const other = lowerSet(lowering, defined, set);
      postInclusion(lowering, set, other);
      return postInclusion(lowering, other, set);
    }
    case 'setNe':
    case 'distinctSets':
      return postDistinctSets(engine, lowering.sets(node.args));
    case 'lexLt':
    case 'lexLe': {
      const [x, y] = lowering.sets(node.args);
      // It is cheaper on sets whose sizes turn out to be fixed, so it always waits.
      return deferred.sizeRule([[]], () => postSetOrder(engine, x, y, node.op === 'lexLt'));
    }
    case 'disjoint':
      return postDisjoint(lowering, lowering.sets(node.args));
    case 'sequence': {
      const sets = lowering.sets(node.args);
      postDisjoint(lowering, sets);
      return postSequence(engine, sets);
    }
    case 'partition': {
      const [whole, ...parts] = lowering.sets(node.args);
      postPartition(engine, whole, parts);
      const triggers = parts.length > 0 ? parts.map((part) => [part]) : [[]];
      return deferred.sizeRule(triggers, () => postPartitionSizes(engine, whole, parts));
    }
    case 'convex':
      return postConvex(engine, lowering.set(node.args[0]));
    case 'match':
    case 'smallest':
    case 'largest':
    case 'allDifferent':
    case 'table':
    case 'selectDisjoint': {
      const specialist = specialists[node.op] as RelationSpecialist<Relation['op']> | undefined;
      if (specialist) return specialist(lowering, node);
      break;
    }
    case 'boolElement':
      break;
  }
  addClause(engine, [lowerRelation(lowering, node)]);
}

const isOperation = (node: SetNode): boolean => 'args' in node;

function postEquation(lowering: Lowering, args: readonly [IntNode, IntNode]): void {
  const { engine } = lowering;
  for (const [given, defined] of [args, [args[1], args[0]]]) {
    const isProduct =
      defined.op === 'times' && defined.args.every((arg) => lowering.sum(arg).terms.length > 0);
    if ((isProduct || defined.op === 'pow') && (given.op === 'intVar' || given.op === 'int')) {
      lowerInt(lowering, defined, lowering.int(given));
      return;
    }
  }
  const { terms, offset } = lowerDifference(lowering, args);
  const [a, b] = terms;
  const isAlias =
    terms.length === 2 && offset === 0 && holdsView(a.item) && holdsView(b.item) && a.weight === -b.weight;
  if (isAlias) return postIntsEqual(engine, unpackView(a.item), unpackView(b.item));
  postEqual(engine, terms, 0 - offset);
  lowering.deferred.noteSum(terms, 0 - offset, true);
}

function postInclusion(lowering: Lowering, x: SetId, y: SetId): void {
  if (x === y) return;
  postSubset(lowering.engine, x, y);
  lowering.deferred.sizeRule([[x, y]], () => postSubsetSizes(lowering.engine, x, y));
}

function postDisjoint(lowering: Lowering, sets: readonly SetId[]): void {
  const { engine } = lowering;
  postAtMostOne(engine, sets);
  lowering.deferred.sizeRule([sets], () => {
    if (sets.length > 2) return postDisjointSizes(engine, sets);
    // Pairs come by the thousand, so they get only the bound that needs no union.
    const sizes = sets.map((set) => intTerm(1, cardOf(engine, set)));
    postAtMost(engine, sizes, sizeOf(upperOfOperation(engine, 'union', sets)));
  });
}
