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

/** The strings among the values of a variable's attributes, with repeats. They are names too. */
function attributeNames({ attributes = [] }: Variable): string[] {
  const values = attributes.flatMap((attribute) => attribute.values.flatMap(([, value]) => value));
  return values.filter((value) => typeof value === 'string');
}

/** Each name once: those that the variables range over, in the order declared, and then those in attributes. */
export function declaredNames(variables: readonly Variable[]): Set<string> {
  const names = new Set<string>();
  for (const variable of variables) for (const name of variable.names ?? []) names.add(name);
  for (const variable of variables) for (const name of attributeNames(variable)) names.add(name);
  return names;
}

/** Numbers the declared names from 1. */
export function nameCodes(ir: IR): Map<string, number> {
  const codes = new Map<string, number>();
  for (const name of declaredNames(ir.variables)) codes.set(name, codes.size + 1);
  return codes;
}

/** Computes `combine` for each node after its arguments, once per node in `memo`, without recursion. */
export function fold<T>(
  root: Node,
  memo: Map<Node, T>,
  combine: (node: Node, args: T[]) => T,
  childrenOf = argumentsOf,
): T {
  const pending = [root];
  while (pending.length) {
    const height = pending.length;
    const node = pending[height - 1];
    if (!memo.has(node)) {
      const args = childrenOf(node);
      for (let i = args.length; i--;) if (!memo.has(args[i])) pending.push(args[i]);
      if (pending.length > height) continue;
      const results = args.map((arg) => memo.get(arg) as T);
      memo.set(node, combine(node, results));
    }
    pending.pop();
  }
  return memo.get(root) as T;
}

/** Every node of these expressions, once. */
export function nodesOf(roots: readonly Node[]): Node[] {
  const reached = new Set(roots);
  for (const node of reached) for (const arg of argumentsOf(node)) reached.add(arg);
  return [...reached];
}
