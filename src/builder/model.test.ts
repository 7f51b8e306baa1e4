import { describe, expect, it } from 'vitest';
import { type Model, type SetExpr, all, fromJSON, isSolution, model, pairs } from '../index.js';
import { FS, Search } from '../kernel/index.js';

function isDeeplyFrozen(value: unknown): boolean {
  return (
    typeof value !== 'object' ||
    (Object.isFrozen(value) && Object.values(value as object).every(isDeeplyFrozen))
  );
}

describe('the chain', () => {
  const whole = model()
    .set('x')
    .within([[1, 10]])
    .card(2, 4);

  it('counts the partitions of a set whose parts are named ahead', () => {
    // The sum of C(10, k)·2ᵏ for k from 2 to 4, and of C(10, k)·3ᵏ.
    expect(whole.partitionOf('a', 'b').set('a').set('b').count()).toBe(4500);
    expect(whole.partitionOf('a', 'b').sets('b', 2).set('a').count()).toBe(45 * 9 + 120 * 27 + 210 * 81);
  });

  it('partitions each member of a family into the same parts', () => {
    const m = model()
      .sets('w', 2)
      .within([[1, 2]])
      .partitionOf('a', 'b')
      .set('a')
      .set('b');
    // Each of two elements is in a, in b, or in neither.
    expect(m.count()).toBe(9);
  });

  it('gives a part the names of its whole', () => {
    const m = model()
      .set('x')
      .of(['ham', 'egg'])
      .card(2)
      .partitionOf('a', 'b')
      .set('a')
      .contains('egg')
      .set('b');
    expect(m.card(1).solve().solution).toEqual({ x: ['ham', 'egg'], a: ['egg'], b: ['ham'] });
  });

  it('takes names after a cardinality', () => {
    expect(model().set('x').card(2).of(['a', 'b', 'c']).count()).toBe(3);
  });

  it('applies a call to every member of a family, and shapes the solution', () => {
    const m = model()
      .sets('grid', [2, 3])
      .within([[7, 8]])
      .contains(7)
      .card(1)
      .ints('none', 0)
      .bools('rows', [2, 0]);
    const row = [[7], [7], [7]];
    expect([...m.solutions()]).toEqual([{ grid: [row, row], none: [], rows: [[], []] }]);
  });

  it('leaves the old model alone, however its branches interleave', () => {
    const start = model()
      .int('n')
      .within([[1, 6]]);
    const left = start.bool('b');
    const right = start.int('b').within([[1, 3]]);
    const narrow = start.within([[1, 2]]);
    expect([left.bool('c'), right, start, narrow, left].map((m) => m.count())).toEqual([24, 18, 6, 2, 12]);
  });

  it('takes any string as a name', () => {
    const names = ['__proto__', 'constructor', '', 'a b', '名前', 'then'];
    let m: Model = model().set('all').of(names);
    for (const name of names)
      m = m.choice(name, names).require((v) => [v[name].eq(name), v.all.has(v[name])]);
    const lengths = Object.fromEntries(names.map((name) => [name, name.length]));
    const { solution, objective } = fromJSON(JSON.stringify(m.minimize((v) => v.all.sum(lengths)))).solve();
    expect(Object.entries(solution!)).toEqual([['all', names], ...names.map((name) => [name, name])]);
    expect(objective).toBe(names.join('').length);
    expect(isSolution(m, solution!)).toBe(true);
  });

  it('runs a callback once, at the call, with variables that can be listed', () => {
    const seen: unknown[] = [];
    const m = model()
      .bool('a')
      .bool('b')
      .require((v) => {
        seen.push(Object.keys(v), 'a' in v, 'c' in v);
        return all(Object.values({ ...v }));
      });
    expect([m.count(), m.count()]).toEqual([1, 1]);
    expect(seen).toEqual([['a', 'b'], true, false]);
  });

  it('keeps the focus across require and pipe, and the last objective', () => {
    const small = <M extends Model<{ x: SetExpr }>>(m: M): M => m.require(({ x }) => x.max().le(3));
    const m = whole
      .pipe(small)
      .contains(1)
      .minimize(({ x }) => x.sum())
      .maximize(({ x }) => x.sum());
    expect(m.solve()).toMatchObject({ status: 'optimal', objective: 6, solution: { x: [1, 2, 3] } });
  });

  it('branches on members in the order that a callback gives', () => {
    const m = model()
      .bools('b', 2)
      .require(({ b }) => b[0].xor(b[1]));
    expect(m.branch('b').solve().solution).toEqual({ b: [false, true] });
    expect(m.branch(({ b }) => [b[1], b[0]]).solve().solution).toEqual({ b: [true, false] });
    expect(m.branch(['b'], { value: 'largest' }).solve().solution).toEqual({ b: [true, false] });
  });

  it('hands over a space, with handles shaped like the variables', () => {
    const { space, vars } = whole.partitionOf('parts').sets('parts', 2).compile();
    FS.cardRange(space, 4, 4, vars.parts[1]);
    expect(Search.searchAll(space)).toHaveLength(210);
  });

  it('lists pairs in order', () => {
    expect(pairs([...'abc']).map((pair) => pair.join(''))).toEqual(['ab', 'ac', 'bc']);
  });
});

describe('a weight function', () => {
  const asked = (m: Model, pick = (v: Record<string, SetExpr>): SetExpr => v.a): number[] => {
    const elements: number[] = [];
    m.minimize((v) => pick(v).sum((e) => elements.push(e)));
    return elements;
  };
  const start = model()
    .set('x')
    .within([[1, 3]]);

  it('is called on the declared bound, or else on the implied one', () => {
    expect(
      asked(
        start
          .set('a')
          .within([[2, 4]])
          .subsetOf('x'),
      ),
    ).toEqual([2, 3, 4]);
    expect(asked(start.partitionOf('a', 'b').set('a'))).toEqual([1, 2, 3]);
    expect(asked(start.partitionOf('f').sets('f', 2), (v) => (v.f as unknown as SetExpr[])[1])).toEqual([
      1, 2, 3,
    ]);
    expect(
      asked(
        start
          .set('y')
          .within([[9, 9]])
          .set('a')
          .partitionOf('x', 'y'),
      ),
    ).toEqual([1, 2, 3, 9]);
    expect(asked(start.set('a').on('x').unionOf('a'))).toEqual([1, 2, 3]);
    expect(
      asked(
        start
          .set('a')
          .set('b')
          .equals('a')
          .differenceOf('x', [[2, 2]]),
      ),
    ).toEqual([1, 3]);
    expect(asked(start.set('a'), (v) => v.a.complement().intersect(v.x))).toEqual([1, 2, 3]);
  });

  it('sees only the constraints of its own branch', () => {
    const open = start.set('a');
    const [low, high] = [open.subsetOf([[1, 1]]), open.subsetOf([[5, 6]])];
    expect([low, high, low.card(1)].map((m) => asked(m))).toEqual([[1], [5, 6], [1]]);
  });
});

describe('the IR', () => {
  const m = model()
    .set('x')
    .within([[1, 3]])
    .partitionOf('parts')
    .sets('parts', [1, 2])
    .choice('c', ['a'])
    .rule('r', ({ x, c }) => [x.sum(() => 1).le(c.map({ a: 2 })), x.ne([[1, 1]])])
    .maximize(({ x }) => x.card())
    .branch('x');

  it('is plain data, deeply frozen, and the same each time', () => {
    for (const each of [m, m.edit(() => {}), fromJSON(m.toJSON())])
      expect(isDeeplyFrozen(each.ir)).toBe(true);
    expect(structuredClone(m.ir)).toStrictEqual(m.ir);
    expect(m.ir).toBe(m.ir);
  });

  it('neither keeps nor freezes what the caller passed', () => {
    const ranges = [[1, 2]];
    const names = ['a'];
    const built = model().set('x').within(ranges).including(ranges).choice('c', names);
    ranges[0][1] = 9;
    names.push('b');
    expect([...built.solutions()]).toEqual([{ x: [1, 2], c: 'a' }]);
  });

  it('is edited into a new model, on which the chain goes on', () => {
    const edited = m.edit((draft) => {
      draft.variables[0].domain = [[1, 4]];
      draft.constraints = draft.constraints.filter(({ label }) => label !== 'r');
    });
    expect(edited.solve().objective).toBe(4);
    expect(edited.on('x').excludes(4).solve().objective).toBe(3);
    expect(m.solve().objective).toBe(2);
    expect(m.edit((draft) => delete draft.objective).solve().status).toBe('satisfied');
  });

  it('passes on what a recipe throws', () => {
    const error = new RangeError('mine');
    expect(() =>
      m.edit(() => {
        throw error;
      }),
    ).toThrow(error);
  });
});
