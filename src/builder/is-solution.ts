import { satisfies } from '../ir/satisfies.js';
import type { Model } from './model-type.js';
import { irOf } from './model.js';
import type { Complete } from './name-types.js';
import type { Assignment } from './types.js';

/**
 * Whether these values meet every declaration and constraint of a model. It does not use the solver.
 *
 * ```ts
 * import { isSolution, model } from 'setwise';
 *
 * const m = model().set('x').within([[1, 5]]).card(2);
 * console.log(isSolution(m, { x: [1, 4] }), isSolution(m, { x: [1] }));
 * // => true false
 * ```
 */
export function isSolution<V, P, O>(
  model: Model<V, string, P, O> & Complete<P>,
  values: NoInfer<Assignment<V>>,
): boolean {
  return satisfies(irOf(model, 'isSolution()'), values);
}
