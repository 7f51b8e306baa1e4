import { isVariable } from '../ir/analysis/members.js';
import type { BoolNode, IR, Node, Reference, Variable } from '../ir/nodes.js';
import { fold } from '../ir/structure.js';
import type { Member, Part } from './parts.js';

/** A part as a model of its own, for a search to list. */
export interface PartModel {
  readonly ir: IR;
  /** The names of the members that are not hidden, unless that is all of them. */
  readonly over: string[] | undefined;
  /** Each member is a single variable there, of this name. */
  readonly names: ReadonlyMap<Member, string>;
}

export function modelOfPart({ model, members, conditions }: Part): PartModel {
  const names = namesOf(members);
  const variables = members.map((member): Variable => {
    const { kind, names: elements } = member.variable;
    const name = names.get(member)!;
    if (kind === 'bool') return { name, kind };
    return elements ? { name, kind, names: elements } : { name, kind, domain: member.domain };
  });
  // A family without members gives every name the code that it has in the whole model.
  const allNames: Variable = { name: '', kind: 'set', shape: [0], names: [...model.codes.keys()] };

  const memo = new Map<Node, Node>();
  const rename = (node: Node, args: Node[]): Node => {
    if (isVariable(node)) return { op: node.op, name: names.get(model.memberOf(node)) } as Node;
    return 'args' in node ? ({ ...node, args } as Node) : node;
  };
  const constraints = conditions.map((condition) => ({
    condition: fold(condition, memo, rename) as BoolNode,
  }));

  const within = (reference: Reference): Reference[] => {
    const picked =
      reference.index === undefined ? model.byName.get(reference.name)! : [model.memberOf(reference)];
    return picked.filter((member) => names.has(member)).map((member) => ({ name: names.get(member)! }));
  };
  const branchings = model.ir.branchings.map((stage) => ({
    ...stage,
    variables: stage.variables.flatMap(within),
  }));

  const shown = members.filter(({ isHidden }) => !isHidden).map((member) => names.get(member)!);
  const ir = { variables: [allNames, ...variables], constraints, branchings };
  return { ir, over: shown.length < members.length ? shown : undefined, names };
}

/** Names that differ, and that still tell the user which variable an error is about. */
function namesOf(members: readonly Member[]): Map<Member, string> {
  const taken = new Set(['']);
  const nameOf = ({ variable, index }: Member): string => {
    let name = variable.shape ? `${variable.name}[${index}]` : variable.name;
    while (taken.has(name)) name += "'";
    taken.add(name);
    return name;
  };
  return new Map(members.map((member) => [member, nameOf(member)]));
}
