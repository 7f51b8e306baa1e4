import { LimitError, show } from '../../errors.js';
import type { Feature, FeatureGroup } from './feature-types.js';
import { type Indented, NO_PARENT, parentsOf } from './nesting.js';
import { readAttributes } from './read-attributes.js';
import { failAt, type Scanner, Token } from './scanner.js';

type Draft<T> = { -readonly [K in keyof T]: T[K] extends readonly (infer Item)[] ? Item[] : T[K] };
type FeatureLine = Indented & { readonly isGroup: false; readonly feature: Draft<Feature> };
type GroupLine = Indented & { readonly isGroup: true; readonly group: Draft<FeatureGroup> };

const MAX_FEATURES = 500_000;
const GROUP_KEYWORDS = ['mandatory', 'optional', 'or', 'alternative'];
const TYPES = ['Boolean', 'Integer', 'Real', 'String'];
const NO_ATTRIBUTES = Object.freeze({});

/** Reads the lines under `features`, and returns the features by name, in the order of the file. */
export function readTree(
  scanner: Scanner,
  hasLine: () => boolean,
  readConstraint: () => void,
): Map<string, Feature> {
  const lines: (FeatureLine | GroupLine)[] = [];
  const features = new Map<string, Feature>();
  while (hasLine()) {
    const { line, column, indent } = scanner;
    if (scanner.text === '[' || GROUP_KEYWORDS.includes(scanner.text)) {
      lines.push({ line, column, indent, isGroup: true, group: readGroup(scanner) });
      scanner.endLine('the features of a group go on lines of their own');
      continue;
    }
    const feature = readFeature(scanner, readConstraint);
    scanner.endLine('a name with spaces or signs needs double quotes');
    if (features.has(feature.name)) {
      const first = lines.find((other) => !other.isGroup && other.feature.name === feature.name)!;
      failAt(
        { line, column },
        `${show(feature.name)} is already a feature, on line ${first.line}; rename one`,
      );
    }
    if (features.set(feature.name, feature).size > MAX_FEATURES) {
      throw new LimitError(`line ${line}: a UVL file may hold ${MAX_FEATURES} features; split the model up`);
    }
    lines.push({ line, column, indent, isGroup: false, feature });
  }
  link(lines, parentsOf(lines));
  return features;
}

function readFeature(scanner: Scanner, readConstraint: () => void): Draft<Feature> {
  const { place, text: first } = scanner;
  let name = scanner.name('the name of a feature');
  if (TYPES.includes(first) && scanner.isName) {
    if (first !== 'Boolean')
      failAt(place, `${first} features are not supported; use an attribute or a group`);
    name = scanner.name('the name of a feature');
  }
  if (scanner.text === 'cardinality') scanner.fail('feature cardinalities are not supported; list each copy');
  if (scanner.text === '.')
    scanner.fail('imported features are not supported; a name with a dot needs double quotes');
  const attributes = scanner.text === '{' ? readAttributes(scanner, readConstraint) : NO_ATTRIBUTES;
  return { name, parent: undefined, attributes, groups: [] };
}

/** `Infinity` stands for the number of features in the group, until that is known. */
function readGroup(scanner: Scanner): Draft<FeatureGroup> {
  const { place, text } = scanner;
  scanner.next();
  if (text !== '[') {
    const kind = text as FeatureGroup['kind'];
    const min = kind === 'mandatory' ? Infinity : kind === 'optional' ? 0 : 1;
    return { kind, min, max: kind === 'alternative' ? 1 : Infinity, features: [] };
  }
  const readCount = (): number => {
    const count = Number(scanner.text);
    if (!scanner.is(Token.Number) || !/^\d{1,9}$/.test(scanner.text))
      scanner.unexpected('a count, as in [1..2]');
    scanner.next();
    return count;
  };
  const min = readCount();
  const max = !scanner.take('..') ? min : scanner.take('*') ? Infinity : readCount();
  scanner.expect(']');
  if (min > max) failAt(place, `the cardinality [${min}..${max}] is reversed; write [${max}..${min}]`);
  return { kind: 'cardinality', min, max, features: [] };
}

function link(lines: readonly (FeatureLine | GroupLine)[], parents: readonly number[]): void {
  const featureAt = (index: number): Draft<Feature> => (lines[index] as FeatureLine).feature;
  lines.forEach((line, index) => {
    const above = parents[index];
    if (line.isGroup) featureAt(above).groups.push(line.group);
    else if (above !== NO_PARENT) {
      (lines[above] as GroupLine).group.features.push(line.feature);
      line.feature.parent = featureAt(parents[above]).name;
    }
  });
  for (const line of lines) {
    if (!line.isGroup) {
      Object.freeze(Object.freeze(line.feature).groups);
      continue;
    }
    const { group } = line;
    if (group.min === Infinity) group.min = group.features.length;
    if (group.max === Infinity) group.max = group.features.length;
    Object.freeze(Object.freeze(group).features);
  }
}
