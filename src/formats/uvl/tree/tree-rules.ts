import type { BoolNode, Constraint, IntNode } from '../../../ir/nodes.js';
import type { Feature, FeatureGroup } from '../feature-types.js';
import { int } from '../../nodes.js';
import type { Selections } from '../selections.js';

/** How many features of a group its labels name. */
const MAX_NAMED = 5;

/** A name as labels show it. */
export const quote = (name: string): string =>
  /^\w+$/.test(name) || /^[\p{L}\p{N}_]+$/u.test(name) ? name : `"${name}"`;

function listOf(parts: readonly string[]): string {
  const named = parts.slice(0, MAX_NAMED).join(', ');
  return parts.length > MAX_NAMED ? `${named} and ${parts.length - MAX_NAMED} more` : named;
}

/** The relations of the tree, each a rule of its own so that an explanation cites no more than it needs. */
export function treeRules(features: Iterable<Feature>, selections: Selections): Constraint[] {
  const rules: Constraint[] = [];
  const add = (label: string, condition: BoolNode): unknown => rules.push({ condition, label });
  for (const { name, parent, groups, cardinality } of features) {
    if (groups.length === 0 && parent !== undefined) continue;
    const selected = selections.of(name);
    const shown = quote(name);
    const isPartOf = ` is part of ${shown}`;
    const alwaysHas = `${shown} always has `;
    if (parent === undefined) add(`${shown} is the root`, selected);
    for (const group of groups) {
      const { kind, min, max } = group;
      const members = group.features.map((child) => selections.of(child.name));
      const parts = group.features.map((child) => quote(child.name));
      parts.forEach((part, i) => {
        add(part + isPartOf, { op: 'implies', args: [members[i], selected] });
        if (kind === 'mandatory') add(alwaysHas + part, { op: 'implies', args: [selected, members[i]] });
      });
      if (cardinality) copyRules(shown, selected, group, members, add);
      if (kind === 'mandatory' || kind === 'optional' || cardinality) continue;
      const list = listOf(parts);
      const count = (): IntNode => ({
        op: 'sum',
        args: members.map((member) => ({ op: 'toInt', args: [member] })),
      });
      if (min === 1) {
        add(`${shown} needs one of ${list}`, {
          op: 'implies',
          args: [selected, { op: 'or', args: members }],
        });
      } else if (min > 1) {
        const needed: IntNode = { op: 'times', args: [int(min), { op: 'toInt', args: [selected] }] };
        add(`${shown} needs at least ${min} of ${list}`, { op: 'le', args: [needed, count()] });
      }
      if (max >= members.length) continue;
      const most = max === 1 ? 'only one' : `at most ${max}`;
      add(`${shown} allows ${most} of ${list}`, { op: 'le', args: [count(), int(max)] });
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
