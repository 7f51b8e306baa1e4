import type { SetExpr } from '../../builder/expression-types.js';
import type { Model } from '../../builder/model-type.js';
import { modelFromIR } from '../../builder/model.js';
import type { Feature } from './feature-types.js';
import { checkOptions, type Contents, type UVLOptions } from './options.js';
import { translate } from './translate.js';

/**
 * All that a UVL file holds.
 *
 * @typeParam V - the variables of its typed features, if the program knows them; like a cast, taken on trust
 */
export interface FeatureModel<V = unknown> {
  /** The model, as {@link fromUVL} gives it. */
  readonly model: Model<{ features: SetExpr<string> } & V, never>;
  readonly namespace: string | undefined;
  readonly root: Feature;
  /** Every feature by name, with copies and imported ones, each before its children and in the order of the file. */
  readonly features: ReadonlyMap<string, Feature>;
}

/**
 * Reads a file in the Universal Variability Language, given as text or bytes: its model, and its tree with the
 * attributes. What it cannot read is a `ParseError` that names the line.
 *
 * ```ts
 * import { readUVL } from 'setwise/uvl';
 *
 * const { root, features } = readUVL('features\n  Bike\n    optional\n      Bell {price 12.50}');
 * console.log(root.groups[0]?.kind, features.get('Bell')?.attributes['price']);
 * // => optional 12.5
 * ```
 */
export function readUVL<V = unknown>(input: Contents, options?: UVLOptions): FeatureModel<V>;
/** Reads a UVL file that needs no options, as in `texts.map(readUVL)`. */
export function readUVL(input: Contents): FeatureModel;
export function readUVL(input: Contents, options?: UVLOptions): FeatureModel {
  const { ir, namespace, features } = translate(input, checkOptions(options));
  const [root] = features.values();

  return Object.freeze({ model: modelFromIR(ir, 'the UVL file') as never, namespace, root, features });
}

/**
 * The model of a file in the Universal Variability Language, given as text or bytes. Its set `features` holds the
 * selected features, and each typed feature is a variable. {@link readUVL} also gives the tree and the attributes.
 *
 * ```ts
 * import { fromUVL } from 'setwise/uvl';
 *
 * console.log(fromUVL('features\n  Bike\n    or\n      Bell\n      Horn').count());
 * // => 3
 * ```
 */
export function fromUVL<V = unknown>(input: Contents, options?: UVLOptions): FeatureModel<V>['model'];
/** The model of a UVL file that needs no options, as in `texts.map(fromUVL)`. */
export function fromUVL(input: Contents): FeatureModel['model'];
export function fromUVL(input: Contents, options?: UVLOptions): FeatureModel['model'] {
  return readUVL(input, options).model;
}
