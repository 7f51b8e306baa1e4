import type { Engine } from '../../core/engine.js';
import { type Literal, not } from '../../core/literals.js';
import { andLiteral, orLiteral, postIff, xorLiteral } from '../../post/logic.js';
import type { BoolVar } from '../handles.js';
import type { Space } from '../space.js';
import { FdCall } from './comparison.js';
import type { Level } from './constants.js';

function define(
  call: FdCall,
  operands: readonly BoolVar[],
  result: BoolVar,
  make: (engine: Engine, literals: Literal[]) => Literal,
): void {
  const [literals, holds] = [call.bools(operands), call.bool(result)];
  call.post((engine) => postIff(engine, holds, make(engine, literals)));
}

/** result ⇔ not a. */
export function nega(space: Space, a: BoolVar, result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'nega', level), [a], result, (_, [x]) => not(x));
}

/** result ⇔ a and b. */
export function conj(space: Space, a: BoolVar, b: BoolVar, result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'conj', level), [a, b], result, andLiteral);
}

/** result ⇔ a or b. */
export function disj(space: Space, a: BoolVar, b: BoolVar, result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'disj', level), [a, b], result, orLiteral);
}

/** result ⇔ a implies b. */
export function impl(space: Space, a: BoolVar, b: BoolVar, result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'impl', level), [a, b], result, (engine, [x, y]) =>
    orLiteral(engine, [not(x), y]),
  );
}

/** result ⇔ a and b are alike. */
export function equi(space: Space, a: BoolVar, b: BoolVar, result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'equi', level), [a, b], result, (engine, [x, y]) => not(xorLiteral(engine, x, y)));
}

/** result ⇔ a and b differ. */
export function exor(space: Space, a: BoolVar, b: BoolVar, result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'exor', level), [a, b], result, (engine, [x, y]) => xorLiteral(engine, x, y));
}

/** result ⇔ all of the Booleans. */
export function conjV(space: Space, bs: readonly BoolVar[], result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'conjV', level), bs, result, andLiteral);
}

/** result ⇔ any of the Booleans. */
export function disjV(space: Space, bs: readonly BoolVar[], result: BoolVar, level?: Level): void {
  define(new FdCall(space, 'disjV', level), bs, result, orLiteral);
}
