import type { IR, Node, Variable } from './nodes.js';

const NO_ARGUMENTS: readonly Node[] = [];

export function argumentsOf(node: Node): readonly Node[] {
  return 'args' in node ? node.args : NO_ARGUMENTS;
}

export function memberCount(variable: Variable): number {
  return (variable.shape ?? []).reduce((product, length) => product * length, 1);
}

/** Finds a variable by its name. */
export type Lookup = (name: string) => Variable | undefined;

/** Of two variables with one name, the later counts. */
export function variableLookup(variables: readonly Variable[]): Lookup {
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  return (name) => byName.get(name);
}

/** Arranges the members of a variable, listed row by row, as its shape says. */
export function shaped<T>(variable: Variable, members: T[]): T | T[] | T[][] {
  if (!variable.shape) return members[0];
  if (variable.shape.length === 1) return members;
  const [rows, columns] = variable.shape;
  return Array.from({ length: rows }, (_, row) => members.slice(row * columns, (row + 1) * columns));
}

/** Numbers the named elements from 1, in the order in which the variables first declare them. */
export function nameCodes(ir: IR): Map<string, number> {
  const codes = new Map<string, number>();
  for (const variable of ir.variables) {
    for (const name of variable.names ?? []) if (!codes.has(name)) codes.set(name, codes.size + 1);
  }
  return codes;
}

/** Computes `combine` for each node after its arguments, once per node in `memo`, without recursion. */
export function fold<T>(root: Node, memo: Map<Node, T>, combine: (node: Node, args: T[]) => T): T {
  const pending = [root];
  while (pending.length) {
    const height = pending.length;
    const node = pending[height - 1];
    if (!memo.has(node)) {
      const args = argumentsOf(node);
      for (let i = args.length; i--;) if (!memo.has(args[i])) pending.push(args[i]);
      if (pending.length > height) continue;
      const results = args.map((arg) => memo.get(arg) as T);
      memo.set(node, combine(node, results));
    }
    pending.pop();
  }
  return memo.get(root) as T;
}
