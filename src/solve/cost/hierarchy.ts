import type { Compiled } from '../../compiler/compile.js';
import type { BoolNode, IR } from '../../ir/nodes.js';
import { type Literal, TRUE } from '../../kernel/core/literals.js';
import { isNarrow, memberLiteral } from '../../kernel/variables/set-layout.js';

/** Literals that each imply `parent`. */
export interface Siblings {
  readonly parent: Literal;
  readonly members: readonly Literal[];
  /** At most one member is true. */
  readonly isExclusive: boolean;
  /** Where the parent is true, so is a member. */
  readonly isRequired: boolean;
}

/** The conditions that a model requires, each conjunction taken apart once. */
export const requirementsOf = (ir: IR): BoolNode[] =>
  ir.constraints.flatMap(({ condition }) => (condition.op === 'and' ? condition.args : [condition]));

/**
 * The tree that a product line's constraints spell out, if they do, with children before their parents. Its literals
 * are those of Booleans and of elements of narrow sets, which are the same in every clone.
 */
export function findHierarchy(ir: IR, compiled: Compiled): Siblings[] {
  const { parents, exclusive, required } = readShapes(ir, compiled);
  const key = (parent: Literal, members: readonly Literal[]): string => `${parent} ${[...members].sort()}`;
  const requiredKeys = new Set(required.map(([parent, members]) => key(parent, members)));
  const groupsByParent = new Map<Literal, Siblings[]>();
  const grouped = new Set<Literal>();
  const group = (members: readonly Literal[], isExclusive: boolean): void => {
    const parent = parents.get(members[0]) ?? TRUE;
    const isRequired = requiredKeys.has(key(parent, members));
    const fits = (member: Literal): boolean =>
      !grouped.has(member) && (parents.get(member) ?? TRUE) === parent;
    if (!(isExclusive || isRequired) || !members.every(fits) || new Set(members).size < members.length)
      return;
    for (const member of members) grouped.add(member);
    const siblings = { parent, members, isExclusive, isRequired };
    if (!groupsByParent.get(parent)?.push(siblings)) groupsByParent.set(parent, [siblings]);
  };
  for (const members of exclusive) group(members, true);
  for (const [, members] of required) if (members.length > 1) group(members, false);
  for (const pair of parents) for (const literal of pair) group([literal], true);

  const topDown = [...(groupsByParent.get(TRUE) ?? [])];
  for (const { members } of topDown) {
    for (const member of members) for (const below of groupsByParent.get(member) ?? []) topDown.push(below);
  }
  return topDown.reverse();
}

function readShapes(ir: IR, { k, declarations }: Compiled) {
  const atomOf = (node: BoolNode): Literal | undefined => {
    if (node.op === 'boolVar') return declarations.idOf(node);
    if (node.op !== 'member') return undefined;
    const [element, set] = node.args;
    if (set.op !== 'setVar' || !isNarrowSet(declarations.idOf(set))) return undefined;
    if (element.op !== 'name' && element.op !== 'int') return undefined;
    const code = declarations.codeOf(element.op === 'int' ? element.value : element.name);
    return memberLiteral(k, declarations.idOf(set), code);
  };
  const narrow: boolean[] = [];
  const isNarrowSet = (set: number): boolean => (narrow[set] ??= isNarrow(k, set));
  const atomsOf = (nodes: readonly (BoolNode | undefined)[]): Literal[] | undefined => {
    const atoms = nodes.map((node) => node && atomOf(node));
    return atoms.length === 0 || atoms.includes(undefined) ? undefined : (atoms as Literal[]);
  };

  const parents = new Map<Literal, Literal>();
  /** Some ancestor of each literal that has a parent; the jumps are shortened as they are followed. */
  const ancestors = new Map<Literal, Literal>();
  const topOf = (literal: Literal): Literal => {
    let top = literal;
    for (let above; (above = ancestors.get(top)) !== undefined; top = above) {
      ancestors.set(top, ancestors.get(above) ?? above);
    }
    return top;
  };
  const exclusive: Literal[][] = [];
  const required: [parent: Literal, members: Literal[]][] = [];
  for (const node of requirementsOf(ir)) {
    if (
      node.op === 'le' &&
      node.args[0].op === 'sum' &&
      node.args[1].op === 'int' &&
      node.args[1].value === 1
    ) {
      const members = atomsOf(
        node.args[0].args.map((term) => (term.op === 'toInt' ? term.args[0] : undefined)),
      );
      if (members) exclusive.push(members);
    }
    if (node.op !== 'implies' && node.op !== 'or') continue;
    const [from, then] = node.op === 'implies' ? [atomOf(node.args[0]), node.args[1]] : [TRUE, node];
    const members = atomsOf(then.op === 'or' ? then.args : [then]);
    if (from === undefined || !members) continue;
    required.push([from, members]);
    if (from === TRUE || members.length > 1 || parents.has(from) || topOf(members[0]) === from) continue;
    parents.set(from, members[0]);
    ancestors.set(from, members[0]);
  }
  return { parents, exclusive, required };
}
