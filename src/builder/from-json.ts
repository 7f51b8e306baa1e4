import { savedData } from '../ir/json-text.js';
import { linkJSON } from '../ir/json.js';
import type { IR } from '../ir/nodes.js';
import type { Model } from './model-type.js';
import { modelFromIR } from './model.js';
import type { AnyVariables } from './types.js';

/**
 * Loads what `toJSON` saved, as data, text or bytes, and validates it. To give the model its type, pass the type of
 * the original, or of its variables; like a cast, that is taken on trust.
 *
 * ```ts
 * import { fromJSON, model } from 'setwise';
 *
 * const original = model().int('n').within([[3, 3]]);
 * const loaded = fromJSON<typeof original>(JSON.stringify(original));
 * console.log(loaded.solve().solution?.n);
 * // => 3
 * ```
 */
export function fromJSON<T = AnyVariables>(data: unknown): T extends Model<unknown> ? T : Model<T> {
  const where = 'fromJSON()';
  return modelFromIR(linkJSON(savedData(data), where) as IR, where) as never;
}
