import { constant } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import type { IntView } from '../../core/literals.js';
import { difference, intTerm, literalTerm } from '../../post/linear.js';
import { indexLiterals, postIntChoice } from '../../post/selection.js';
import type { IntVar } from '../handles.js';
import type { Space } from '../space.js';
import { FdCall } from './comparison.js';
import type { Level, Relation } from './constants.js';

/** An integer that exists only once there is an engine to make it in. */
type Operand = (engine: Engine) => IntView;

function numberOperand(call: FdCall, value: number): Operand {
  const checked = call.integer(value);
  return (engine) => constant(engine, checked);
}

function variableOperand(call: FdCall, x: IntVar): Operand {
  const view = call.int(x);
  return () => view;
}

function postCount(
  call: FdCall,
  xs: readonly IntVar[],
  test: Relation,
  value: Operand,
  relation: Relation,
  count: Operand,
): void {
  const [views, each, total] = [call.ints(xs), call.comparison(test), call.comparison(relation)];
  call.post((engine) => {
    const hits = views.map((x) => literalTerm(1, each.literal(engine, difference(x, value(engine)), 0)));
    total.post(engine, [...hits, intTerm(-1, count(engine))], 0);
  });
}

/** The number of xs that stand in `test` to a number stands in `relation` to a number. */
export function countII(
  space: Space,
  xs: readonly IntVar[],
  test: Relation,
  value: number,
  relation: Relation,
  count: number,
  level?: Level,
): void {
  const call = new FdCall(space, 'countII', level);
  postCount(call, xs, test, numberOperand(call, value), relation, numberOperand(call, count));
}

/** As `countII`, with a variable for the count. */
export function countIV(
  space: Space,
  xs: readonly IntVar[],
  test: Relation,
  value: number,
  relation: Relation,
  count: IntVar,
  level?: Level,
): void {
  const call = new FdCall(space, 'countIV', level);
  postCount(call, xs, test, numberOperand(call, value), relation, variableOperand(call, count));
}

/** As `countII`, with a variable for the value. */
export function countVI(
  space: Space,
  xs: readonly IntVar[],
  test: Relation,
  value: IntVar,
  relation: Relation,
  count: number,
  level?: Level,
): void {
  const call = new FdCall(space, 'countVI', level);
  postCount(call, xs, test, variableOperand(call, value), relation, numberOperand(call, count));
}

/** As `countII`, with variables for the value and the count. */
export function countVV(
  space: Space,
  xs: readonly IntVar[],
  test: Relation,
  value: IntVar,
  relation: Relation,
  count: IntVar,
  level?: Level,
): void {
  const call = new FdCall(space, 'countVV', level);
  postCount(call, xs, test, variableOperand(call, value), relation, variableOperand(call, count));
}

function postElement(call: FdCall, items: readonly Operand[], index: IntVar, result: IntVar): void {
  const [position, view] = [call.int(index), call.int(result)];
  call.post((engine) => {
    const views = items.map((item) => item(engine));
    postIntChoice(engine, view, views, indexLiterals(engine, position, items.length));
  });
}

/** result = xs[index], counting from 0. */
export function element(
  space: Space,
  xs: readonly IntVar[],
  index: IntVar,
  result: IntVar,
  level?: Level,
): void {
  const call = new FdCall(space, 'element', level);
  const items = call.list(xs, (x) => variableOperand(call, x));
  postElement(call, items, index, result);
}

/** result = numbers[index], counting from 0. */
export function elementI(
  space: Space,
  numbers: readonly number[],
  index: IntVar,
  result: IntVar,
  level?: Level,
): void {
  const call = new FdCall(space, 'elementI', level);
  const items = call.list(numbers, (value) => numberOperand(call, value));
  postElement(call, items, index, result);
}
