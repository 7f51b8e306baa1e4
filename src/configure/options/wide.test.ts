import { describe, expect, test } from 'vitest';
import { type Domain, fromValues, subtract, unite, UNIVERSE, valuesOf } from '../../domain/ranges.js';
import { configure, LimitError, model } from '../../index.js';
import type { BoolNode, IntNode, IR, SetNode } from '../../ir/nodes.js';
import { modelOf } from '../../ir/testing/model-of.js';
import { Dice } from '../../ir/testing/random-model.js';
import { MAX_ELEMENT } from '../../limits.js';
import { valueOf } from '../testing/oracle.js';

const BILLION = 1_000_000_000;
const SEEDS = Number(process.env.SEEDS ?? 24);
// Walking any of these spans would take hours, so the limit only turns a hang into a failure.
const ranges = { sets: 'ranges', timeLimit: 60_000 } as const;

describe('wide integers', () => {
  const two = model()
    .int('x')
    .within([[0, BILLION]])
    .int('y')
    .within([[0, BILLION]]);

  test('a hole and a conditional bound', () => {
    const m = two.bool('small').require(({ x, small }) => [x.ne(5), small.implies(x.le(1000))]);
    expect(configure(m).options('x', ranges)).toEqual([
      [0, 4],
      [6, BILLION],
    ]);
    expect(configure(m).choose('small', true).exclude('x', 700).options('x', ranges)).toEqual([
      [0, 4],
      [6, 699],
      [701, 1000],
    ]);
  });

  test('variables that move together', () => {
    const shifted = configure(two.require(({ x, y }) => y.eq(x.plus(10))));
    expect(shifted.options(ranges)).toEqual({ x: [[0, BILLION - 10]], y: [[10, BILLION]] });
    const summed = configure(two.require(({ x, y }) => x.plus(y).eq(1_500_000_000)));
    expect(summed.options('y', ranges)).toEqual([[500_000_000, BILLION]]);
    expect(summed.range(({ x, y }) => x.minus(y))).toEqual([-500_000_000, 500_000_000]);
  });

  test('a gap that propagation does not see', () => {
    const m = two.require(({ x }) => x.le(1000).or(x.ge(BILLION - 1000)));
    expect(configure(m).options('x', ranges)).toEqual([
      [0, 1000],
      [BILLION - 1000, BILLION],
    ]);
  });

  test('a price has only the values that the choices give it', () => {
    const m = model()
      .set('parts')
      .of(['a', 'b'])
      .int('price')
      .require(({ parts, price }) => price.eq(parts.sum({ a: 70_000, b: 5_000_000 })));
    expect(configure(m).options('price', ranges)).toEqual(fromValues([0, 70_000, 5_000_000, 5_070_000]));
  });

  test('an answer of too many ranges keeps to the time limit', () => {
    const even = configure(two.require(({ x, y }) => y.eq(x.times(2))));
    expect(() => even.options('y', { timeLimit: 50 })).toThrow(LimitError);
    expect(even.options('x', ranges)).toEqual([[0, BILLION / 2]]);
  });
});

describe('wide sets', () => {
  test('the whole universe', () => {
    const order = configure(model().set('s')).include('s', 7).exclude('s', -BILLION);
    expect(order.options('s', ranges)).toEqual({
      included: [[7, 7]],
      excluded: [[-BILLION, -BILLION]],
      open: [
        [-MAX_ELEMENT, -BILLION - 1],
        [1 - BILLION, 6],
        [8, MAX_ELEMENT],
      ],
    });
    expect(() => order.options('s')).toThrow(/sets: 'ranges'/);
  });

  test('three elements between a fixed minimum and maximum', () => {
    const m = model()
      .set('s')
      .within([[0, BILLION]])
      .card(3)
      .require(({ s }) => [s.min().eq(5), s.max().eq(BILLION - 5)]);
    expect(configure(m).options('s', ranges)).toEqual({
      included: fromValues([5, BILLION - 5]),
      excluded: [
        [0, 4],
        [BILLION - 4, BILLION],
      ],
      open: [[6, BILLION - 6]],
    });
    expect(configure(m).include('s', 77).options('s', ranges).open).toEqual([]);
  });

  test('a stretch that only a case split rules out', () => {
    const m = model()
      .set('s')
      .within([[0, BILLION]])
      .bool('b')
      .require(({ s, b }) => [
        b.implies(s.subsetOf([[0, 99_999]])),
        b.or(s.subsetOf([[900_000_001, BILLION]])),
      ]);
    expect(configure(m).options('s', ranges)).toEqual({
      included: [],
      excluded: [[100_000, 900_000_000]],
      open: [
        [0, 99_999],
        [900_000_001, BILLION],
      ],
    });
  });

  test('a set and its complement', () => {
    const order = configure(model().set('s').set('rest').complementOf('s'));
    const free = { included: [], excluded: [], open: UNIVERSE };
    expect(order.options(ranges)).toEqual({ s: free, rest: free });
  });

  test('a set without a bound is bounded by what the constraints imply', () => {
    const m = model()
      .set('x')
      .within([[1, 3]])
      .partitionOf('a', 'b')
      .set('a')
      .set('b');
    expect(configure(m).include('b', 2).options('a')).toEqual({ included: [], excluded: [2], open: [1, 3] });
  });
});

/** A condition on the integer `x`, the small integer `y` and, if it is given, a set. */
function randomCondition(dice: Dice, span: number, x: IntNode, set?: SetNode): BoolNode {
  const int = (value: number): IntNode => ({ op: 'int', value });
  const integer = (depth: number): IntNode => {
    if (depth === 0)
      return dice.pick<IntNode>([x, x, { op: 'intVar', name: 'y' }, int(dice.int(-span, span))]);
    const [a, b] = [integer(depth - 1), integer(dice.int(0, depth - 1))];
    return dice.pick<() => IntNode>([
      () => ({ op: dice.pick(['sum', 'sum', 'minimum', 'maximum'] as const), args: [a, b] }),
      () => ({ op: dice.pick(['neg', 'abs'] as const), args: [a] }),
      () => ({ op: dice.pick(['times', 'div', 'mod'] as const), args: [a, int(dice.pick([-2, 3, 97]))] }),
      () => ({ op: 'times', args: [a, integer(0)] }),
      () => ({ op: 'intIf', args: [condition(0), a, b] }),
      () => ({ op: dice.pick(['card', 'min', 'max'] as const), args: [someSet()] }),
    ])();
  };
  const someSet = (): SetNode => {
    const low = dice.int(-span, span);
    const constant: SetNode = { op: 'set', domain: [[low, low + dice.int(0, span)]] };
    const op = dice.pick(['union', 'intersection', 'difference', 'symmetricDifference'] as const);
    return { op, args: [set ?? { op: 'setOf', args: [x] }, constant] };
  };
  const condition = (depth: number): BoolNode => {
    if (depth > 0) {
      const op = dice.pick(['or', 'or', 'and', 'implies', 'xor'] as const);
      return { op, args: [condition(depth - 1), condition(depth - 1)] };
    }
    if (dice.chance(20)) return { op: 'member', args: [integer(0), someSet()] };
    return {
      op: dice.pick(['le', 'lt', 'ne', 'le', 'eq'] as const),
      args: [integer(dice.int(0, 2)), integer(0)],
    };
  };
  return condition(dice.int(0, 2));
}

describe('lines and stretches equal brute force', () => {
  const seeds = Array.from({ length: SEEDS }, (_, seed) => seed + 1);
  const y = { name: 'y', kind: 'int', domain: [[0, 2]] } as const;
  const possible = (
    condition: BoolNode,
    domain: Domain,
    assign: (value: number) => number | number[],
  ): Domain =>
    fromValues(
      valuesOf(domain).filter((v) => [0, 1, 2].some((y) => valueOf(condition, { x: assign(v), y }))),
    );

  test.each(seeds)('for an integer, seed %i', (seed) => {
    const dice = new Dice(seed);
    const condition = randomCondition(dice, 900, { op: 'intVar', name: 'x' });
    const unwanted = dice.int(-900, 900);
    // Fewer values than this would get a bit each.
    const domain: Domain = [
      [-1500, 50],
      [60, 1500],
    ];
    const ir: IR = {
      variables: [{ name: 'x', kind: 'int', domain }, y],
      constraints: [{ condition }],
      branchings: [],
    };
    const order = configure(modelOf(ir));
    const expected = possible(condition, domain, (v) => v);
    expect(order.exclude('x', unwanted).options('x')).toEqual(subtract(expected, [[unwanted, unwanted]]));
    expect(order.options('x')).toEqual(expected);
  });

  test.each(seeds.slice(0, SEEDS / 2))('for a set of one element, seed %i', (seed) => {
    const set: SetNode = { op: 'setVar', name: 'x' };
    const within = (low: number, high: number): BoolNode => ({
      op: 'subset',
      args: [set, { op: 'set', domain: [[low, high]] }],
    });
    const condition: BoolNode = {
      op: 'and',
      args: [
        {
          op: 'eq',
          args: [
            { op: 'card', args: [set] },
            { op: 'int', value: 1 },
          ],
        },
        { op: 'or', args: [within(-150, -20), within(10, 150)] },
        randomCondition(new Dice(seed), 150, { op: 'min', args: [set] }, set),
      ],
    };
    const variables = [{ name: 'x', kind: 'set', domain: [[-100_000, 100_000]] } as const, y];
    const order = configure(modelOf({ variables, constraints: [{ condition }], branchings: [] }));
    const { included, open } = order.options('x', ranges) as Record<string, Domain>;
    expect(unite([included, open])).toEqual(possible(condition, [[-150, 150]], (v) => [v]));
  });
});
