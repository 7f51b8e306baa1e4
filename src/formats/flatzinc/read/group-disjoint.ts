import type { BoolNode, SetNode } from '../../../ir/nodes.js';

type Pair = readonly SetNode[];

/** The two sets that a condition says have nothing in common. */
function disjointPair(condition: BoolNode): Pair | undefined {
  if (condition.op !== 'setEq' && condition.op !== 'subset') return undefined;
  const isEmpty = (set: SetNode): boolean => set.op === 'set' && set.domain.length === 0;
  const [left, right] = condition.args;
  const common = isEmpty(right) ? left : condition.op === 'setEq' && isEmpty(left) ? right : undefined;
  if (common?.op !== 'intersection' || common.args.length !== 2) return undefined;
  return common.args[0] === common.args[1] ? undefined : common.args;
}

/**
 * Without our library, MiniZinc turns `all_disjoint` and `partition_set` into `a ∩ b = ∅` for each pair. This
 * gathers such pairs, greedily, into groups that one propagator can keep disjoint.
 */
export function groupDisjoint(conditions: readonly BoolNode[]): BoolNode[] {
  const pairs = conditions.map(disjointPair);
  // For each set, those that it is disjoint from and not yet in a group with.
  const partners = new Map<SetNode, Set<SetNode>>();
  for (const pair of pairs) {
    pair?.forEach((set, i) => partners.set(set, (partners.get(set) ?? new Set<SetNode>()).add(pair[1 - i])));
  }
  return conditions.flatMap((condition, i): BoolNode | [] => {
    const pair = pairs[i];
    if (!pair) return condition;
    const [first, second] = pair.map((set) => partners.get(set)!);
    if (!first.has(pair[1])) return [];
    const group = [...pair];
    for (const candidate of first.size <= second.size ? first : second) {
      if (group.every((set) => partners.get(set)!.has(candidate))) group.push(candidate);
    }
    for (const set of group) for (const other of group) partners.get(set)!.delete(other);
    return { op: 'disjoint', args: group };
  });
}
