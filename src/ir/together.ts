import type { IntNode, Node, SetNode } from './nodes.js';

/** One of the sets holds both elements. */
export interface Together {
  readonly sets: readonly SetNode[];
  readonly elements: readonly [IntNode, IntNode];
}

function isSameElement(a: IntNode, b: IntNode): boolean {
  if (a.op === 'int' && b.op === 'int') return a.value === b.value;
  if (a.op === 'name' && b.op === 'name') return a.name === b.name;
  return a === b;
}

/** The arguments of `together`, if the node is what it builds: `(a in s and b in s) or (a in t and b in t) or …`. */
export function asTogether(node: Node): Together | undefined {
  if (node.op !== 'or') return undefined;
  const sets: SetNode[] = [];
  let elements: [IntNode, IntNode] | undefined;
  for (const both of node.args) {
    if (both.op !== 'and' || both.args.length !== 2) return undefined;
    const [first, second] = both.args;
    if (first.op !== 'member' || second.op !== 'member' || first.args[1] !== second.args[1]) return undefined;
    elements ??= [first.args[0], second.args[0]];
    if (!isSameElement(elements[0], first.args[0]) || !isSameElement(elements[1], second.args[0]))
      return undefined;
    sets.push(first.args[1]);
  }
  return elements && { sets, elements };
}
