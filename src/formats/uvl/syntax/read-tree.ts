import { show } from '../../../errors.js';
import { checkFeatureCount } from '../allowance.js';
import type { FeatureGroup } from '../feature-types.js';
import { type Indented, NO_PARENT, parentsOf } from './nesting.js';
import { readAttributes } from './read-attributes.js';
import { failAt, type Scanner, Token } from './scanner.js';
import type { Cardinality, Declaration, DeclaredGroup } from './syntax-types.js';

type FeatureLine = Indented & Declaration & { readonly isGroup: false };
type GroupLine = Indented & DeclaredGroup & { readonly isGroup: true };

const GROUP_KEYWORDS = new Map<string, Cardinality>([
  ['mandatory', { min: Infinity, max: Infinity }],
  ['optional', { min: 0, max: Infinity }],
  ['or', { min: 1, max: Infinity }],
  ['alternative', { min: 1, max: 1 }],
]);
const TYPES = ['Boolean', 'Integer', 'Real', 'String'];
const NO_SCOPES: readonly Declaration[] = [];
const NO_ATTRIBUTES = { attributes: Object.freeze({}), longNumerals: undefined };

/** Reads the lines under `features`, and returns the features by name, in the order of the file. */
export function readTree(
  scanner: Scanner,
  hasLine: () => boolean,
  readConstraint: () => void,
): Map<string, Declaration> {
  const lines: (FeatureLine | GroupLine)[] = [];
  const features = new Map<string, Declaration>();
  while (hasLine()) {
    if (scanner.text === '[' || GROUP_KEYWORDS.has(scanner.text)) {
      lines.push(readGroup(scanner));
      scanner.endLine('the features of a group go on lines of their own');
      continue;
    }
    const feature = readFeature(scanner, readConstraint);
    scanner.endLine('a name with spaces or signs needs double quotes');
    if (features.size === features.set(feature.name, feature).size) {
      const first = lines.find((other) => !other.isGroup && other.name === feature.name)!;
      failAt(feature, `${show(feature.name)} is already a feature, on line ${first.line}; rename one`);
    }
    checkFeatureCount(features.size, feature.line);

    lines.push(feature);
  }
  link(lines, parentsOf(lines));
  return features;
}

function readFeature(scanner: Scanner, readConstraint: () => void): FeatureLine {
  const { line, column, indent, text: first } = scanner;
  let path = scanner.path('the name of a feature');
  let type: Declaration['type'];
  if (TYPES.includes(first) && path.length === 1 && scanner.isName) {
    if (first !== 'Boolean') type = first as Declaration['type'];
    path = scanner.path('the name of a feature');
  }
  const cardinality = scanner.take('cardinality') ? readCardinality(scanner) : undefined;
  const { attributes, longNumerals } =
    scanner.text === '{' ? readAttributes(scanner, readConstraint) : NO_ATTRIBUTES;
  const isGraft = path.length > 1;
  return {
    line,
    column,
    indent,
    isGroup: false,
    name: isGraft ? path.join('.') : path[0],
    graft: isGraft ? path : undefined,
    type,
    cardinality,
    attributes,
    longNumerals,
    groups: [],
    scopes: NO_SCOPES,
  };
}

function readGroup(scanner: Scanner): GroupLine {
  const { line, column, indent, text } = scanner;
  const kind = text === '[' ? 'cardinality' : (text as FeatureGroup['kind']);
  const { min, max } = kind === 'cardinality' ? readCardinality(scanner) : GROUP_KEYWORDS.get(kind)!;
  if (kind !== 'cardinality') scanner.next();
  return { line, column, indent, isGroup: true, kind, min, max, features: [] };
}

function readCardinality(scanner: Scanner): Cardinality {
  const { place } = scanner;
  const readCount = (): number => {
    const count = Number(scanner.text);
    if (!scanner.is(Token.Number) || !/^\d{1,9}$/.test(scanner.text))
      scanner.unexpected('a count, as in [1..2]');
    scanner.next();
    return count;
  };
  scanner.expect('[');
  const min = readCount();
  const max = !scanner.take('..') ? min : scanner.take('*') ? Infinity : readCount();
  scanner.expect(']');
  if (min > max) failAt(place, `the cardinality [${min}..${max}] is reversed; write [${max}..${min}]`);
  return { min, max };
}

function link(lines: readonly (FeatureLine | GroupLine)[], parents: readonly number[]): void {
  lines.forEach((line, index) => {
    const above = parents[index];
    if (line.isGroup) (lines[above] as FeatureLine).groups.push(line);
    else if (above !== NO_PARENT) (lines[above] as GroupLine).features.push(line);
  });
}
