import { show } from '../../../errors.js';
import { type Allowance, checkFeatureCount, checkNameLength, tokensOf } from '../allowance.js';
import { failAt } from '../syntax/scanner.js';
import type { Cardinality, Declaration } from '../syntax/syntax-types.js';
import { copiesOf, countBindings, subtreeOf } from './copies.js';
import { atFeature, type Module } from './graft.js';

/**
 * Settles each `*` and each feature's `scopes`, and refuses a tree that would be too large before it is made.
 * Tells whether there are any copies.
 */
export function planCopies(
  modules: readonly Module[],
  maxCopies: number | undefined,
  allowance: Allowance,
): boolean {
  if (!modules.some(({ features }) => [...features.values()].some(({ cardinality }) => cardinality)))
    return false;
  const features = subtreeOf(modules[0].root);
  let count = features.length;

  function plan(feature: Declaration): void {
    const above = countBindings(feature.scopes);
    if (feature.cardinality) {
      feature.cardinality = bounded(feature, feature.cardinality, maxCopies);
      feature.scopes = [...feature.scopes, feature];
    }
    const made = above + (feature.cardinality ? above * copiesOf(feature) : 0);
    count += made - 1;
    checkFeatureCount(count, feature.line);
    const longest = feature.name + feature.scopes.map((scope) => `[${copiesOf(scope)}]`).join('');
    checkNameLength(longest, feature.line);
    allowance.spend(made * tokensOf(longest), feature.line);
    for (const group of feature.groups) for (const child of group.features) child.scopes = feature.scopes;
  }

  for (const feature of features) {
    if (feature.cardinality || feature.scopes.length > 0) atFeature(modules, feature, () => plan(feature));
  }
  return true;
}

function bounded(
  feature: Declaration,
  { min, max }: Cardinality,
  maxCopies: number | undefined,
): Cardinality {
  if (max === Infinity && (maxCopies === undefined || maxCopies < min)) {
    const mend =
      maxCopies === undefined
        ? 'give the option maxCopies, or write a number for *'
        : `maxCopies is only ${maxCopies}`;
    failAt(feature, `${show(feature.name)} has the cardinality [${min}..*]; ${mend}`);
  }
  return Object.freeze({ min, max: max === Infinity ? maxCopies! : max });
}
