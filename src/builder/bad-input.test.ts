/* eslint-disable @typescript-eslint/no-explicit-any -- these are the calls that the types would stop */
import { describe, expect, it } from 'vitest';
import * as S from '../index.js';
import { InvalidDomain, LimitError, ModelError, model } from '../index.js';
import { expectError } from './testing/errors.js';

const loose: any = S;
const base = model()
  .int('n')
  .within([[0, 1]])
  .bool('b')
  .choice('size', ['S', 'M'])
  .set('t')
  .of(['ham', 'egg'])
  .sets('xs', 2)
  .within([[1, 1]])
  .set('x')
  .within([[1, 2]]);
const SOLUTIONS = 2 * 2 * 2 * 4 * 4 * 4;

type Row<F> = [F, ...string[]];
const titled = <F>(rows: Row<F>[]) =>
  rows.map(([action, ...words]) => [words.join(' … '), action, words] as const);

// prettier-ignore
const CALLS: Row<(m: any) => unknown>[] = [
  [(m) => m.set('x'), '"x" is already declared', '.on("x")'],
  [(m) => m.ints('size', 2), '"size" is already declared'],
  [(m) => m.set(3), 'expected a name'],
  [(m) => m.int('k', [[1, 2]]), 'too many arguments'],
  [(m) => m.sets('f', -1), '"f"', 'a length', '-1'],
  [(m) => m.sets('f'), 'a length', 'undefined'],
  [(m) => m.bools('f', [1, 2, 3]), '[rows, columns]'],
  [(m) => m.choice('c', ['a', 'a']), '"a" is listed twice'],
  [(m) => m.choice('c', [1, 2]), 'expected a name', '1'],
  [(m) => m.choice('c', []), 'at least one value'],
  [(m) => m.choice('c', 'ab'), 'expected an array'],
  [(m) => m.on('y'), '"y" is not declared', '"n", "b"'],
  [(m) => m.on('toString'), '"toString" is not declared'],
  [(m) => m.subsetOf('y'), 'subsetOf() on "x"', '"y" is not declared'],
  [(m) => m.subsetOf('x', 'x'), 'too many arguments'],
  [(m) => m.subsetOf('n'), 'expected a set, but n is an integer'],
  [(m) => m.subsetOf('xs'), '"xs" is a family'],
  [(m) => m.subsetOf('t'), 'x is a set of integers, but t is a set of names'],
  [(m) => m.subsetOf(new Set([1])), 'expected a set'],
  [(m) => m.unionOf('xs', 'size'), 'size is a choice'],
  [(m) => m.contains(1.5), 'an integer', '1.5'],
  [(m) => m.contains(1, 2), 'too many arguments'],
  [(m) => m.contains('ham'), 'do not mix', 'of(['],
  [(m) => m.on('t').contains('S'), '"S" is not a name of t', '["ham", "egg"]'],
  [(m) => m.on('t').including(['ham', 'fig']), '"fig" is not a name of t'],
  [(m) => m.on('t').convex(), 'expected a set of integers'],
  [(m) => m.on('t').within([[1, 2]]), 'holds names'],
  [(m) => m.of(['ham']), 'not both'],
  [(m) => m.set('y').contains(1).of(['ham']), 'of() on "y"', 'do not mix'],
  [(m) => m.set('y').on('x').partitionOf('y', 'z').on('y').of(['ham']), 'do not mix'],
  [(m) => m.partitionOf('z').set('z').of(['ham']), 'do not mix'],
  [(m) => m.partitionOf('z').on('t').partitionOf('z'), 'also a part of "x"'],
  [(m) => m.partitionOf('z').int('z'), '"z" is a part of "x"'],
  [(m) => m.on('n').card(1), 'card() on "n"', 'declared as int, not set'],
  [(m) => m.on('b').within([[0, 1]]), 'declared as bool'],
  [() => loose.model().card(1), 'no variable is in focus'],
  [(m) => m.card(-1), 'not negative', '-1'],
  [(m) => m.card(1, NaN), 'NaN'],
  [(m) => m.card(4, 2), 'reversed', 'card(2, 4)'],
  [(m) => m.require(true), 'a function of the variables'],
  [(m) => m.rule(() => []), 'a label'],
  [(m) => m.minimize((v: any) => v.x), 'expected an integer', 'card()'],
  [(m) => m.maximize((v: any) => v.size), 'size is a choice', 'map()'],
  [(m) => m.branch(['y']), '"y" is not declared'],
  [(m) => m.branch('x', { vaule: 'largest' }), 'unknown key "vaule"', 'value'],
  [(m) => m.branch('x', { value: 'biggest' }), '"biggest"', 'largest'],
  [(m) => m.branch('x', { value: 'lowerHalf' }), 'lowerHalf does not apply to set "x"'],
  [(m) => m.branch('n', { variable: 'smallestCard' }), 'smallestCard does not apply to int "n"'],
  [(m) => m.branch((v: any) => v.x.card()), 'expected a variable', 'card(x)'],
  [(m) => m.pipe(() => undefined), 'the fragment to return a model'],
  [(m) => m.solve({ timelimit: 5 }), 'timelimit'],
  [(m) => m.count({ over: ['y'] }), '"y"'],
  [(m) => S.isSolution(m, {}), 'isSolution() of "n"', 'undefined'],
  [(m) => m.edit((draft: any) => draft.variables.pop() && draft.constraints.push({ condition: { op: 'boolVar', name: 'x' } })), 'constraints[0]', '"x" is not declared'],
  [(m) => m.edit((draft: any) => (draft.variables[0].domian = [])), 'unknown key "domian"'],
  [(m) => m.edit(async () => {}), 'async'],
  [(m) => m.edit((draft: any) => void Object.freeze(draft.variables)), 'edit()', 'freeze'],
  [(m) => m.edit((draft: any) => void Object.freeze(draft.variables[0])), 'edit()', 'freeze'],
  [(m) => m.edit((draft: any) => void Object.freeze(draft)), 'edit()', 'freeze'],
  [(m) => m.edit((draft: any) => void (draft.variables = Object.freeze([...draft.variables]))), 'edit()', 'freeze'],
];

// prettier-ignore
const CALLBACKS: Row<(v: any) => unknown>[] = [
  [(v) => v.n === v.n, 'plain true', 'eq()'],
  [(v) => [v.b, !v.b], 'plain false'],
  [() => {}, 'returned undefined'],
  [(v) => v.xs[2], 'returned undefined', 'index'],
  [() => null, 'expected a condition', 'null'],
  [(v) => v.n, 'expected a condition, but n is an integer'],
  [(v) => v.n < 2, "JavaScript's operators", 'lt()'],
  [(v) => (v.n = 2), 'cannot be assigned'],
  [({ y }) => y, '"y" is not declared'],
  [(v) => v.xs.at(2), '"xs" has no member 2'],
  [(v) => v.n.card(), 'card()', 'expected a set, but n is an integer'],
  [(v) => v.x.plus(1), 'x is a set of integers'],
  [(v) => v.n.plus(v.b), 'toInt()'],
  [(v) => v.b.eq(v.x.has(1)), 'eq()', 'iff()'],
  [(v) => v.b.ne(true), 'ne()', 'xor()'],
  [(v) => v.n.times(0.5), '0.5'],
  [(v) => v.n.eq(2 ** 53), '2⁵³'],
  [(v) => v.n.eq(), 'undefined'],
  [(v) => v.n.gt(1, 2), 'too many arguments'],
  [(v) => v.x.eq(v.xs), 'a family', 'pick a member'],
  [(v) => v.size.eq('L'), '"L" is not a name of size'],
  [(v) => v.size.eq(1), 'do not mix'],
  [(v) => v.size.lt('M'), 'size is a choice'],
  [(v) => v.size.eq(loose.ifThenElse(v.b, 'S', 'L')), '"L" is not a name of size'],
  [(v) => loose.element(['L'], v.n).eq('L'), '"L" is not a name of the model'],
  [(v) => v.size.map({ S: 1 }), '"M" has no number'],
  [(v) => v.n.map({ 0: 1, 1: 1 }), 'not a choice'],
  [(v) => v.t.sum(), 'give their weights'],
  [(v) => v.t.sum({ ham: 1 }), '"egg" has no number'],
  [(v) => v.x.sum((e: number) => e / 2), '1 has 0.5', 'not an integer'],
  [(v) => v.x.sum(3), 'a record or a function'],
  [(v) => loose.sum(v.n, v.n), 'expected an array'],
  [(v) => loose.all([v.b], [v.b]), 'too many arguments'],
  [(v) => loose.allDifferent([v.x, v.n]), 'expected a set'],
  [(v) => loose.table([v.n, v.size], [[0]]), 'a row of 2'],
  [(v) => loose.table([v.size], [['L']]), '"L" is not a name of size'],
];

describe('bad input throws at the call', () => {
  it.each(titled(CALLS))('%s', (_, call, words) => expectError(() => call(base), ModelError, ...words));
  it.each(titled(CALLBACKS))('%s', (_, callback, words) => {
    expectError(() => base.require(callback as never), ModelError, ...words);
  });

  it('for two neighbours, offering one mend', () => {
    const twoMeanings = (): unknown =>
      model()
        .int('n')
        .require(({ n }) => n.in([1, 2] as never));
    expect(twoMeanings).toThrow(/write \[\[1, 2\]\] or domain\(\[1, 2\]\)$/);
  });

  it('for a flat list, wherever a set is wanted', () => {
    const flat = [1, 10] as never;
    expectError(() => base.subsetOf(flat), InvalidDomain, '[[1, 10]]', 'domain([1, 10])');
    expectError(() => base.require(({ x }) => x.eq(flat)), InvalidDomain, '[[1, 10]]');
    expectError(() => base.require(({ n }) => n.in(flat)), InvalidDomain, '[[1, 10]]');
  });

  it('for weights over a set that has no bound', () => {
    expectError(
      () => base.set('y').minimize(({ y }) => y.sum(() => 1)),
      LimitError,
      'y may hold',
      'within()',
    );
  });

  it('while a part is undeclared', () => {
    const m: any = base.partitionOf('a', 'z').set('a');
    for (const call of ['solve', 'solutions', 'count', 'propagate', 'toJSON']) {
      expectError(() => m[call](), ModelError, '"z", a part of "x", is not declared');
    }
    expect(`${m}`).toContain('partition(x, a, z)');
  });

  it('and leaves the model usable', () => {
    for (const [call] of CALLS) expect(() => call(base)).toThrow();
    expect(base.count()).toBe(SOLUTIONS);
  });
});

describe('an expression kept from a callback', () => {
  const keep = <V, T>(m: S.Model<V>, pick: (vars: V) => T): T => {
    const kept: T[] = [];
    m.require((vars) => (kept.push(pick(vars as V)), []));
    return kept[0];
  };
  const full = keep(base, ({ x }) => x.card().eq(2));

  it('fits every later model', () => {
    expect(
      base
        .within([[1, 5]])
        .bool('c')
        .require(({ c }) => full.and(c))
        .count(),
    ).toBe(SOLUTIONS / 4);
    expect(
      base
        .card(1)
        .edit((draft) => draft.constraints.pop())
        .require(() => full)
        .count(),
    ).toBe(SOLUTIONS / 4);
  });

  it('fits no other model, even with the same names', () => {
    const other = model().set('x');
    expectError(() => other.require(() => full), ModelError, 'card(x) = 2', 'unrelated model');
    expectError(() => other.require(({ x }) => x.isEmpty().or(full)), ModelError, 'unrelated model');
    const sibling = keep(base.bool('c'), ({ c }) => c);
    expectError(() => base.bool('c').require(() => sibling), ModelError, 'unrelated model');
    expectError(() => base.branch(() => sibling), ModelError, 'unrelated model');
  });

  it('does not take weights to a branch with wider bounds', () => {
    const start = model().set('y');
    const weight = keep(start.subsetOf([[1, 2]]), ({ y }) => y.sum(() => 1));
    expectError(() => start.subsetOf([[1, 9]]).minimize(() => weight), ModelError, 'unrelated model');
  });

  it('is not misread once its set has got names', () => {
    const start = model().set('y');
    const hasOne = keep(start, ({ y }) => y.has(1));
    expectError(
      () =>
        start
          .of(['ham'])
          .require(() => hasOne)
          .count(),
      ModelError,
      'do not mix',
    );
  });
});
