import { addClause, addPropagator, constant, newBoolean } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type IntView, type Literal, not, type SetId, TRUE } from '../core/literals.js';
import { Member } from '../propagators/member.js';
import { atLeast, atMost } from '../variables/bound-literals.js';
import { isNarrowInt, restrict, valueSet } from '../variables/ints.js';
import { cardOf, hasCard, memberLiteral } from '../variables/set-layout.js';
import { Status } from '../variables/set-reading.js';
import { postCover } from './elementwise.js';
import { difference, postAtMost, postEqual } from './linear.js';
import { pairSize, postSubsetSizes, upperOf } from './set-algebra.js';

export function subsetLiteral(k: Engine, x: SetId, y: SetId): Literal {
  if (x === y) return TRUE;
  const outside = pairSize(k, 'difference', x, y);
  // What x has more than y lies outside y.
  if (hasCard(k, x) && hasCard(k, y)) {
    postAtMost(k, [...difference(cardOf(k, x), cardOf(k, y)), ...difference(constant(k, 0), outside)], 0);
    postSubsetSizes(k, x, y, atMost(k, outside, 0));
  }
  return atMost(k, outside, 0);
}

export function setsEqualLiteral(k: Engine, x: SetId, y: SetId): Literal {
  if (x === y) return TRUE;
  const equal = atMost(k, pairSize(k, 'symmetricDifference', x, y), 0);
  if (hasCard(k, x) && hasCard(k, y)) postEqual(k, difference(cardOf(k, x), cardOf(k, y)), 0, equal);
  return equal;
}

export const disjointLiteral = (k: Engine, x: SetId, y: SetId): Literal =>
  atMost(k, pairSize(k, 'intersection', x, y), 0);

/** guard → x ∈ set, or with `isIn` false, guard → x ∉ set. */
export function postMember(k: Engine, x: IntView, set: SetId, isIn: boolean, guard: Literal = TRUE): void {
  if (k.isFalse(guard)) return;
  if (isIn && k.isTrue(guard)) restrict(k, x, upperOf(k, set));
  if (k.isFixed(x)) {
    const literal = memberLiteral(k, set, k.min(x));
    return addClause(k, [not(guard), isIn ? literal : not(literal)]);
  }
  if (isIn && hasCard(k, set)) addClause(k, [not(guard), atLeast(k, cardOf(k, set), 1)]);
  const values = isNarrowInt(k, x) ? valueSet(k, x) : undefined;
  if (values !== undefined) postCover(k, [~values, isIn ? set : ~set], guard);
  if (values !== undefined && k.isTrue(guard)) return;
  addPropagator(k, new Member(x, values, set, isIn ? Status.In : Status.Out, guard));
}

/** A literal for x ∈ set. */
export function elementOfLiteral(k: Engine, x: IntView, set: SetId): Literal {
  if (k.failed) return FALSE;
  if (k.isFixed(x)) return memberLiteral(k, set, k.min(x));
  const literal = newBoolean(k);
  postMember(k, x, set, true, literal);
  postMember(k, x, set, false, not(literal));
  return literal;
}
