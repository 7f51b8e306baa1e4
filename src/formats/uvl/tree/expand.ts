import { show } from '../../../errors.js';
import type { Feature, FeatureGroup } from '../feature-types.js';
import { failAt } from '../syntax/scanner.js';
import type { Declaration, DeclaredGroup } from '../syntax/syntax-types.js';
import { copiesOf } from './copies.js';
import { atFeature, type Module } from './graft.js';

/** A feature that is still to be made. */
interface Pending {
  readonly declaration: Declaration;
  /** The numbers of the copies that it lies in, as in `[2][1]`. */
  readonly suffix: string;
  readonly isCopy: boolean;
  readonly parent: string | undefined;
  /** The features of its group, which it joins. */
  readonly siblings: Feature[];
}

const NO_GROUPS = Object.freeze([]);
const NO_ATTRIBUTES = Object.freeze({});

/**
 * The features of the model by name, each before its children, with the copies written out.
 * `variableOf` names the variable of a typed feature, if it gets one.
 */
export function expandTree(
  modules: readonly Module[],
  variableOf: (name: string, type: Feature['type']) => string | undefined,
): Map<string, Feature> {
  const features = new Map<string, Feature>();
  const lists: Feature[][] = [];
  const stack: Pending[] = [
    { declaration: modules[0].root, suffix: '', isCopy: false, parent: undefined, siblings: [] },
  ];

  function groupOf(
    kind: FeatureGroup['kind'],
    min: number,
    max: number,
  ): FeatureGroup & { features: Feature[] } {
    const members: Feature[] = [];
    lists.push(members);
    return Object.freeze({ kind, min, max, features: members });
  }

  /** Stands for all the copies: it is selected when any is. */
  function holderOfCopies({ declaration, suffix, parent }: Pending, name: string): Feature {
    const cardinality = declaration.cardinality!;
    const group = groupOf('cardinality', Math.max(cardinality.min, 1), cardinality.max);
    for (let copy = copiesOf(declaration); copy >= 1; copy--) {
      stack.push({
        declaration,
        suffix: `${suffix}[${copy}]`,
        isCopy: true,
        parent: name,
        siblings: group.features,
      });
    }
    return { name, parent, attributes: NO_ATTRIBUTES, groups: Object.freeze([group]), cardinality };
  }

  function groupsOf({ declaration, suffix }: Pending, name: string): readonly FeatureGroup[] {
    if (declaration.groups.length === 0) return NO_GROUPS;

    const declared = declaration.groups.some(hasDispensable)
      ? declaration.groups.flatMap(splitGroup)
      : declaration.groups;
    const groups = declared.map(({ kind, min, max, features: { length } }) =>
      groupOf(kind, min === Infinity ? length : min, max === Infinity ? length : max),
    );
    // Backwards, so that they leave the stack in the order of the file.
    for (let i = declared.length - 1; i >= 0; i--) {
      const children = declared[i].features;
      for (let j = children.length - 1; j >= 0; j--) {
        stack.push({
          declaration: children[j],
          suffix,
          isCopy: false,
          parent: name,
          siblings: groups[i].features,
        });
      }
    }
    return Object.freeze(groups);
  }

  function single(pending: Pending, name: string): Feature {
    const { attributes, type } = pending.declaration;
    const feature = { name, parent: pending.parent, attributes, groups: groupsOf(pending, name) };
    if (!type) return feature;
    const variable = variableOf(name, type);
    return variable === undefined ? { ...feature, type } : { ...feature, type, variable };
  }

  for (let next; (next = stack.pop());) {
    const { declaration, suffix, isCopy, siblings } = next;
    const name = declaration.name + suffix;
    const feature = declaration.cardinality && !isCopy ? holderOfCopies(next, name) : single(next, name);
    const isRepeated = features.size === features.set(name, Object.freeze(feature)).size;
    if (isRepeated) {
      const message = `${show(name)} is both a feature and the name of a copy or an imported feature; rename one`;
      atFeature(modules, declaration, () => failAt(declaration, message));
    }

    siblings.push(feature);
  }
  lists.forEach(Object.freeze);
  return features;
}

const mayHaveNoCopy = ({ cardinality }: Declaration): boolean => cardinality?.min === 0;
const hasDispensable = ({ kind, features }: DeclaredGroup): boolean =>
  kind === 'mandatory' && features.some(mayHaveNoCopy);

/** A mandatory feature that may have no copies is optional. */
function splitGroup(group: DeclaredGroup): DeclaredGroup[] {
  if (!hasDispensable(group)) return [group];
  const parts: DeclaredGroup[] = [
    { ...group, features: group.features.filter((feature) => !mayHaveNoCopy(feature)) },
    { kind: 'optional', min: 0, max: Infinity, features: group.features.filter(mayHaveNoCopy) },
  ];
  return parts.filter(({ features }) => features.length > 0);
}
