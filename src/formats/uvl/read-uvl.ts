import type { SetExpr } from '../../builder/expression-types.js';
import type { Model } from '../../builder/model-type.js';
import { modelFromIR } from '../../builder/model.js';
import { show } from '../../errors.js';
import type { Constraint } from '../../ir/nodes.js';
import { decodeText } from '../decode-text.js';
import type { Feature } from './feature-types.js';
import { readConstraint } from './read-constraint.js';
import { readTree } from './read-tree.js';
import { References } from './references.js';
import { failAt, Scanner, Token } from './scanner.js';
import { treeRules } from './tree-rules.js';

/** All that a UVL file holds. */
export interface FeatureModel {
  /** The model, as {@link fromUVL} gives it. */
  readonly model: Model<{ features: SetExpr<string> }, never>;
  readonly namespace: string | undefined;
  readonly root: Feature;
  /** Every feature by name, in the order of the file. */
  readonly features: ReadonlyMap<string, Feature>;
}

const SECTIONS = ['namespace', 'include', 'imports', 'features', 'constraints'];
const LANGUAGE_LEVEL =
  /^(Boolean|Arithmetic|Type)(\.(\*|(group|feature)-cardinality|aggregate-function|string-constraints))?$/;

/**
 * Reads a file in the Universal Variability Language, given as text or bytes: its model, and its tree with the
 * attributes. What it cannot read, or does not support, is a `ParseError` that names the line.
 *
 * ```ts
 * import { readUVL } from 'setwise/uvl';
 *
 * const { root, features } = readUVL('features\n  Bike\n    optional\n      Bell {price 12}');
 * console.log(root.groups[0]?.kind, features.get('Bell')?.attributes['price']);
 * // => optional 12
 * ```
 */
export function readUVL(input: string | Uint8Array | ArrayBuffer): FeatureModel {
  const scanner = new Scanner(decodeText(input));
  const references = new References();
  const constraints: Constraint[] = [];
  const addConstraint = (): unknown => constraints.push(readConstraint(scanner, references));
  const seen = new Set<string>();
  let namespace: string | undefined;
  let features = new Map<string, Feature>();

  // A file may be indented as a whole, as it is in a template literal.
  const margin = scanner.indent.length;
  const hasLine = (): boolean =>
    !scanner.is(Token.FileEnd) && !(scanner.indent.length <= margin && SECTIONS.includes(scanner.text));
  while (!scanner.is(Token.FileEnd)) {
    const { text: section, place } = scanner;
    if (!SECTIONS.includes(section)) scanner.unexpected('"features"', 'is this a UVL file?');
    if (seen.has(section)) scanner.fail(`a file has one ${section} section; merge the two`);
    seen.add(section);
    scanner.next();
    if (section === 'namespace') {
      const parts = [];
      do parts.push(scanner.name('the name of the namespace'));
      while (scanner.take('.'));
      namespace = parts.join('.');
    }
    scanner.endLine();
    if (section === 'features') features = readTree(scanner, hasLine, addConstraint);
    else if (section === 'include') while (hasLine()) readLanguageLevel(scanner);
    else if (section === 'imports' && hasLine()) {
      failAt(place, 'imports are not supported; copy the imported features into this file');
    } else if (section === 'constraints') {
      while (hasLine()) {
        addConstraint();
        scanner.endLine('join conditions with &, |, => or <=>, and put a name with spaces in double quotes');
      }
    }
  }
  const [root] = features.values();
  if (!root) scanner.fail('the file has no features; list them, indented, under a line "features"');
  references.resolve(root, features, scanner);
  const ir = {
    variables: [{ name: 'features', kind: 'set', names: [...features.keys()] } as const],
    constraints: treeRules(features.values(), references).concat(constraints),
    branchings: [],
  };
  return Object.freeze({ model: modelFromIR(ir, 'the UVL file') as never, namespace, root, features });
}

/** A level only announces what the file may use; what it does use is checked where it stands. */
function readLanguageLevel(scanner: Scanner): void {
  const { place } = scanner;
  let level = '';
  for (; !scanner.is(Token.LineEnd); scanner.next()) level += scanner.text;
  if (!LANGUAGE_LEVEL.test(level)) failAt(place, `${show(level)} is no language level, such as Boolean.*`);
  scanner.endLine();
}

/**
 * The model of a file in the Universal Variability Language, given as text or bytes. Its set `features` holds the
 * selected features. {@link readUVL} also gives the tree and the attributes.
 *
 * ```ts
 * import { fromUVL } from 'setwise/uvl';
 *
 * console.log(fromUVL('features\n  Bike\n    or\n      Bell\n      Horn').count());
 * // => 3
 * ```
 */
export function fromUVL(input: string | Uint8Array | ArrayBuffer): FeatureModel['model'] {
  return readUVL(input).model;
}
