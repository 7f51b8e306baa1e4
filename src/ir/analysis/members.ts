import type { IR, Node, Reference, Variable } from '../nodes.js';
import { argumentsOf, memberCount } from '../structure.js';

/** A single variable or one member of a family, by its place among all those of a model. */
export type Member = number;

export type VariableNode = Extract<Node, { op: 'setVar' | 'intVar' | 'boolVar' }>;

export const isVariable = (node: Node): node is VariableNode =>
  node.op === 'setVar' || node.op === 'intVar' || node.op === 'boolVar';

/** Numbers the members of all variables from 0, in declared order. */
export class Members {
  /** By member, its declaration. */
  readonly variables: Variable[] = [];
  private readonly firsts = new Map<string, Member>();

  constructor(ir: IR) {
    for (const variable of ir.variables) {
      this.firsts.set(variable.name, this.variables.length);
      for (let left = memberCount(variable); left > 0; left--) this.variables.push(variable);
    }
  }

  get count(): number {
    return this.variables.length;
  }

  of({ name, index = 0 }: Reference): Member {
    return this.firsts.get(name)! + index;
  }

  /** The members that some expressions mention. */
  within(roots: Iterable<Node>): Set<Member> {
    const found = new Set<Member>();
    const nodes = new Set(roots);
    for (const node of nodes) {
      if (isVariable(node)) found.add(this.of(node));
      for (const argument of argumentsOf(node)) nodes.add(argument);
    }
    return found;
  }
}
