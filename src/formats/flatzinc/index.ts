import type { Model } from '../../builder/model-type.js';
import { irOf, modelFromIR } from '../../builder/model.js';
import type { AnyVariables } from '../../builder/types.js';
import { readFlatZinc } from './read/read-flatzinc.js';
import { writeFlatZinc } from './write/write-flatzinc.js';

/**
 * Reads FlatZinc, as text or as the bytes of a file, into an ordinary model. Output variables keep their names,
 * and output arrays become families. Throws a `ParseError` with line and column for floats, unknown predicates
 * and bad syntax. To give the model a type, pass the type of its variables; like a cast, that is taken on trust.
 *
 * ```ts
 * import { fromFlatZinc } from 'setwise/flatzinc';
 *
 * const m = fromFlatZinc('var set of 1..5: s :: output_var; constraint set_card(s, 2); solve satisfy;');
 * console.log(m.count());
 * // => 10
 * ```
 */
export function fromFlatZinc<V = AnyVariables>(input: string | Uint8Array | ArrayBuffer): Model<V> {
  return modelFromIR(readFlatZinc(input).ir, 'fromFlatZinc()') as never;
}

/**
 * Writes a model as FlatZinc that uses only standard built-ins and has the same solutions, each once. Every
 * variable is an output. Named elements become integers, which comments at the top explain. Throws a
 * `LimitError` if the file would need an integer beyond 32 bits, or would be too long.
 *
 * ```ts
 * import { model } from 'setwise';
 * import { toFlatZinc } from 'setwise/flatzinc';
 *
 * console.log(toFlatZinc(model().int('n').within([[1, 9]]).maximize(({ n }) => n)).trim());
 * // => var 1..9: n :: output_var;
 * // => solve maximize n;
 * ```
 */
export function toFlatZinc(model: Model): string {
  return writeFlatZinc(irOf(model, 'toFlatZinc()'));
}
