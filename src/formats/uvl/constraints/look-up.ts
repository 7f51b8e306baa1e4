import { show } from '../../../errors.js';
import type { Attribute } from '../feature-types.js';
import { parseDecimal, type Rational } from '../numbers/rational.js';
import { failAt } from '../syntax/scanner.js';
import type { Declaration, Reference } from '../syntax/syntax-types.js';
import { aliasesIn, type Module } from '../tree/graft.js';

/** A feature, or with `keys` one of its attributes. */
export interface Target {
  readonly feature: Declaration;
  readonly keys: readonly string[];
}

const NO_KEYS: readonly string[] = [];

/** The attribute that some keys lead to, each in the record of the one before. */
export function attributeOf({ feature, keys }: Target): Attribute | undefined {
  let value = feature.attributes as Attribute;
  for (const key of keys) {
    if (typeof value !== 'object' || Array.isArray(value) || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, Attribute>)[key];
  }
  return value;
}

/** A numeric attribute exactly as it was written. */
export const exactValueOf = (target: Target): Rational =>
  parseDecimal(target.feature.longNumerals?.get(target.keys.join('\n')) ?? String(attributeOf(target)));

export const describe = ({ feature, keys }: Target): string =>
  keys.length === 0 ? show(feature.name) : `the ${show(keys.join('.'))} of ${show(feature.name)}`;

/** What a dotted name stands for, or else what is wrong with it. */
export function find(module: Module, path: readonly string[]): Target | (() => string) {
  let problem: (() => string) | undefined;
  if (module.imports.size > 0) {
    let length = 0;
    for (const alias of aliasesIn(path)) {
      length++;
      if (!module.imports.has(alias)) continue;
      const imported = module.imports.get(alias);
      const found = imported
        ? find(imported, path.slice(length))
        : () => `the import ${show(alias)} is not in the tree; add its root there`;
      if (typeof found !== 'function') return found;
      problem = found;
    }
  }
  const feature = module.features.get(path[0]);
  if (!feature) return problem ?? (() => noFeature(path[0], module));
  if (path.length === 1) return { feature, keys: NO_KEYS };
  const target = { feature, keys: path.slice(1) };
  if (attributeOf(target) !== undefined) return target;
  return () => `${show(feature.name)} has no attribute ${show(target.keys.join('.'))}; check its spelling`;
}

export function lookUp(module: Module, reference: Reference): Target {
  const found = find(module, reference.path);
  return typeof found === 'function' ? failAt(reference, found()) : found;
}

function noFeature(name: string, { features, imports, chain }: Module): string {
  const plain = (text: string): string => text.normalize().trim().toLowerCase();
  const wanted = plain(name);
  const owner = [...imports].find(([, imported]) => imported?.features.has(name));
  const similar =
    [...features.keys()].find((other) => plain(other) === wanted) ?? (owner && `${owner[0]}.${name}`);
  const mend =
    similar === undefined ? 'add it to the tree, or check its spelling' : `did you mean ${show(similar)}?`;
  return `there is no feature ${show(name)}${chain.length > 0 ? ` in ${chain.at(-1)}` : ''}; ${mend}`;
}
