import type { BoolNode, IntNode, IR } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';

/** Clauses and limits over a set that spans two words, as a product line has: the kind that is solved by mending. */
export function randomBooleanModel(seed: number, size = 9): IR {
  const dice = new Dice(seed);
  const int = (value: number): IntNode => ({ op: 'int', value });
  const literal = (): BoolNode => {
    const member: BoolNode = {
      op: 'member',
      args: [int(dice.int(28, 27 + size)), { op: 'setVar', name: 's' }],
    };
    const atom: BoolNode = dice.chance(10) ? { op: 'boolVar', name: 'b' } : member;
    return dice.chance(40) ? { op: 'not', args: [atom] } : atom;
  };
  const term = (weight: number): IntNode => ({
    op: 'times',
    args: [int(weight), { op: 'toInt', args: [literal()] }],
  });
  const limit = (most: number): BoolNode => ({
    op: 'le',
    args: [
      { op: 'sum', args: dice.list(3, 5, () => term(dice.int(1, most))) },
      int(dice.int(most, 2 * most)),
    ],
  });
  const kinds: (() => BoolNode)[] = [
    () => ({ op: 'implies', args: [literal(), literal()] }),
    () => ({ op: 'or', args: dice.list(3, 4, literal) }),
    () => ({ op: 'or', args: dice.list(3, 3, literal) }),
    () => ({
      op: 'iff',
      args: [literal(), { op: dice.pick(['and', 'or'] as const), args: dice.list(2, 3, literal) }],
    }),
    () => limit(1),
    () => ({ op: 'or', args: [literal(), limit(5)] }),
  ];
  return {
    variables: [
      { name: 's', kind: 'set', domain: [[28, 27 + size]] },
      { name: 'b', kind: 'bool' },
    ],
    constraints: dice.list(size >> 1, size + 3, () => ({ condition: dice.pick(kinds)() })),
    objective: dice.chance(30)
      ? { direction: 'maximize', value: { op: 'sum', args: dice.list(6, 12, () => term(dice.int(-9, 30))) } }
      : undefined,
    branchings: [],
  };
}
