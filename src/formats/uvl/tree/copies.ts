import type { Declaration } from '../syntax/syntax-types.js';

/** For some features with a cardinality, which of their copies is meant, from 1. */
export type Binding = Map<Declaration, number>;

/** A feature that allows no copy still gets one, never selected, so that constraints have something to name. */
export const copiesOf = ({ cardinality }: Declaration): number => Math.max(cardinality!.max, 1);

export const countBindings = (scopes: readonly Declaration[]): number =>
  scopes.reduce((count, scope) => count * copiesOf(scope), 1);

/** The features with a cardinality strictly above this one. */
export const scopesAbove = ({ scopes, cardinality }: Declaration): readonly Declaration[] =>
  cardinality ? scopes.slice(0, -1) : scopes;

/** The name of a feature within the bound copies of `scopes`, such as `Drawer[2][1]`. */
export function nameIn(feature: Declaration, binding: Binding, scopes = feature.scopes): string {
  let { name } = feature;
  for (const scope of scopes) name += `[${binding.get(scope)}]`;
  return name;
}

/** What `make` gives as `binding` goes through each combination of the copies of `scopes`. */
export function mapBindings<T>(scopes: readonly Declaration[], binding: Binding, make: () => T): T[] {
  return Array.from({ length: countBindings(scopes) }, (_, index) => {
    for (let i = scopes.length - 1, rest = index; i >= 0; i--) {
      binding.set(scopes[i], (rest % copiesOf(scopes[i])) + 1);
      rest = Math.floor(rest / copiesOf(scopes[i]));
    }
    return make();
  });
}

/** A feature and all below it. */
export function subtreeOf(top: Declaration): Declaration[] {
  const found = [top];
  for (const { groups } of found)
    for (const group of groups) for (const child of group.features) found.push(child);
  return found;
}
