import { describe, expect, it } from 'vitest';
import type { BoolNode, IntNode } from '../nodes.js';
import { bruteForce } from '../testing/brute-force.js';
import { ModelMaker } from '../testing/random-model.js';
import { impliedRanges } from './implied-ranges.js';
import { ANY_INTEGER, liesWithin } from './intervals.js';
import { rangeOfDomain } from './range-of.js';

const variable = (name: string): IntNode => ({ op: 'intVar', name });
const int = (value: number): IntNode => ({ op: 'int', value });
const le = (a: IntNode, b: IntNode): BoolNode => ({ op: 'le', args: [a, b] });
const eq = (a: IntNode, b: IntNode): BoolNode => ({ op: 'eq', args: [a, b] });
const [x, y] = ['x', 'y'].map(variable);
const rangeOfX = (...conditions: BoolNode[]) => impliedRanges(conditions, () => ANY_INTEGER)?.({ name: 'x' });

describe('implied ranges', () => {
  it('keep every solution of random models, whichever declared bounds they are told', () => {
    let narrowed = 0;
    for (let seed = 0; seed < 600; seed++) {
      const maker = new ModelMaker(seed);
      const { dice, variables } = maker;
      const relation = () =>
        maker.operation(
          dice.pick(['eq', 'le', 'lt', 'member', 'subset', 'setEq', 'partition', 'table']),
          3,
        ) as BoolNode;
      const conditions = dice.list(1, 2, (): BoolNode =>
        dice.chance(25) ? { op: 'or', args: [relation(), relation()] } : relation(),
      );
      const declared = new Map(
        variables.map(({ name, domain }) => [
          name,
          domain && dice.chance(60) ? rangeOfDomain(domain) : ANY_INTEGER,
        ]),
      );
      const rangeOf = impliedRanges(conditions, ({ name }) => declared.get(name)!);
      const changed = variables.filter(
        ({ name }) => !rangeOf || !liesWithin(declared.get(name)!, rangeOf({ name })),
      );
      if (changed.length === 0) continue;
      narrowed++;
      const constraints = conditions.map((condition) => ({ condition }));
      const lost = bruteForce({ variables, constraints, branchings: [] }).filter(
        ({ solution }) =>
          !rangeOf ||
          changed.some(({ name }) =>
            [solution[name] as number].flat().some((value) => !liesWithin([value, value], rangeOf({ name }))),
          ),
      );
      expect(lost, `seed ${seed}`).toEqual([]);
    }
    expect(narrowed).toBeGreaterThan(150);
  });

  it('reach along a chain in any order', () => {
    const links = Array.from({ length: 500 }, (_, i) =>
      le(variable(i ? `v${i}` : 'x'), variable(`v${i + 1}`)),
    );
    expect(rangeOfX(...links, le(variable('v500'), int(7)))).toEqual([-Infinity, 7]);
  });

  it('cover the branches of a disjunction', () => {
    expect(rangeOfX({ op: 'or', args: [eq(x, int(-2)), eq(x, int(9)), le(int(1), int(0))] })).toEqual([
      -2, 9,
    ]);
  });

  it('give up on bounds that creep', () => {
    expect(rangeOfX(le(int(0), x), { op: 'lt', args: [x, y] }, { op: 'lt', args: [y, x] })?.[1]).toBe(
      Infinity,
    );
  });

  it('round outward where numbers are no longer exact', () => {
    const square: IntNode = { op: 'times', args: [y, y] };
    expect(rangeOfX(eq(y, int(2 ** 30 + 1)), eq(x, square))).toEqual([Number.MAX_SAFE_INTEGER, Infinity]);
  });
});
