import { addClause, addPropagator, constant, newBoolean } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { FALSE, type IntView, type Literal, not, type SetId, TRUE } from '../core/literals.js';
import { Member } from '../propagators/sets/member.js';
import { atLeast, atMost } from '../variables/bound-literals.js';
import { isNarrowInt, restrict, valueSet } from '../variables/ints.js';
import { cardOf, hasCard, memberLiteral } from '../variables/set-layout.js';
import { Status } from '../variables/set-reading.js';
import { outside, postCover } from './elementwise.js';
import { difference, postAtMost, postEqual } from './linear.js';
import { pairSize, postSubsetSizes, upperOf } from './set-algebra.js';

export function subsetLiteral(engine: Engine, x: SetId, y: SetId): Literal {
  if (x === y) return TRUE;
  const excess = pairSize(engine, 'difference', x, y);
  // What x has more than y lies outside y.
  if (hasCard(engine, x) && hasCard(engine, y)) {
    postAtMost(
      engine,
      [...difference(cardOf(engine, x), cardOf(engine, y)), ...difference(constant(engine, 0), excess)],
      0,
    );
    postSubsetSizes(engine, x, y, atMost(engine, excess, 0));
  }
  return atMost(engine, excess, 0);
}

export function setsEqualLiteral(engine: Engine, x: SetId, y: SetId): Literal {
  if (x === y) return TRUE;
  const equal = atMost(engine, pairSize(engine, 'symmetricDifference', x, y), 0);
  if (hasCard(engine, x) && hasCard(engine, y))
    postEqual(engine, difference(cardOf(engine, x), cardOf(engine, y)), 0, equal);
  return equal;
}

export const disjointLiteral = (engine: Engine, x: SetId, y: SetId): Literal =>
  atMost(engine, pairSize(engine, 'intersection', x, y), 0);

/** guard → x ∈ set, or with `isIn` false, guard → x ∉ set. */
export function postMember(
  engine: Engine,
  x: IntView,
  set: SetId,
  isIn: boolean,
  guard: Literal = TRUE,
): void {
  if (engine.isFalse(guard)) return;
  if (isIn && engine.isTrue(guard)) restrict(engine, x, upperOf(engine, set));
  if (engine.isFixed(x)) {
    const literal = memberLiteral(engine, set, engine.min(x));
    return addClause(engine, [not(guard), isIn ? literal : not(literal)]);
  }
  if (isIn && hasCard(engine, set)) addClause(engine, [not(guard), atLeast(engine, cardOf(engine, set), 1)]);
  const values = isNarrowInt(engine, x) ? valueSet(engine, x) : undefined;
  if (values !== undefined) postCover(engine, [outside(values), isIn ? set : outside(set)], guard);
  if (values !== undefined && engine.isTrue(guard)) return;
  addPropagator(engine, new Member(x, values, set, isIn ? Status.In : Status.Out, guard));
}

/** A literal for x ∈ set. */
export function elementOfLiteral(engine: Engine, x: IntView, set: SetId): Literal {
  if (engine.failed) return FALSE;
  if (engine.isFixed(x)) return memberLiteral(engine, set, engine.min(x));
  const literal = newBoolean(engine);
  postMember(engine, x, set, true, literal);
  postMember(engine, x, set, false, not(literal));
  return literal;
}
