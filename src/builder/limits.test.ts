import { describe, expect, it } from 'vitest';
import {
  type IntExpr,
  LimitError,
  type Model,
  ModelError,
  all,
  fromJSON,
  isSolution,
  model,
  pairs,
} from '../index.js';
import type { BoolNode, Node } from '../ir/nodes.js';
import { MAX_DEPTH } from '../limits.js';
import type { Draft } from './model-type.js';
import { expectError } from './testing/errors.js';

const repeat = <T>(times: number, start: T, step: (value: T) => T): T =>
  Array.from({ length: times }).reduce<T>(step, start);
const widthOf = (node: Node): number => ('args' in node ? node.args.length : 0);
/** Argument slots in the node table: the memory that the expressions take. */
const slots = (m: Model): number =>
  m.toJSON().nodes.reduce((n, node) => n + ('args' in node ? node.args.length : 0), 0);

const flag = model().bool('b');
const one = model()
  .int('n')
  .within([[1, 1]]);
const negated = (times: number): BoolNode =>
  repeat<BoolNode>(times, { op: 'boolVar', name: 'b' }, (inner) => ({ op: 'not', args: [inner] }));

describe('nesting', () => {
  it('works at the limit', () => {
    const built = flag.require(({ b }) => repeat(MAX_DEPTH, b, (inner) => inner.not()));
    const edited = flag.edit((draft) => draft.constraints.push({ condition: negated(MAX_DEPTH) }));
    const copied = built.edit((draft) => JSON.stringify(draft));
    for (const m of [built, edited, copied, fromJSON(JSON.stringify(built))]) {
      expect(`${m}`.match(/not/g)).toHaveLength(MAX_DEPTH);
      expect([isSolution(m, { b: true }), isSolution(m, { b: false })]).toEqual([true, false]);
      expect(m.solve().solution).toEqual({ b: true });
    }
  });

  it('works at the limit wherever a recipe puts it, and around a part of the draft', () => {
    const given = flag.require(({ b }) => b.and(true));
    const recipes = [
      (draft: Draft) => {
        const [constraint] = draft.constraints;
        constraint.condition = repeat(MAX_DEPTH - 2, constraint.condition, (inner) => ({
          op: 'not',
          args: [inner],
        }));
      },
      (draft: Draft) => {
        (draft.constraints[0].condition as unknown as { args: BoolNode[] }).args[0] = negated(MAX_DEPTH - 2);
      },
      (draft: Draft) => ({ ...draft, constraints: [{ condition: negated(MAX_DEPTH) }] }),
    ];
    for (const recipe of recipes) expect([...given.edit(recipe).solutions()]).toEqual([{ b: true }]);
  });

  it.each([MAX_DEPTH + 1, 100_000])('is refused at %i deep', (depth) => {
    expectError(
      () => flag.require(({ b }) => repeat(depth, b, (inner) => inner.not())),
      LimitError,
      `${MAX_DEPTH}`,
    );
    const alternating = (): unknown =>
      flag.require(({ b }) => repeat(Math.ceil(depth / 2), b, (inner) => inner.and(b).or(b)));
    expectError(alternating, LimitError);
    expectError(
      () => flag.edit((draft) => draft.constraints.push({ condition: negated(depth) })),
      LimitError,
    );
    const nodes = [negated(0), ...Array.from({ length: depth }, (_, i) => ({ op: 'not', args: [i] }))];
    expectError(() => fromJSON({ ...flag.toJSON(), nodes, constraints: [{ condition: depth }] }), LimitError);
    // Each node is checked at the top first, where it is shallow.
    const constraints = nodes.map((_, condition) => ({ condition }));
    expectError(() => fromJSON({ ...flag.toJSON(), nodes, constraints }), LimitError);
  });

  it('is refused for cycles', () => {
    const list: never[] = [];
    list.push(list as never);
    expectError(() => flag.require(() => list), LimitError);
    expectError(() => all(list), LimitError);
    const cyclic = (): unknown => {
      const args: BoolNode[] = [];
      args.push({ op: 'and', args });
      return flag.edit((draft) => draft.constraints.push({ condition: args[0] }));
    };
    expectError(cyclic, ModelError, 'contains itself');
  });
});

describe('chains of one operation', () => {
  const N = 100_000;

  it('become one flat node, folded from either side', () => {
    const m = one
      .bool('b')
      .set('x')
      .require(({ n, b, x }) => [
        repeat(N, n, (sum) => sum.plus(n)).eq(N + 1),
        repeat(N, n, (sum) => n.plus(sum)).eq(N + 1),
        repeat(N, n, (sum) => sum.minus(n)).eq(1 - N),
        repeat(N, x, (set) => set.union(x)).isEmpty(),
        repeat(N, x, (set) => x.intersect(set)).isEmpty(),
        ...(['and', 'or', 'xor'] as const).map((op) => repeat(N, b, (sofar) => sofar[op](b)).iff(b)),
      ]);
    const widths = m.ir.constraints.map(({ condition }) =>
      widthOf((condition as { args: readonly Node[] }).args[0]),
    );
    expect(widths).toEqual(Array(8).fill(N + 1));
    expect(isSolution(m, { n: 1, b: true, x: [] })).toBe(true);
  });

  it('solve a sum of 100,000 variables', () => {
    const m = model()
      .ints('v', N)
      .within([[0, 1]])
      .require(({ v }) => v.reduce((a, b) => a.plus(b)).eq(N));
    expect(m.solve().solution?.v).toEqual(Array(N).fill(1));
  });

  it('stay small when an expression is used twice in each step', () => {
    const m = one.require(({ n }) => repeat(50, n, (sum) => sum.plus(sum)).eq(2 ** 50));
    expect(slots(m)).toBeLessThan(300 * 50);
    expect(`${m}`.length).toBeLessThan(1000 * 50);
    expect(isSolution(m, { n: 1 })).toBe(true);
  });

  it.each(['shortest', 'longest'])('take linear room when every prefix is used, %s first', (order) => {
    const count = 4000;
    const m = one.require(({ n }) => {
      const sums: IntExpr[] = [n];
      for (let i = 1; i < count; i++) sums.push(sums[i - 1].plus(n));
      const lengths = sums.map((_, i) => (order === 'shortest' ? i + 1 : count - i));
      return lengths.map((length) => sums[length - 1].eq(length));
    });
    expect(slots(m)).toBeLessThan(300 * count);
    expect(isSolution(m, { n: 1 })).toBe(true);
  });
});

describe('sizes', () => {
  it('past the limits are refused at once', () => {
    expectError(() => model().sets('x', 1e9), LimitError, '1000000');
    expectError(() => model().ints('x', [1e9, 0]), LimitError);
    expectError(() => model().bools('x', [1000, 1000]).bool('y'), LimitError);
    const variables = [{ name: 'x', kind: 'set', shape: [1e9] }];
    expectError(() => fromJSON({ ...flag.toJSON(), variables }), LimitError);
    expectError(() => pairs(Array(100_000).fill(0)), LimitError);
  });

  it('of 100,000 declarations and constraints keep every name, in a branch too', () => {
    let m: Model = model()
      .set('s0')
      .within([[1, 2]]);
    let half = m;
    for (let i = 1; i < 100_000; i++) {
      m = m.set(`s${i}`).subsetOf(`s${i - 1}`);
      if (i === 50_000) half = m;
    }
    const weighed = m.minimize((v) => v.s99999.sum((e) => 10 * e));
    expect(weighed.ir.objective?.value).toMatchObject({
      weights: [
        [1, 10],
        [2, 20],
      ],
    });
    expect([m.ir.variables.length, m.ir.constraints.length]).toEqual([100_000, 99_999]);
    expect(half.int('s50001').ir.variables.at(-1)).toEqual({ name: 's50001', kind: 'int' });
    expectError(() => half.on('s50001'), ModelError);
  });
});

describe('a membership that is asked again and again', () => {
  const tables = model().sets('t', 3).of(['a', 'b', 'c', 'd', '1']);

  it('is one node, however many pairs it is in', () => {
    const m = tables.require(({ t }) =>
      pairs(['a', 'b', 'c', 'd'] as const).map(([a, b]) => t.map((s) => s.has(a).and(s.has(b)).not())),
    );
    expect(m.toJSON().nodes.filter(({ op }) => op === 'member')).toHaveLength(3 * 4);
  });

  it('does not let a number pass for the name that it looks like', () => {
    const mixed = () => tables.require(({ t }) => [t[0].has('1'), t[0].has(1 as never)]);
    expect(mixed).toThrow(/names and integers do not mix/);
  });
});
