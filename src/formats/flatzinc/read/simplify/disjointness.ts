import type { BoolNode, SetNode } from '../../../../ir/nodes.js';

const isEmpty = (set: SetNode): boolean => set.op === 'set' && set.domain.length === 0;

/** Without our library, MiniZinc says that two sets are disjoint as `a ∩ b = ∅`. This says it as the builder does. */
export function withDisjointness(condition: BoolNode): BoolNode {
  if (condition.op !== 'setEq' && condition.op !== 'subset') return condition;
  const [left, right] = condition.args;
  const common = isEmpty(right) ? left : condition.op === 'setEq' && isEmpty(left) ? right : undefined;
  const isPair = common?.op === 'intersection' && common.args.length === 2;
  return isPair ? { op: 'disjoint', args: common.args } : condition;
}
