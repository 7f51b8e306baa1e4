import { describe, expect, it } from 'vitest';
import { allDifferent, LimitError, model, ModelError, sum } from '../../../index.js';
import type { BoolNode } from '../../../ir/nodes.js';
import { bruteForce } from '../../../ir/testing/brute-force.js';
import { modelOf } from '../../../ir/testing/model-of.js';
import { randomModel } from '../../../ir/testing/random-model.js';
import { MAX_DEPTH } from '../../../limits.js';
import { fromFlatZinc, toFlatZinc } from '../index.js';
import { canonical } from '../testing/flatzinc-output.js';
import { WRITTEN_MODELS, writtenIfItFits } from '../testing/written-models.js';

describe('toFlatZinc, read back', () => {
  it('has the solutions and optimum that brute force finds in random models', () => {
    let written = 0;
    for (let seed = 0; seed < 120; seed++) {
      const ir = randomModel(seed);
      const text = writtenIfItFits(modelOf(ir));
      if (!text) continue;
      written++;
      const read = fromFlatZinc(text);
      const expected = bruteForce(ir);
      const over = ir.variables.map(({ name }) => name);
      expect(canonical(read.solutions({ over })), text).toEqual(
        canonical(expected.map(({ solution }) => solution)),
      );
      expect(read.count(), text).toBe(expected.length);
      if (!ir.objective || expected.length === 0) continue;
      const best = ir.objective.direction === 'minimize' ? Math.min : Math.max;
      expect(read.solve().objective, text).toBe(best(...expected.map(({ objective }) => objective!)));
    }
    expect(written).toBeGreaterThan(110);
  });

  it.each(WRITTEN_MODELS)('counts the solutions of %s', (_, original, count) => {
    expect(fromFlatZinc(toFlatZinc(original)).count()).toBe(count);
  });

  it('charges for the preferences that are broken', () => {
    const wishes = model()
      .int('n')
      .within([[1, 5]])
      .maximize(({ n }) => n)
      .prefer('small', ({ n }) => [n.le(2), n.le(4)], 3);
    expect(fromFlatZinc(toFlatZinc(wishes)).solve()).toMatchObject({ solution: { n: 2 }, objective: 2 });
  });

  it('weighs ranked objectives into one that orders the solutions in the same way', () => {
    const ranked = model()
      .ints('n', 3)
      .within([[-2, 3]])
      .require(({ n }) => sum(n).le(2))
      .maximize(({ n }) => n[0].abs().div(2))
      .thenMinimize(({ n }) => n[1].times(n[0]))
      .thenMaximize(({ n }) => n[2]);
    // The first is 1 wherever |n[0]| > 1. The product is then least, -6, at (3, -2) and (-2, 3), and either leaves 1.
    const [first, second, third] = fromFlatZinc(toFlatZinc(ranked)).solve().solution!.n as number[];
    expect([first * second, third]).toEqual([-6, 1]);

    const wide = model()
      .ints('n', 2)
      .within([[0, 100_000]])
      .minimize(({ n }) => n[0])
      .thenMinimize(({ n }) => n[1]);
    expect(() => toFlatZinc(wide)).toThrow('2 ranked ones cannot be weighted into one');
  });

  it('keeps families and the search order', () => {
    const original = model()
      .sets('s', [2, 1])
      .within([[1, 2]])
      .bool('b')
      .branch(['s', 'b'], { variable: 'fewestValues', value: 'excludeSmallest' });
    expect(fromFlatZinc(toFlatZinc(original)).solve().solution).toEqual({ s: [[[]], [[]]], b: true });
  });

  it('writes conditions nested to the limit', () => {
    const [p, q] = ['p', 'q'].map((name): BoolNode => ({ op: 'boolVar', name }));
    let condition = p;
    for (let depth = 1; depth < MAX_DEPTH; depth++)
      condition = { op: depth % 2 ? 'and' : 'or', args: [condition, q] };
    const { variables } = model().bool('p').bool('q').ir;
    expect(
      fromFlatZinc(toFlatZinc(modelOf({ variables, constraints: [{ condition }], branchings: [] }))).count(),
    ).toBe(2);
  });
});

describe('toFlatZinc', () => {
  it('says what became of names', () => {
    expect(toFlatZinc(model().choice('a b', ['S', 'M']).bool('a_b'))).toBe(
      '% 1 stands for "S"\n% 2 stands for "M"\n% a_b_2 is "a b"\n' +
        'var 1..2: a_b_2 :: output_var;\nvar bool: a_b :: output_var;\nsolve satisfy;\n',
    );
  });

  it('writes a long sum as one constraint', () => {
    const text = toFlatZinc(
      model()
        .ints('x', 5000)
        .within([[0, 1]])
        .require(({ x }) => sum(x).le(3)),
    );
    expect(text.match(/constraint \w+/g)).toEqual(['constraint int_lin_le']);
  });

  it.each([
    [
      'a product past 32 bits',
      model()
        .ints('x', 2)
        .within([[0, 1e5]])
        .maximize(({ x }) => x[0].times(x[1])),
      '10000000000',
    ],
    [
      'the order of unbounded sets',
      model()
        .set('s')
        .set('t')
        .require(({ s, t }) => s.lexLt(t)),
      's or t has more than',
    ],
    [
      'a file that is too long',
      model()
        .ints('x', 10_000)
        .within([[1, 1e4]])
        .require(({ x }) => allDifferent(x)),
      'bytes long',
    ],
  ])('refuses %s', (_, original, message) => {
    expect(() => toFlatZinc(original)).toThrow(LimitError);
    expect(() => toFlatZinc(original)).toThrow(message);
  });

  it('refuses what is not a model', () => {
    expect(() => toFlatZinc('solve satisfy;' as never)).toThrow(ModelError);
  });
});
