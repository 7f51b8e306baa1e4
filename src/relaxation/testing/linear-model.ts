import type { BoolNode, IntNode, IR, SetNode, Variable } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';

const ELEMENTS = [1, 2, 3, 4];
const int = (value: number): IntNode => ({ op: 'int', value });

/**
 * A model of some 1,500 assignments, made of weighted sums that are tight enough for the relaxation to be
 * fractional. Some have weights so large that a sum of their multiples would be rounded.
 */
export function linearModel(seed: number): IR {
  const dice = new Dice(seed);
  const largest = dice.pick([3, 9, 30, 30, 1e4, 1e9]);
  const sets = ['a', 'b'].map((name): SetNode => ({ op: 'setVar', name }));
  const ints = ['x', 'y'].map((name): IntNode => ({ op: 'intVar', name }));
  const variables: Variable[] = [
    ...['a', 'b'].map((name): Variable => ({ name, kind: 'set', domain: [[1, ELEMENTS.length]] })),
    { name: 'x', kind: 'int', domain: [[-1, 1]] },
    { name: 'y', kind: 'int', domain: [[2, 3]] },
  ];
  const weight = (): number => dice.int(dice.chance(25) ? -largest : 0, largest);
  const member = (): BoolNode => ({ op: 'member', args: [int(dice.pick(ELEMENTS)), dice.pick(sets)] });
  const sum = (): IntNode => ({
    op: 'sum',
    args: [
      ...sets.map((set): IntNode => ({
        op: 'weight',
        args: [set],
        weights: ELEMENTS.map((e) => [e, weight()]),
      })),
      ...ints.filter(() => dice.chance(50)).map((x): IntNode => ({ op: 'times', args: [int(weight()), x] })),
    ],
  });
  const comparison = (op: 'le' | 'eq'): BoolNode => {
    const sides: [IntNode, IntNode] = [sum(), int(dice.int(largest, 3 * largest))];
    return { op, args: dice.chance(70) ? sides : [sides[1], sides[0]] };
  };
  const kinds: (() => BoolNode)[] = [
    () => comparison('le'),
    () => comparison('le'),
    () => comparison('le'),
    () => comparison(largest < 10 ? 'eq' : 'le'),
    () => ({ op: 'implies', args: [member(), comparison('le')] }),
    () => ({ op: 'or', args: dice.list(2, 3, member) }),
    () => ({
      op: 'and',
      args: [-1, 1, 0].map((value) => ({
        op: 'or',
        args: [member(), { op: 'eq', args: [ints[0], int(value)] }],
      })),
    }),
    () => ({
      op: 'and',
      args: dice.list(3, 6, () => ({ op: 'not', args: [{ op: 'and', args: [member(), member()] }] })),
    }),
    () => ({ op: 'partition', args: [{ op: 'set', domain: [[1, ELEMENTS.length]] }, ...sets] }),
    () => ({ op: 'eq', args: [{ op: 'card', args: [dice.pick(sets)] }, dice.pick([...ints, int(2)])] }),
  ];
  const constraints = dice.list(2, 5, () => ({ condition: dice.pick(kinds)() }));
  const value: IntNode = dice.chance(80) ? sum() : { op: 'abs', args: [sum()] };
  const objective = { direction: dice.pick(['minimize', 'maximize'] as const), value };
  return { variables, constraints, branchings: [], ...(dice.chance(85) && { objective }) };
}
