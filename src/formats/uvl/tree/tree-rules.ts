import type { BoolNode, Constraint, IntNode } from '../../../ir/nodes.js';
import type { Feature, FeatureGroup } from '../feature-types.js';
import { int } from '../nodes.js';
import type { Selections } from '../selections.js';

/** How many features of a group its labels name. */
const MAX_NAMED = 5;

/** A name as labels show it. */
export const quote = (name: string): string => (/^[\p{L}\p{N}_]+$/u.test(name) ? name : `"${name}"`);

function listOf({ features }: FeatureGroup): string {
  const named = features.slice(0, MAX_NAMED).map(({ name }) => quote(name));
  return named.join(', ') + (features.length > MAX_NAMED ? ` and ${features.length - MAX_NAMED} more` : '');
}

/** The relations of the tree, each a rule of its own so that an explanation cites no more than it needs. */
export function treeRules(features: Iterable<Feature>, selections: Selections): Constraint[] {
  const rules: Constraint[] = [];
  const add = (label: string, condition: BoolNode): unknown => rules.push({ condition, label });
  for (const { name, parent, groups, cardinality } of features) {
    if (groups.length === 0 && parent !== undefined) continue;
    const selected = selections.of(name);
    const shown = quote(name);
    if (parent === undefined) add(`${shown} is the root`, selected);
    for (const group of groups) {
      const { kind, min, max } = group;
      const members = group.features.map((child) => selections.of(child.name));
      group.features.forEach((child, i) => {
        const part = quote(child.name);
        add(`${part} is part of ${shown}`, { op: 'implies', args: [members[i], selected] });
        if (kind === 'mandatory')
          add(`${shown} always has ${part}`, { op: 'implies', args: [selected, members[i]] });
      });
      if (cardinality) copyRules(shown, selected, group, members, add);
      if (kind === 'mandatory' || cardinality) continue;
      const count = (): IntNode => ({
        op: 'sum',
        args: members.map((member) => ({ op: 'toInt', args: [member] })),
      });
      if (min === 1) {
        add(`${shown} needs one of ${listOf(group)}`, {
          op: 'implies',
          args: [selected, { op: 'or', args: members }],
        });
      } else if (min > 1) {
        const needed: IntNode = { op: 'times', args: [int(min), { op: 'toInt', args: [selected] }] };
        add(`${shown} needs at least ${min} of ${listOf(group)}`, { op: 'le', args: [needed, count()] });
      }
      if (max >= members.length) continue;
      const most = max === 1 ? 'only one' : `at most ${max}`;
      add(`${shown} allows ${most} of ${listOf(group)}`, { op: 'le', args: [count(), int(max)] });
    }
  }
  return rules;
}

/** Copies are taken from the first on, so that a number of them is one selection and not many. */
function copyRules(
  shown: string,
  selected: BoolNode,
  { min, max, features }: FeatureGroup,
  copies: readonly BoolNode[],
  add: (label: string, condition: BoolNode) => unknown,
): void {
  if (max === 0) add(`${shown} allows no copies`, { op: 'not', args: [selected] });
  const least = min === 1 ? 'one copy' : `${min} copies`;
  add(`${shown} needs at least ${least}`, { op: 'implies', args: [selected, copies[min - 1]] });
  for (let i = 1; i < copies.length; i++) {
    const label = `${quote(features[i].name)} comes after ${quote(features[i - 1].name)}`;
    add(label, { op: 'implies', args: [copies[i], copies[i - 1]] });
  }
}
