import type { Model } from '../builder/model-type.js';
import { irOf } from '../builder/model.js';
import { LimitError } from '../errors.js';
import { refuse } from '../ir/expect.js';
import { irToJSON, type ModelJSON } from '../ir/json.js';
import { divide, restrict } from './divide.js';

const MAX_PARTS = 10_000;

/**
 * Cuts a model into `n` independent models that together hold each of its solutions once. They are plain JSON for
 * `fromJSON`, so they can go on any job queue. There are fewer, but at least one, if propagation leaves too little
 * to cut.
 *
 * ```ts
 * import { fromJSON, model } from 'setwise';
 * import { split } from 'setwise/parallel';
 *
 * const parts = split(model().set('x').within([[1, 10]]), 4);
 * console.log(parts.map((part) => fromJSON(part).count()).join(' + '));
 * // => 256 + 256 + 256 + 256
 * ```
 */
export function split(model: Model<unknown>, n: number): ModelJSON[] {
  const where = 'split()';
  const ir = irOf(model, where);
  if (!Number.isInteger(n) || n < 1) refuse(where, 'a number of parts (an integer, at least 1)', n);
  if (n > MAX_PARTS) {
    throw new LimitError(
      `${where}: ${n} parts are past the limit of ${MAX_PARTS}; split the parts again instead`,
    );
  }
  const parts = divide(ir, n);
  return parts.length === 0
    ? [irToJSON(ir)]
    : parts.map(({ conditions }) => irToJSON(restrict(ir, conditions)));
}
