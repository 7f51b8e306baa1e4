import { finish } from '../../../budget.js';
import type { CheckedDomain, IntegerLimit } from '../../../domain/literal.js';
import { MAX_INTEGER } from '../../../limits.js';
import { addClause } from '../../core/build.js';
import { FALSE, not, TRUE, unpackView } from '../../core/literals.js';
import { equalLiteral } from '../../post/equality.js';
import { postAllDifferent, postIntsEqual, shiftedVariable } from '../../post/int-relations.js';
import { atMostLiteral, difference, intTerm } from '../../post/linear.js';
import { andLiteral, orLiteral } from '../../post/logic.js';
import { postTable } from '../../post/table.js';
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
  call.post((engine) => restrict(engine, view, values));
}

/** x stands in the relation to y. */
export function rel(space: Space, x: IntVar, relation: Relation, y: IntVar, level?: Level): void {
  const call = new FdCall(space, 'rel', level);
  const [left, comparison, right] = [call.int(x), call.comparison(relation), call.int(y)];
  call.post((engine) =>
    relation === 'EQ'
      ? postIntsEqual(engine, left, right, true)
      : comparison.post(engine, difference(left, right), 0),
  );
}

/** x stands in the relation to a number. */
export function relI(space: Space, x: IntVar, relation: Relation, value: number, level?: Level): void {
  const call = new FdCall(space, 'relI', level);
  const [view, comparison, bound] = [call.int(x), call.comparison(relation), call.integer(value)];
  call.post((engine) => comparison.post(engine, [intTerm(1, view)], bound));
}

function postAllEqual(call: FdCall, xs: readonly IntVar[]): void {
  const views = call.ints(xs);
  call.post((engine) => views.slice(1).forEach((view) => postIntsEqual(engine, views[0], view, true)));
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
  call.post((engine) => postAllDifferent(engine, views, call.isStrong));
}

/** The sums offset + x all differ. */
export function distinctOffset(
  space: Space,
  pairs: readonly (readonly [number, IntVar])[],
  level?: Level,
): void {
  const call = new FdCall(space, 'distinctOffset', level);
  const terms = call.terms(pairs);
  call.post((engine) => {
    const sums = terms.map(({ weight: offset, item }) => shiftedVariable(engine, unpackView(item), offset));
    postAllDifferent(engine, sums, call.isStrong);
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
  call.post((engine) => {
    if (relation === 'EQ' || relation === 'NQ') {
      const same =
        left.length === right.length
          ? andLiteral(
              engine,
              gaps.map((gap) => equalLiteral(engine, gap, 0)),
            )
          : FALSE;
      return addClause(engine, [relation === 'EQ' ? same : not(same)]);
    }
    const isStrict = relation === 'LE' || relation === 'GR';
    const holds = gaps.reduceRight(
      (rest, gap) =>
        andLiteral(engine, [
          atMostLiteral(engine, gap, 0),
          orLiteral(engine, [atMostLiteral(engine, gap, -1), rest]),
        ]),
      left.length + (isStrict ? 1 : 0) <= right.length ? TRUE : FALSE,
    );
    addClause(engine, [holds]);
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
  call.post((engine) => comparison.post(engine, sum, bound));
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
  call.post((engine) => finish(postTable(engine, views, checked)));
}
