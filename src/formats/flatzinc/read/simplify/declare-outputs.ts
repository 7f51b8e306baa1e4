import { type Domain, unite } from '../../../../domain/ranges.js';
import type { Node, Variable } from '../../../../ir/nodes.js';
import { coarse, leafBounds } from '../bounds.js';
import { addCondition, equality, type Output, type Program } from '../program.js';
import { restrict } from '../restrict.js';
import { isWide } from './wide-domains.js';

/**
 * Declares each output under its own name, an array as a family. A FlatZinc variable becomes the first
 * member that shows it, noted in `replacements`; constants and repeats are tied to their members by equations.
 */
export function declareOutputs(program: Program, replacements: Map<Node, Node>): Variable[] {
  return program.outputs.map((output) => {
    const { name, kind, members, indexSets } = output;
    const shared = kind === 'bool' ? undefined : sharedDomain(program, members);
    const unbounded = isWide({ kind, domain: shared });
    const domain = unbounded ? undefined : shared;
    members.forEach((member, index) => {
      const node = { op: `${kind}Var`, name, ...(indexSets && { index }) } as Node;
      const declared = program.declared.get(member);
      if (!declared || replacements.has(member)) {
        addCondition(program, equality(kind, node, member));
        return;
      }
      replacements.set(member, node);
      if (declared.domain === domain) return;
      for (const condition of restrict(kind, node, declared.domain, domain)) addCondition(program, condition);
    });
    return {
      name,
      kind,
      ...(indexSets && { shape: shapeOf(output) }),
      ...(domain && { domain }),
      ...(unbounded && { unbounded }),
    };
  });
}

function shapeOf({ members, indexSets = [] }: Output): number[] {
  if (indexSets.length !== 2 || members.length === 0) return [members.length];
  return indexSets.map(([low, high]) => high - low + 1);
}

/** One domain that covers those of all the members, or none if a member has none. */
function sharedDomain(program: Program, members: readonly Node[]): Domain | undefined {
  const declared = members.map((member) => program.declared.get(member));
  if (declared.some((variable) => variable && !variable.domain)) return undefined;
  if (members.length === 1 && declared[0]) return declared[0].domain;
  return coarse(unite(members.map((member) => leafBounds(program, member))));
}
