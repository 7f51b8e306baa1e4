// Kinds of case that set solvers have got wrong. The answers follow from the arithmetic.
import { configure, domain, element, isSolution, model } from 'setwise';
import { describe, expect, test } from 'vitest';

const UNIVERSE = [[-1_073_741_822, 1_073_741_822]] as const;

describe.each([undefined, true, false])('learning: %s', (learning) => {
  const options = { learning };

  test('negative elements', () => {
    const found = [
      ...model()
        .set('s')
        .within(domain([-1, 4]))
        .solutions(options),
    ];
    expect(found.map(({ s }) => s.join()).sort()).toEqual(['', '-1', '-1,4', '4']);
  });

  test('an empty universe', () => {
    expect([...model().set('s').within([]).solutions(options)]).toEqual([{ s: [] }]);
  });

  test('set disequality', () => {
    expect(
      model()
        .set('a')
        .within([[0, 4]])
        .set('b')
        .within([[0, 4]])
        .differsFrom('a')
        .count(options),
    ).toBe(32 * 31);
  });

  test('symmetric difference', () => {
    const m = model()
      .sets('s', 2)
      .within([[1, 3]])
      .require(({ s }) => s[0].symmetricDifference(s[1]).eq([[2, 2]]));
    expect(m.count(options)).toBe(8);
  });

  test('reified membership with a hole', () => {
    const m = model()
      .int('x')
      .within([[0, 2]])
      .bool('b')
      .require(({ x, b }) => [b.iff(x.in(domain([0, 2]))), b]);
    expect([...m.solutions(options)].map(({ x }) => x).sort()).toEqual([0, 2]);
  });

  test('the empty set as a value', () => {
    const m = model()
      .set('s')
      .within([[1, 3]])
      .int('x')
      .within([[1, 3]])
      .require(({ s, x }) => s.has(x).not());
    expect(m.count(options)).toBe(12);
  });

  test('set order', () => {
    const rising = model()
      .sets('s', 3)
      .within([[1, 3]])
      .card(2)
      .require(({ s }) => [s[0].lexLt(s[1]), s[1].lexLt(s[2])]);
    expect([...rising.solutions(options)].map(({ s }) => s.join(' '))).toEqual(['1,2 1,3 2,3']);
    const eight = model()
      .set('s')
      .equals([[8, 8]])
      .bool('b')
      .require(({ s, b }) => b.iff(s.lexLe([[7, 9]])));
    expect([...eight.solutions(options)]).toEqual([{ s: [8], b: false }]);
  });

  test('an impossible consequence', () => {
    const m = model()
      .int('i')
      .within([[0, 1]])
      .bool('b')
      .require(({ i, b }) => b.implies(element([1, 0], i).eq(2)));
    expect([...m.solutions(options)].map(({ b }) => b)).toEqual([false, false]);
  });

  test('a wide domain with a hole', () => {
    const m = model()
      .int('x')
      .within([[-(2 ** 29), 2 ** 29]])
      .require(({ x }) => x.ne(0));
    const { solution, stats } = m.solve(options);
    expect(Math.abs(solution!.x)).toBeGreaterThan(0);
    expect(stats.nodes).toBeLessThan(100);
    expect(m.propagate().bounds?.x).toEqual([
      [-(2 ** 29), -1],
      [1, 2 ** 29],
    ]);
  });

  test('cardinalities that add past 32 bits', () => {
    const m = model().sets('parts', 3).set('whole').equals(UNIVERSE).partitionOf('parts');
    const anything = { lower: [], upper: UNIVERSE, card: [0, 2 * 1_073_741_822 + 1] };
    expect(m.propagate()).toMatchObject({
      status: 'open',
      bounds: { parts: [anything, anything, anything] },
    });
    const { solution, stats } = m.solve({ ...options, sets: 'ranges' });
    expect(domain.normalize(solution!.parts.flat())).toEqual(UNIVERSE);
    expect(isSolution(m, solution!)).toBe(true);
    expect(stats.failures).toBe(0);
  });
});

test('a core that is not one', () => {
  const m = model()
    .bool('a')
    .bool('b')
    .rule('first', ({ a, b }) => a.not().or(b))
    .rule('second', ({ a, b }) => a.or(b))
    .rule('third', ({ a, b }) => a.not().or(b.not()))
    .rule('fourth', ({ b }) => b.not());
  for (const learning of [true, false]) expect(m.solve({ learning }).status).toBe('unsatisfiable');
  expect(configure(m).conflict()).toEqual({ choices: [], rules: ['first', 'second', 'fourth'] });
});
