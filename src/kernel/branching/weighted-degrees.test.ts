import { describe, expect, it } from 'vitest';
import { allDifferent, type BoolExpr, type IntExpr, model, pairs, sum } from '../../index.js';

const FREE = 10;

/** Three variables that cannot be satisfied, by propagators or by clauses, behind smaller ones that play no part. */
const CORES: Record<string, (core: readonly IntExpr[]) => BoolExpr[]> = {
  sums: ([a, b, c]) => [sum([a, b, c]).eq(4), a.plus(b).ne(c.neg().plus(4))],
  clauses: (core) =>
    [0, 1, 2]
      .flatMap((value) => pairs(core).map(([a, b]) => a.ne(value).or(b.eq(3))))
      .concat(core.map((n) => n.ne(3).or(core[0].eq(1).and(core[1].eq(1))))),
};

describe('fewestValuesPerFailure', () => {
  it.each(Object.keys(CORES))('turns to the variables whose %s keep failing', (kind) => {
    const m = model()
      .bools('free', FREE)
      .ints('core', 3)
      .within([[0, 3]])
      .require(({ core }) => CORES[kind](core));
    const [blind, weighted] = (['fewestValues', 'fewestValuesPerFailure'] as const).map((variable) =>
      m.branch(['free', 'core'], { variable }).solve({ learning: false }),
    );
    expect([blind.status, weighted.status]).toEqual(['unsatisfiable', 'unsatisfiable']);
    expect(blind.stats.failures).toBeGreaterThanOrEqual(2 ** FREE);
    expect(weighted.stats.failures).toBeLessThan(blind.stats.failures / 10);
  });

  it.each([false, true, undefined])(
    'finds each of the 92 ways to place 8 queens, with learning %s',
    (learning) => {
      const queens = model()
        .ints('q', 8)
        .within([[1, 8]])
        .require(({ q }) =>
          [-1, 0, 1].map((slope) => allDifferent(q.map((column, row) => column.plus(slope * row)))),
        )
        .branch('q', { variable: 'fewestValuesPerFailure' });
      const found = [...queens.solutions({ learning })].map(({ q }) => q.join());
      expect([found.length, new Set(found).size]).toEqual([92, 92]);
    },
  );
});
