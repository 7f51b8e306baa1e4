import type { IntNode, Node, Objective } from '../../nodes.js';
import type { Member, Members } from '../members.js';
import type { Operation } from './universes.js';

/**
 * A use of some integers that is the better met the lower their greatest value is, such as "minimise the highest
 * colour". It does not treat values alike. Yet nothing is lost by handing out interchangeable values from the lowest.
 */
export interface Cap {
  readonly members: Set<Member>;
  /** The operations that read the members. Nothing but a root leads to them. */
  readonly nodes: Operation[];
  /** What else those operations read. */
  readonly limit?: IntNode;
}

/** The caps among conditions that must hold and in the objective. `isShared` tells of an operation with several uses. */
export function findCaps(
  conditions: readonly Node[],
  objective: Objective | undefined,
  members: Members,
  isShared: (node: Operation) => boolean,
): Cap[] {
  const caps: Cap[] = [];
  const keepLow = (node: IntNode): void => {
    if (!('args' in node) || isShared(node)) return;
    if (node.op === 'sum') for (const part of node.args) if (part.op === 'maximum') keepLow(part);
    if (node.op !== 'maximum') return;
    const capped = node.args.flatMap((argument) => (argument.op === 'intVar' ? members.of(argument) : []));
    if (capped.length === node.args.length) caps.push({ members: new Set(capped), nodes: [node] });
  };
  if (objective?.direction === 'minimize') keepLow(objective.value);

  const byLimit = new Map<string, Cap>();
  for (const node of conditions) {
    if ((node.op !== 'le' && node.op !== 'lt') || isShared(node)) continue;
    const [value, limit] = node.args;
    keepLow(value);
    if (value.op !== 'intVar' || limit.op !== 'intVar') continue;
    const key = `${node.op} ${members.of(limit)}`;
    const cap = byLimit.get(key) ?? { members: new Set(), nodes: [], limit };
    byLimit.set(key, cap);
    cap.members.add(members.of(value));
    cap.nodes.push(node);
  }
  return [...caps, ...byLimit.values()];
}
