import type { Engine } from '../../core/engine.js';
import { type IntView, negate } from '../../core/literals.js';
import { divide, postAbs, postMaximum, postProduct } from '../../post/arithmetic.js';
import type { IntVar } from '../handles.js';
import type { Space } from '../space.js';
import { FdCall } from './comparison.js';
import type { Level } from './constants.js';

function define(
  call: FdCall,
  operands: readonly IntVar[],
  result: IntVar,
  post: (engine: Engine, views: IntView[], result: IntView) => void,
): void {
  const [views, view] = [call.ints(operands), call.int(result)];
  call.post((engine) => post(engine, views, view));
}

/** result is the least of the integers. With none, the space fails. */
export function min(space: Space, xs: readonly IntVar[], result: IntVar, level?: Level): void {
  define(new FdCall(space, 'min', level), xs, result, (engine, views, least) => {
    const negations = views.map((view) => negate(view));
    postMaximum(engine, negate(least), negations);
  });
}

/** result is the greatest of the integers. With none, the space fails. */
export function max(space: Space, xs: readonly IntVar[], result: IntVar, level?: Level): void {
  define(new FdCall(space, 'max', level), xs, result, (engine, views, greatest) =>
    postMaximum(engine, greatest, views),
  );
}

/** result = |x|. */
export function abs(space: Space, x: IntVar, result: IntVar, level?: Level): void {
  define(new FdCall(space, 'abs', level), [x], result, (engine, [view], size) => postAbs(engine, view, size));
}

/** result = x · y. */
export function mult(space: Space, x: IntVar, y: IntVar, result: IntVar, level?: Level): void {
  define(new FdCall(space, 'mult', level), [x, y], result, (engine, [a, b], product) =>
    postProduct(engine, a, b, product),
  );
}

/** y ≠ 0, and result = x / y, truncated toward zero. */
export function div(space: Space, x: IntVar, y: IntVar, result: IntVar, level?: Level): void {
  define(new FdCall(space, 'div', level), [x, y], result, (engine, [a, b], quotient) =>
    divide(engine, a, b, { quotient }),
  );
}

/** y ≠ 0, and result is the remainder of `div`, which has the sign of x. */
export function mod(space: Space, x: IntVar, y: IntVar, result: IntVar, level?: Level): void {
  define(new FdCall(space, 'mod', level), [x, y], result, (engine, [a, b], remainder) =>
    divide(engine, a, b, { remainder }),
  );
}
