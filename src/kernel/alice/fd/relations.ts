import type { CheckedDomain, IntegerLimit } from '../../../domain/literal.js';
import { MAX_INTEGER } from '../../../limits.js';
import { addClause } from '../../core/build.js';
import { FALSE, not, TRUE } from '../../core/literals.js';
import { postAllDifferent, postIntsEqual, postTable, shiftedVariable } from '../../post/int-relations.js';
import { equalLiteral } from '../../post/equality.js';
import { atMostLiteral, difference, intTerm } from '../../post/linear.js';
import { andLiteral, orLiteral } from '../../post/logic.js';
import { restrict } from '../../variables/ints.js';
import type { IntVar } from '../handles.js';
import type { Space } from '../space.js';
import { FdCall } from './comparison.js';
import type { Level, Relation } from './constants.js';

/** x ∈ domain. */
export function dom<const D>(
  space: Space,
  x: IntVar,
  domain: CheckedDomain<D, IntegerLimit>,
  level?: Level,
): void {
  const call = new FdCall(space, 'dom', level);
  const [view, values] = [call.int(x), call.domain(domain, MAX_INTEGER)];
  call.post((k) => restrict(k, view, values));
}

/** x stands in the relation to y. */
export function rel(space: Space, x: IntVar, relation: Relation, y: IntVar, level?: Level): void {
  const call = new FdCall(space, 'rel', level);
  const [left, comparison, right] = [call.int(x), call.comparison(relation), call.int(y)];
  call.post((k) =>
    relation === 'EQ' ? postIntsEqual(k, left, right, true) : comparison.post(k, difference(left, right), 0),
  );
}

/** x stands in the relation to a number. */
export function relI(space: Space, x: IntVar, relation: Relation, value: number, level?: Level): void {
  const call = new FdCall(space, 'relI', level);
  const [view, comparison, bound] = [call.int(x), call.comparison(relation), call.integer(value)];
  call.post((k) => comparison.post(k, [intTerm(1, view)], bound));
}

function postAllEqual(call: FdCall, xs: readonly IntVar[]): void {
  const views = call.ints(xs);
  call.post((k) => views.slice(1).forEach((view) => postIntsEqual(k, views[0], view, true)));
}

/** x = y. */
export function equal(space: Space, x: IntVar, y: IntVar, level?: Level): void {
  postAllEqual(new FdCall(space, 'equal', level), [x, y]);
}

/** The integers are all equal. */
export function equalV(space: Space, xs: readonly IntVar[], level?: Level): void {
  postAllEqual(new FdCall(space, 'equalV', level), xs);
}

/** The integers all differ. `BND` and `DOM` make it domain consistent. */
export function distinct(space: Space, xs: readonly IntVar[], level?: Level): void {
  const call = new FdCall(space, 'distinct', level);
  const views = call.ints(xs);
  call.post((k) => postAllDifferent(k, views, call.isStrong));
}

/** The sums offset + x all differ. */
export function distinctOffset(
  space: Space,
  pairs: readonly (readonly [number, IntVar])[],
  level?: Level,
): void {
  const call = new FdCall(space, 'distinctOffset', level);
  const terms = call.terms(pairs);
  call.post((k) => {
    const sums = terms.map(({ weight: offset, item }) => shiftedVariable(k, ~item, offset));
    postAllDifferent(k, sums, call.isStrong);
  });
}

/** xs stands in the relation to ys as words do in a dictionary, where a prefix comes first. */
export function lex(
  space: Space,
  xs: readonly IntVar[],
  relation: Relation,
  ys: readonly IntVar[],
  level?: Level,
): void {
  const call = new FdCall(space, 'lex', level);
  const given = [call.ints(xs), call.ints(ys)];
  call.comparison(relation);
  const [left, right] = relation === 'GQ' || relation === 'GR' ? given.reverse() : given;
  const gaps = left.slice(0, right.length).map((x, i) => difference(x, right[i]));
  call.post((k) => {
    if (relation === 'EQ' || relation === 'NQ') {
      const same =
        left.length === right.length
          ? andLiteral(
              k,
              gaps.map((gap) => equalLiteral(k, gap, 0)),
            )
          : FALSE;
      return addClause(k, [relation === 'EQ' ? same : not(same)]);
    }
    const isStrict = relation === 'LE' || relation === 'GR';
    const holds = gaps.reduceRight(
      (rest, gap) =>
        andLiteral(k, [atMostLiteral(k, gap, 0), orLiteral(k, [atMostLiteral(k, gap, -1), rest])]),
      left.length + (isStrict ? 1 : 0) <= right.length ? TRUE : FALSE,
    );
    addClause(k, [holds]);
  });
}

/** The sum of `[coefficient, x]` products stands in the relation to a number. */
export function linear(
  space: Space,
  terms: readonly (readonly [number, IntVar])[],
  relation: Relation,
  value: number,
  level?: Level,
): void {
  const call = new FdCall(space, 'linear', level);
  const [sum, comparison, bound] = [call.terms(terms), call.comparison(relation), call.integer(value)];
  call.post((k) => comparison.post(k, sum, bound));
}

/** The integers spell one of the rows. Domain consistent. */
export function table(
  space: Space,
  xs: readonly IntVar[],
  rows: readonly (readonly number[])[],
  level?: Level,
): void {
  const call = new FdCall(space, 'table', level);
  const views = call.ints(xs);
  const checked = call.list(rows, (row) => {
    const values = call.list(row, (value) => call.integer(value));
    return values.length === views.length ? values : call.refuse(`a row of ${views.length} integers`, row);
  });
  call.post((k) => postTable(k, views, checked));
}
