import type { IR, Node } from './nodes.js';

/** The condition of each constraint, then the objective if there is one. */
export function rootsOf({ constraints, objective }: IR): Node[] {
  const roots: Node[] = constraints.map((constraint) => constraint.condition);
  if (objective) roots.push(objective.value);
  return roots;
}
