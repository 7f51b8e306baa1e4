import { type Domain, sizeOf } from '../../../domain/ranges.js';
import { NotAssigned, show } from '../../../errors.js';
import { nthValue } from '../../branching/variable-order.js';
import { domainOf } from '../../variables/ints.js';
import { Call } from '../call.js';
import type { BoolVar, IntVar } from '../handles.js';
import type { Space } from '../space.js';

function valuesLeft(space: Space, name: string, x: IntVar | BoolVar): Domain {
  const call = new Call(space, `FD.Reflect.${name}()`);
  const view = call.intOrBool(x);
  return domainOf(call.read(), view);
}

function onlyValue(space: Space, name: string, x: IntVar | BoolVar): number {
  const left = valuesLeft(space, name, x);
  if (sizeOf(left) === 1) return left[0][0];
  throw new NotAssigned(
    `FD.Reflect.${name}(): the variable still has the values ${show(left)}; branch on it, and read it in a solved space`,
  );
}

/** The least value left. */
export function min(space: Space, x: IntVar | BoolVar): number {
  return valuesLeft(space, 'min', x)[0][0];
}

/** The greatest value left. */
export function max(space: Space, x: IntVar | BoolVar): number {
  return valuesLeft(space, 'max', x).at(-1)![1];
}

/** The median of the values left; of two, the lower. */
export function med(space: Space, x: IntVar | BoolVar): number {
  const left = valuesLeft(space, 'med', x);
  return nthValue(left, Math.floor((sizeOf(left) - 1) / 2));
}

/** The one value left. Throws `NotAssigned` if there are more. */
export function value(space: Space, x: IntVar | BoolVar): number {
  return onlyValue(space, 'value', x);
}

/** The truth of a Boolean. Throws `NotAssigned` if it is open. */
export function boolVal(space: Space, b: BoolVar): boolean {
  new Call(space, 'FD.Reflect.boolVal()').bool(b);
  return onlyValue(space, 'boolVal', b) === 1;
}

/** How many values are left. */
export function size(space: Space, x: IntVar | BoolVar): number {
  return sizeOf(valuesLeft(space, 'size', x));
}

/** The values left. */
export function dom(space: Space, x: IntVar | BoolVar): Domain {
  return valuesLeft(space, 'dom', x);
}

/** Whether one value is left. */
export function assigned(space: Space, x: IntVar | BoolVar): boolean {
  return sizeOf(valuesLeft(space, 'assigned', x)) === 1;
}

/** Whether the values left have no gap. */
export function range(space: Space, x: IntVar | BoolVar): boolean {
  return valuesLeft(space, 'range', x).length === 1;
}
