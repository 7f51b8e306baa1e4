import { describe, expect, test } from 'vitest';
import { ifThenElse, type IntExpr, LimitError, model, type Model, ModelError, pairs, sum } from '../index.js';
import { MAX_DEPTH } from '../limits.js';
import { Session } from './session.js';

const pigeonholes = model()
  .ints('p', 14)
  .within([[1, 13]])
  .require(({ p }) => pairs(p).map(([a, b]) => a.minus(b).abs().ge(1)));
const creeping = model()
  .ints('x', 2)
  .int('one')
  .within([[1, 1]])
  .require(({ x, one }) => [x[0].times(one).lt(x[1]), x[1].lt(x[0])]);

describe('limits', () => {
  test('a failure limit is kept exactly', () => {
    expect(pigeonholes.solve({ failureLimit: 50 })).toMatchObject({
      status: 'unknown',
      stats: { failures: 50 },
    });
  });

  test('a limit keeps the best solution so far', () => {
    const m = model()
      .ints('p', 14)
      .within([[1, 14]])
      .int('top')
      .within([[1, 14]])
      .require(({ p, top }) => [pairs(p).map(([a, b]) => a.minus(b).abs().ge(1)), p.map((x) => x.le(top))])
      .minimize(({ top }) => top)
      .branch('p');
    expect(m.solve({ failureLimit: 100 })).toMatchObject({ status: 'satisfied', objective: 14 });
  });

  test('count and solutions do not pass a part off as the whole', () => {
    expect(() => pigeonholes.count({ failureLimit: 10 })).toThrow(LimitError);
    expect(() => [...pigeonholes.solutions({ timeLimit: 10 })]).toThrow(/timeLimit of 10/);
  });

  test('a time limit holds in long propagation', () => {
    expect(creeping.solve({ timeLimit: 50 }).status).toBe('unknown');
    expect(() => creeping.propagate({ timeLimit: 50 })).toThrow(LimitError);
  });

  test('a time limit holds while compiling', () => {
    const m = model()
      .bools('b', 5000)
      .require(({ b }) => b.slice(1).map((x, i) => x.implies(b[i])));
    expect(m.solve({ timeLimit: 0 })).toMatchObject({ status: 'unknown', stats: { nodes: 1 } });
  });

  test.each<Model>([pigeonholes, creeping])('an abort is heard from a timer', async (m) => {
    let reports = 0;
    const result = await m.solveAsync({ signal: AbortSignal.timeout(60), onProgress: () => void reports++ });
    expect([result.status, reports > 0]).toEqual(['unknown', true]);
  });

  test('a bad option throws at the call', () => {
    for (const options of [{ timeout: 5 }, { timeLimit: -1 }, { learning: 'no' }, { sets: 'lists' }, null]) {
      for (const call of ['solve', 'solveAsync', 'solutions', 'count'] as const) {
        expect(() => Reflect.apply(pigeonholes[call], pigeonholes, [options])).toThrow(ModelError);
      }
    }
    expect(() => pigeonholes.count({ over: ['q' as never] })).toThrow(/"q" is not declared/);
  });
});

describe('size', () => {
  test('arithmetic past 2⁵³ is refused, unless other constraints narrow it', () => {
    const product = model()
      .ints('x', 3)
      .require(({ x }) => x[0].times(x[1]).times(x[2]).plus(1).eq(31));
    expect(() => product.solve()).toThrow(/2\^53/);
    // The ordered factorisations of 2·3·5 into three.
    expect(product.require(({ x }) => x.map((factor) => [factor.ge(1), factor.le(99)])).count()).toBe(27);
  });

  test('a set too large for an array names the option', () => {
    const m = model()
      .set('x')
      .including([[0, 1e9]])
      .within([[0, 1e9]]);
    expect(() => m.solve()).toThrow(/sets: 'ranges'/);
    expect(m.solve({ sets: 'ranges' }).solution).toEqual({ x: [[0, 1e9]] });
  });

  test('a set too large for an array does no harm on the way to a small optimum', () => {
    const m = model()
      .bool('isSmall')
      .set('x')
      .within([[0, 1e9]])
      .require(({ isSmall, x }) => x.eq(ifThenElse(isSmall, [[7, 7]], [[0, 1e9]])))
      .minimize(({ x }) => x.card())
      .branch('isSmall');
    expect(m.solve()).toMatchObject({ solution: { x: [7] }, stats: { solutions: 2 } });
  });

  test('an expression may nest as deep as the limit, and share its parts', () => {
    const m = model()
      .int('x')
      .within([[0, 3]])
      .bool('b')
      .require(({ x, b }) => {
        let deep: IntExpr = x;
        for (let depth = 2; depth < MAX_DEPTH; depth += 2) deep = ifThenElse(b, deep, deep.neg());
        return deep.eq(-2);
      });
    expect([...m.solutions()]).toEqual([{ x: 2, b: false }]);
  });

  test('a long chain settles at the root, within the fuel of a few sweeps', () => {
    const m = model()
      .ints('x', 30_000)
      .within([[1, 30_000]])
      .require(({ x }) => x.slice(1).map((next, i) => x[i].lt(next)));
    const session = new Session(m.ir, {}, { enumerate: false });
    let steps = 0;
    while (steps < 1000 && session.step() === 'paused') steps++;
    expect(steps).toBeLessThan(1000);
    expect(session.values().x).toEqual(Array.from({ length: 30_000 }, (_, i) => i + 1));
  });

  test('search goes 50,000 levels deep, under a sum of as many terms', () => {
    const m = model()
      .ints('x', 50_000)
      .within([[0, 2]])
      .require(({ x }) => sum(x).eq(101));
    for (const learning of [false, true]) {
      expect(m.solve({ learning }).solution!.x.reduce((a, b) => a + b)).toBe(101);
    }
  });
});
