import type { Engine } from '../../core/engine.js';
import type { IntView, SetId } from '../../core/literals.js';
import { postIntsEqual } from '../../post/int-relations.js';
import { postElements, postExtremeIs } from '../../post/set-order.js';
import { postMember } from '../../post/set-relations.js';
import { cardOf } from '../../variables/set-layout.js';
import { Call } from '../call.js';
import type { IntVar, SetVar } from '../handles.js';
import type { Space } from '../space.js';

function relate(
  space: Space,
  name: string,
  x: SetVar,
  integers: readonly IntVar[],
  body: (engine: Engine, set: SetId, ints: IntView[]) => void,
): void {
  const call = new Call(space, `FS.Int.${name}()`);
  const [set, ints] = [call.set(x), call.ints(integers)];
  call.post((engine) => body(engine, set, ints));
}

/** y ∈ x. */
export function incl(space: Space, x: SetVar, y: IntVar): void {
  relate(space, 'incl', x, [y], (engine, set, [element]) => postMember(engine, element, set, true));
}

/** y ∉ x. */
export function excl(space: Space, x: SetVar, y: IntVar): void {
  relate(space, 'excl', x, [y], (engine, set, [element]) => postMember(engine, element, set, false));
}

/** x = {y}. */
export function the(space: Space, x: SetVar, y: IntVar): void {
  relate(space, 'the', x, [y], (engine, set, elements) => postElements(engine, set, elements, 'match'));
}

/** x is not empty, and y is its smallest element. */
export function min(space: Space, x: SetVar, y: IntVar): void {
  relate(space, 'min', x, [y], (engine, set, [element]) => postExtremeIs(engine, set, element, 1));
}

/** x is not empty, and y is its largest element. */
export function max(space: Space, x: SetVar, y: IntVar): void {
  relate(space, 'max', x, [y], (engine, set, [element]) => postExtremeIs(engine, set, element, -1));
}

/** |x| = y. */
export function card(space: Space, x: SetVar, y: IntVar): void {
  relate(space, 'card', x, [y], (engine, set, [size]) => postIntsEqual(engine, cardOf(engine, set), size));
}

/** The integers are all the elements of x, in ascending order. */
export function match(space: Space, x: SetVar, integers: readonly IntVar[]): void {
  relate(space, 'match', x, integers, (engine, set, elements) =>
    postElements(engine, set, elements, 'match'),
  );
}

/** The integers are the smallest elements of x, in ascending order. */
export function minN(space: Space, x: SetVar, integers: readonly IntVar[]): void {
  relate(space, 'minN', x, integers, (engine, set, elements) =>
    postElements(engine, set, elements, 'smallest'),
  );
}

/** The integers are the largest elements of x, in ascending order. */
export function maxN(space: Space, x: SetVar, integers: readonly IntVar[]): void {
  relate(space, 'maxN', x, integers, (engine, set, elements) =>
    postElements(engine, set, elements, 'largest'),
  );
}
