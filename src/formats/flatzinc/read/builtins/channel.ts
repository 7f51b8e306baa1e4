import type { BoolNode, IntNode, SetNode } from '../../../../ir/nodes.js';
import { all, int } from '../../../nodes.js';

/**
 * Each integer is the index of the one set that holds the integer's own index. Besides the links, which prune,
 * it says what a local search needs to know: the sets are a partition, and the integers follow from them.
 */
export function channel(
  ints: readonly IntNode[],
  firstInt: number,
  sets: readonly SetNode[],
  firstSet: number,
): BoolNode {
  const whole: SetNode = { op: 'set', domain: ints.length ? [[firstInt, firstInt + ints.length - 1]] : [] };
  const conditions: BoolNode[] = [{ op: 'partition', args: [whole, ...sets] }];
  ints.forEach((index, i) => {
    const terms = sets.map((set, j): IntNode => {
      const isMember: BoolNode = { op: 'member', args: [int(firstInt + i), set] };
      conditions.push({ op: 'iff', args: [{ op: 'eq', args: [index, int(firstSet + j)] }, isMember] });
      return { op: 'times', args: [int(firstSet + j), { op: 'toInt', args: [isMember] }] };
    });
    conditions.push({ op: 'eq', args: [index, { op: 'sum', args: terms }] });
  });
  return all(conditions);
}
