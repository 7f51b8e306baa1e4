import type { SetExpr } from '../../builder/expression-types.js';
import type { Model } from '../../builder/model-type.js';
import { modelFromIR } from '../../builder/model.js';
import { Allowance } from './allowance.js';
import { constraintRules } from './constraints/constraint-rules.js';
import { withImpliedBounds } from './constraints/implied-bounds.js';
import { Values } from './constraints/values.js';
import type { Feature } from './feature-types.js';
import { checkOptions, type Contents, type UVLOptions } from './options.js';
import { FEATURES, Selections } from './selections.js';
import { expandTree } from './tree/expand.js';
import { graftImports } from './tree/graft.js';
import { loadFiles } from './tree/load-files.js';
import { planCopies } from './tree/plan-copies.js';
import { treeRules } from './tree/tree-rules.js';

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
  const { load, maxCopies, decimals } = checkOptions(options);
  const allowance = new Allowance();
  const main = loadFiles(input, load, allowance);
  const modules = graftImports(main);
  const hasCopies = planCopies(modules, maxCopies, allowance);

  const selections = new Selections();
  const values = new Values(decimals, selections, allowance);
  const features = expandTree(modules, (name, type) => values.declare(name, type));
  const stated = constraintRules(modules, hasCopies, selections, values, allowance);
  const constraints = values.hasVariables
    ? stated.map((rule) => ({ ...rule, condition: withImpliedBounds(rule.condition, values, features) }))
    : stated;
  const typed = values.finish();
  const ir = {
    variables: [{ name: FEATURES, kind: 'set', names: [...features.keys()] } as const, ...typed.variables],
    constraints: treeRules(features.values(), selections).concat(typed.rules, constraints),
    branchings: [],
  };
  const [root] = features.values();
  const { namespace } = main.syntax;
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
