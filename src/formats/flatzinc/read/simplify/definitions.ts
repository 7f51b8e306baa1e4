import type { BoolNode, Node } from '../../../../ir/nodes.js';
import { argumentsOf } from '../../../../ir/structure.js';

/** An equation that gives a variable its value. */
export interface Definition {
  readonly variable: Node;
  readonly value: Node;
  readonly equation: BoolNode;
}

/** Calls `visit` for each occurrence of a variable. What one constraint states is shallow, so this may recurse. */
export function forEachVariable(node: Node, visit: (variable: Node) => void): void {
  if (node.op.endsWith('Var')) visit(node);
  else for (const arg of argumentsOf(node)) forEachVariable(arg, visit);
}

/** At most one definition for each candidate, each listed after those that it depends on. */
export function findDefinitions(
  conditions: readonly BoolNode[],
  isCandidate: (node: Node) => boolean,
): Definition[] {
  const definitions = new Map<Node, Definition>();
  for (const equation of conditions) {
    if (equation.op !== 'eq' && equation.op !== 'iff' && equation.op !== 'setEq') continue;
    const side = equation.args.findIndex((arg, i) => {
      const rival = definitions.get(arg);
      return isCandidate(arg) && (!rival || (isLoose(rival.value) && !isLoose(equation.args[1 - i])));
    });
    if (side < 0) continue;
    const variable = equation.args[side];
    definitions.set(variable, { variable, value: equation.args[1 - side], equation });
  }
  return inDependencyOrder(definitions);
}

/** A sum or a plain equality could be solved for any of its variables, so it yields to a true function. */
function isLoose(value: Node): boolean {
  return value.op === 'sum' || !('args' in value);
}

/** A depth-first walk without recursion. A definition that turns out to depend on itself is dropped. */
function inDependencyOrder(definitions: Map<Node, Definition>): Definition[] {
  const ordered: Definition[] = [];
  const open = new Set<Node>();
  const pending = [...definitions.keys()].reverse();
  while (pending.length) {
    const variable = pending[pending.length - 1];
    const definition = definitions.get(variable);
    if (definition && !open.has(variable)) {
      open.add(variable);
      forEachVariable(definition.value, (needed) => {
        if (open.has(needed)) definitions.delete(needed);
        else if (definitions.has(needed)) pending.push(needed);
      });
    } else {
      pending.pop();
      open.delete(variable);
      if (definition) ordered.push(definition);
      definitions.delete(variable);
    }
  }
  return ordered;
}
