import { difference as lessOf, postAtMost } from '../../post/linear.js';
import { finish } from '../../../budget.js';
import { addClause } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { not, type SetId } from '../../core/literals.js';
import type { SetOperation } from '../../post/counting.js';
import { outside, postAtMostOne, postCover } from '../../post/elementwise.js';
import {
  postComplement,
  postComplementSizes,
  postDisjointSizes,
  postDistinctSets,
  postOperation,
  postOperationSizes,
  postPartition,
  postPartitionSizes,
  postSubset,
  postSubsetSizes,
  relatedPairSize,
} from '../../post/set-algebra.js';
import { postConvex, postHull, postSequence } from '../../post/set-order.js';
import { setsEqualLiteral, subsetLiteral } from '../../post/set-relations.js';
import { cardOf } from '../../variables/set-layout.js';
import { Call } from '../call.js';
import type { SetVar } from '../handles.js';
import type { Space } from '../space.js';

/** Posts `body` on some sets and then the members of a vector. */
function relate(
  space: Space,
  name: string,
  sets: readonly SetVar[],
  vector: readonly SetVar[],
  body: (engine: Engine, ids: SetId[]) => void,
): void {
  const call = new Call(space, `FS.${name}()`);
  const ids = [...call.sets(sets), ...call.sets(vector)];
  call.post((engine) => body(engine, ids));
}

const operation =
  (kind: SetOperation) =>
  (engine: Engine, [result, ...operands]: SetId[]): void => {
    postOperation(engine, kind, result, operands);
    postOperationSizes(engine, kind, cardOf(engine, result), operands);
  };

function include(engine: Engine, [x, y]: SetId[]): void {
  postSubset(engine, x, y);
  postSubsetSizes(engine, x, y);
}

function split(engine: Engine, [whole, ...parts]: SetId[]): void {
  postPartition(engine, whole, parts);
  postPartitionSizes(engine, whole, parts);
}

function separate(engine: Engine, sets: SetId[]): void {
  postAtMostOne(engine, sets);
  postDisjointSizes(engine, sets);
}

/** min ≤ |x| ≤ max. */
export function cardRange(space: Space, min: number, max: number, x: SetVar): void {
  const call = new Call(space, 'FS.cardRange()');
  const [low, high, set] = [call.integer(min), call.integer(max), call.set(x)];
  call.post((engine) => engine.setMin(cardOf(engine, set), low) && engine.setMax(cardOf(engine, set), high));
}

/** x ⊇ y ∩ z. */
export function superOfInter(space: Space, x: SetVar, y: SetVar, z: SetVar): void {
  relate(space, 'superOfInter', [x, y, z], [], (engine, [outer, a, b]) => {
    postCover(engine, [outer, outside(a), outside(b)]);
    postAtMost(engine, lessOf(relatedPairSize(engine, 'intersection', a, b), cardOf(engine, outer)), 0);
  });
}

/** x ⊆ y ∪ z. */
export function subOfUnion(space: Space, x: SetVar, y: SetVar, z: SetVar): void {
  relate(space, 'subOfUnion', [x, y, z], [], (engine, [inner, a, b]) => {
    postCover(engine, [outside(inner), a, b]);
    postAtMost(engine, lessOf(cardOf(engine, inner), relatedPairSize(engine, 'union', a, b)), 0);
  });
}

/** x is all of the universe that y is not. */
export function compl(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'compl', [x, y], [], (engine, [a, b]) => {
    postComplement(engine, a, b);
    postComplementSizes(engine, a, b);
  });
}

/** x = y ∖ z. */
export function difference(space: Space, x: SetVar, y: SetVar, z: SetVar): void {
  relate(space, 'difference', [x, y, z], [], operation('difference'));
}

/** x = y ∩ z. */
export function intersect(space: Space, x: SetVar, y: SetVar, z: SetVar): void {
  relate(space, 'intersect', [x, y, z], [], operation('intersection'));
}

/** x is the intersection of the sets; of none, the universe. */
export function intersectN(space: Space, sets: readonly SetVar[], x: SetVar): void {
  relate(space, 'intersectN', [x], sets, operation('intersection'));
}

/** x = y ∪ z. */
export function union(space: Space, x: SetVar, y: SetVar, z: SetVar): void {
  relate(space, 'union', [x, y, z], [], operation('union'));
}

/** x is the union of the sets; of none, empty. */
export function unionN(space: Space, sets: readonly SetVar[], x: SetVar): void {
  relate(space, 'unionN', [x], sets, operation('union'));
}

/** x ⊆ y. */
export function subset(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'subset', [x, y], [], include);
}

/** x has an element that y lacks. */
export function noSubset(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'noSubset', [x, y], [], (engine, [a, b]) => {
    addClause(engine, [not(subsetLiteral(engine, a, b))]);
    relatedPairSize(engine, 'difference', a, b);
  });
}

/** x ∩ y = ∅. */
export function disjoint(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'disjoint', [x, y], [], separate);
}

/** x ≠ y. */
export function distinct(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'distinct', [x, y], [], (engine, [a, b]) => {
    addClause(engine, [not(setsEqualLiteral(engine, a, b))]);
    relatedPairSize(engine, 'symmetricDifference', a, b);
  });
}

/** No two of the sets are equal. */
export function distinctN(space: Space, sets: readonly SetVar[]): void {
  relate(space, 'distinctN', [], sets, (engine, ids) => {
    if (new Set(ids).size < ids.length) engine.fail();
    finish(postDistinctSets(engine, ids));
  });
}

/** x = y ∪ z, and y ∩ z = ∅. */
export function partition(space: Space, x: SetVar, y: SetVar, z: SetVar): void {
  relate(space, 'partition', [x, y, z], [], split);
}

/** The parts are pairwise disjoint, and x is their union. */
export function partitionN(space: Space, parts: readonly SetVar[], x: SetVar): void {
  relate(space, 'partitionN', [x], parts, split);
}

/** x = y. */
export function equals(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'equals', [x, y], [], (engine, [a, b]) => {
    include(engine, [a, b]);
    include(engine, [b, a]);
  });
}

/** x has no gap. The empty set has none. */
export function convex(space: Space, x: SetVar): void {
  relate(space, 'convex', [x], [], (engine, [set]) => postConvex(engine, set));
}

/** x is y with its gaps filled. */
export function convexHull(space: Space, x: SetVar, y: SetVar): void {
  relate(space, 'convexHull', [x, y], [], (engine, [hull, set]) => postHull(engine, hull, set));
}

/** Each set lies wholly below every later one. Sets may be empty. */
export function seq(space: Space, sets: readonly SetVar[]): void {
  relate(space, 'seq', [], sets, (engine, ids) => {
    separate(engine, ids);
    postSequence(engine, ids);
  });
}

/** The sets are in sequence, as by `seq`, and x is their union. */
export function seqU(space: Space, sets: readonly SetVar[], x: SetVar): void {
  relate(space, 'seqU', [x], sets, (engine, ids) => {
    split(engine, ids);
    postSequence(engine, ids.slice(1));
  });
}
