import type { Domain } from '../../../domain/ranges.js';
import type { Engine } from '../../core/engine.js';
import type { SetId } from '../../core/literals.js';
import { cardOf } from '../../variables/set-layout.js';
import { countElements, elementsOf, Status } from '../../variables/set-reading.js';
import { Call } from '../call.js';
import type { SetVar } from '../handles.js';
import type { Space } from '../space.js';

function settled(space: Space, name: string, x: SetVar): [Engine, SetId] {
  const call = new Call(space, `FS.Reflect.${name}()`);
  const set = call.set(x);
  return [call.read(), set];
}

/** The least and the greatest cardinality that x may still have. */
export function card(space: Space, x: SetVar): [min: number, max: number] {
  const [engine, set] = settled(space, 'card', x);
  return [engine.min(cardOf(engine, set)) + 0, engine.max(cardOf(engine, set))];
}

/** The elements known to be in x. */
export function lowerBound(space: Space, x: SetVar): Domain {
  return elementsOf(...settled(space, 'lowerBound', x), Status.In);
}

/** The elements that are in x or still may be. */
export function upperBound(space: Space, x: SetVar): Domain {
  return elementsOf(...settled(space, 'upperBound', x), Status.Possible);
}

/** The elements that are not decided either way. */
export function unknown(space: Space, x: SetVar): Domain {
  return elementsOf(...settled(space, 'unknown', x), Status.Open);
}

/** The size of `lowerBound`. */
export function cardOfLowerBound(space: Space, x: SetVar): number {
  return countElements(...settled(space, 'cardOfLowerBound', x), Status.In);
}

/** The size of `upperBound`. */
export function cardOfUpperBound(space: Space, x: SetVar): number {
  return countElements(...settled(space, 'cardOfUpperBound', x), Status.Possible);
}

/** The size of `unknown`. */
export function cardOfUnknown(space: Space, x: SetVar): number {
  return countElements(...settled(space, 'cardOfUnknown', x), Status.Open);
}

/** Whether every element is decided. */
export function assigned(space: Space, x: SetVar): boolean {
  return countElements(...settled(space, 'assigned', x), Status.Open) === 0;
}
