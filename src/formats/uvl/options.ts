import { expectCount, expectFields, refuse } from '../../ir/expect.js';

/** The contents of a file. */
export type Contents = string | Uint8Array | ArrayBuffer;

/**
 * What a UVL file leaves open.
 *
 * ```ts
 * import { fromUVL, type UVLOptions } from 'setwise/uvl';
 *
 * const options: UVLOptions = { maxCopies: 4 };
 * console.log(fromUVL('features\n  Shelf cardinality [2..*]', options).count());
 * // => 3
 * ```
 */
export interface UVLOptions {
  /**
   * Gives the text or bytes of an imported file, or undefined if there is none. The path starts from the folder of
   * the main file, as in `parts/Size.uvl`, and never leaves it.
   */
  readonly load?: ((path: string) => Contents | undefined) | undefined;
  /** Stands for `*` in a feature cardinality. */
  readonly maxCopies?: number | undefined;
  /** The decimal places of `Real` features, from 0 to 9. With 2, a variable holds 1.5 as 150. */
  readonly decimals?: number | undefined;
}

/** With more places, an integer variable could not hold 1. */
const MAX_DECIMALS = 9;

export function checkOptions(options: unknown): UVLOptions {
  // In `texts.map(fromUVL)` the second argument is an index.
  if (options === undefined || typeof options === 'number') return {};
  const where = 'UVL options';
  const { load, maxCopies, decimals } = expectFields(options, where, ['load', 'maxCopies', 'decimals']);
  if (load !== undefined && typeof load !== 'function') refuse(where, 'load (a function of a path)', load);
  if (maxCopies !== undefined) expectCount(maxCopies, where, 'maxCopies');
  if (decimals !== undefined && expectCount(decimals, where, 'decimals') > MAX_DECIMALS) {
    refuse(where, `decimals from 0 to ${MAX_DECIMALS}`, decimals);
  }
  return options as UVLOptions;
}
