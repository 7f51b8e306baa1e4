import type { CheckedDomain, IntegerLimit } from '../../../domain/literal.js';
import { MAX_INTEGER } from '../../../limits.js';
import { inDomainLiteral } from '../../post/int-relations.js';
import { postIff } from '../../post/logic.js';
import type { BoolVar, IntVar } from '../handles.js';
import type { Space } from '../space.js';
import { FdCall } from './comparison.js';
import type { Level, Relation } from './constants.js';

type Terms = readonly (readonly [number, IntVar])[];

function reify(call: FdCall, terms: Terms, relation: Relation, value: number, b: BoolVar): void {
  const [sum, comparison, bound, holds] = [
    call.terms(terms),
    call.comparison(relation),
    call.integer(value),
    call.bool(b),
  ];
  call.post((engine) => postIff(engine, holds, comparison.literal(engine, sum, bound)));
}

/** b ⇔ x ∈ domain. */
export function dom<const D>(
  space: Space,
  x: IntVar,
  domain: CheckedDomain<D, IntegerLimit>,
  b: BoolVar,
  level?: Level,
): void {
  const call = new FdCall(space, 'Reified.dom', level);
  const [view, values, holds] = [call.int(x), call.domain(domain, MAX_INTEGER), call.bool(b)];
  call.post((engine) => postIff(engine, holds, inDomainLiteral(engine, view, values)));
}

/** b ⇔ x stands in the relation to y. */
export function rel(space: Space, x: IntVar, relation: Relation, y: IntVar, b: BoolVar, level?: Level): void {
  const terms: Terms = [
    [1, x],
    [-1, y],
  ];
  reify(new FdCall(space, 'Reified.rel', level), terms, relation, 0, b);
}

/** b ⇔ x stands in the relation to a number. */
export function relI(
  space: Space,
  x: IntVar,
  relation: Relation,
  value: number,
  b: BoolVar,
  level?: Level,
): void {
  reify(new FdCall(space, 'Reified.relI', level), [[1, x]], relation, value, b);
}

/** b ⇔ the sum of `[coefficient, x]` products stands in the relation to a number. */
export function linear(
  space: Space,
  terms: readonly (readonly [number, IntVar])[],
  relation: Relation,
  value: number,
  b: BoolVar,
  level?: Level,
): void {
  reify(new FdCall(space, 'Reified.linear', level), terms, relation, value, b);
}
