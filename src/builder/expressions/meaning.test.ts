import { describe, expect, it } from 'vitest';
import * as S from '../../index.js';
import type { BoolExpr, ChoiceExpr, IntExpr, Model, SetExpr } from '../../index.js';
import { SIGNATURES } from '../../ir/signatures.js';
import {
  type Assignment,
  type Name,
  apart,
  assignments,
  before,
  both,
  declared,
  either,
  filled,
  has,
  rising,
  same,
  subset,
  total,
  without,
} from '../testing/brute-force.js';

type Vars = Record<'x' | 'y' | 'z' | 'selector', SetExpr> &
  Record<'i' | 'j' | 'k', IntExpr> &
  Record<'b' | 'c' | 'truth', BoolExpr> &
  Record<'s' | 't', SetExpr<string>> &
  Record<'p' | 'q', ChoiceExpr>;
type Truth = (values: Assignment) => boolean;

const PRICES: Record<string, number> = { ham: 2, egg: -1, fig: 1, nut: 3 };
const picked = <T>(items: T[], selector: number[]): T[] => selector.map((index) => items[index]);

// prettier-ignore
const EXPRESSIONS: [string, (vars: Vars) => BoolExpr, Truth][] = [
  ['x y z', (v) => v.x.eq(v.y.union(v.z)), (v) => same(v.x, either(v.y, v.z))],
  ['x y z', (v) => v.x.supersetOf(v.y.intersect(v.z)), (v) => subset(both(v.y, v.z), v.x)],
  ['x y z', (v) => v.x.subsetOf(v.y.union(v.z)), (v) => subset(v.x, either(v.y, v.z))],
  ['x y z', (v) => v.z.eq(v.x.minus(v.y)), (v) => same(v.z, without(v.x, v.y))],
  ['x y z', (v) => v.x.symmetricDifference(v.y).eq(v.z), (v) => same(without(either(v.x, v.y), both(v.x, v.y)), v.z)],
  ['x y', (v) => v.x.subsetOf(v.y.complement()), (v) => apart(v.x, v.y)],
  ['x y', (v) => v.x.complement().card().gt(v.y.complement().card()), (v) => v.x.length < v.y.length],
  ['x y', (v) => v.x.hull().supersetOf(v.y), (v) => subset(v.y, filled(v.x))],
  ['x i', (v) => v.x.card().eq(v.i), (v) => v.x.length === v.i],
  ['x i', (v) => v.x.min().le(v.i), (v) => v.x.length > 0 && v.x[0] <= v.i],
  ['x i', (v) => v.x.max().ne(v.i), (v) => v.x.length > 0 && v.x.at(-1) !== v.i],
  ['x i', (v) => v.x.sum().eq(v.i), (v) => total(v.x) === v.i],
  ['x y i', (v) => v.x.union(v.y).sum((e) => 2 - e * e).ge(v.i), (v) => total(either(v.x, v.y).map((e) => 2 - e * e)) >= v.i],
  ['z i', (v) => v.z.sum({ 0: 2, 1: -1, 3: 1 }).eq(v.i), (v) => total(v.z.map((e) => [2, -1, 0, 1][e])) === v.i],
  ['x i', (v) => v.x.has(v.i), (v) => has(v.x, v.i)],
  ['x', (v) => v.x.has(-1).xor(v.x.has(2_000_000_000)), (v) => has(v.x, -1)],
  ['x y', (v) => v.x.disjointFrom(v.y), (v) => apart(v.x, v.y)],
  ['x y', (v) => v.x.ne(v.y), (v) => !same(v.x, v.y)],
  ['x', (v) => v.x.isEmpty(), (v) => v.x.length === 0],
  ['x', (v) => v.x.isConvex(), (v) => same(v.x, filled(v.x))],
  ['x', (v) => v.x.minus([[0, 1]]).eq([[3, 3]]), (v) => same(without(v.x, [0, 1]), [3])],
  ['x y', (v) => v.x.lexLt(v.y), (v) => before(v.x, v.y)],
  ['x z', (v) => v.x.lexLe(v.z), (v) => !before(v.z, v.x)],
  ['x y z', (v) => v.x.partitionOf([v.y, v.z]), (v) => apart(v.y, v.z) && same(v.x, either(v.y, v.z))],
  ['x y', (v) => v.x.partitionOf([v.y, v.y]), (v) => !v.x.length && !v.y.length],
  ['x', (v) => v.x.partitionOf([]), (v) => !v.x.length],
  ['x i j', (v) => S.elementsAre(v.x, [v.i, v.j]), (v) => `${v.x}` === `${[v.i, v.j]}`],
  ['x i j', (v) => S.smallestAre(v.x, [v.i, v.j]), (v) => `${v.x.slice(0, 2)}` === `${[v.i, v.j]}`],
  ['x i j', (v) => S.largestAre(v.x, [v.i, v.j]), (v) => `${v.x.slice(-2)}` === `${[v.i, v.j]}`],
  ['x', (v) => S.all([S.elementsAre(v.x, []), S.smallestAre(v.x, []), S.largestAre(v.x, [])]), (v) => !v.x.length],
  ['x i j', (v) => v.x.eq(S.setOf([v.i, v.j])), (v) => same(v.x, [v.i, v.j])],
  ['k', (v) => S.setOf([v.k.times(2_000_000_000)]).card().eq(1), (v) => v.k === 0],

  ['i j k', (v) => v.i.plus(v.j).minus(v.k).minus(1).eq(0), (v) => v.i + v.j - v.k - 1 === 0],
  ['i j k', (v) => v.i.times(v.j).lt(v.k.times(-2)), (v) => v.i * v.j < v.k * -2],
  ['i j k', (v) => v.i.div(v.j).eq(v.k), (v) => v.j !== 0 && Math.trunc(v.i / v.j) === v.k],
  ['i j k', (v) => v.i.mod(v.j).ne(v.k), (v) => v.j !== 0 && v.i % v.j !== v.k],
  ['i j', (v) => v.i.abs().gt(v.j.neg()), (v) => Math.abs(v.i) > -v.j],
  ['i', (v) => v.i.in([[-1, 0], [3, 2_000_000_000]]), (v) => has([-1, 0, 3], v.i)],
  ['k', (v) => v.k.times(1_000_000_000).in([[1, 2_000_000_000]]), (v) => v.k > 0],
  ['i y', (v) => v.i.in(v.y), (v) => has(v.y, v.i)],
  ['i j k', (v) => S.sum([v.i, [v.j, [2]]]).eq(v.k), (v) => v.i + v.j + 2 === v.k],
  ['i j k', (v) => S.min([v.i, v.j]).eq(S.max([v.k, 0])), (v) => Math.min(v.i, v.j) === Math.max(v.k, 0)],
  ['i b', (v) => S.min([]).le(v.i).or(v.b).and(S.sum([]).eq(0)), (v) => v.b],

  ['b c i', (v) => v.b.and(v.c).or(v.i.eq(0)), (v) => (v.b && v.c) || v.i === 0],
  ['b c i', (v) => v.b.xor(v.c).xor(v.i.gt(0)), (v) => (+v.b + +v.c + +(v.i > 0)) % 2 === 1],
  ['b c', (v) => v.b.implies(v.c.not()).iff(true), (v) => !v.b || !v.c],
  ['b x', (v) => v.b.iff(v.x.min().eq(0)), (v) => v.b === (v.x[0] === 0)],
  ['b c k', (v) => S.count([v.b, v.c, true]).eq(v.k.plus(v.b.toInt())), (v) => +v.c + 1 === v.k],
  ['b', (v) => S.any([S.any([]), v.b.and(S.all([]))]), (v) => v.b],

  ['i j k', (v) => S.allDifferent([v.i, v.j, v.k, 1]), (v) => apart([v.i], [v.j], [v.k], [1])],
  ['x y z', (v) => S.allDifferent([v.x, v.y, v.z]), (v) => apart([`${v.x}`], [`${v.y}`], [`${v.z}`])],
  ['x y z', (v) => S.allDisjoint([v.x, v.y, v.z]), (v) => apart(v.x, v.y, v.z)],
  ['x y z', (v) => S.sequence([v.y, v.x, v.z]), (v) => rising([...v.y, ...v.x, ...v.z])],
  ['x y z', (v) => S.intersection([v.x, v.y, v.z]).eq(S.union([])), (v) => !both(v.x, both(v.y, v.z)).length],
  ['x y', (v) => S.intersection([]).intersect(v.x).eq(S.union([v.y, [[0, 0]]])), (v) => same(v.x, [0, ...v.y])],
  ['i j k', (v) => S.element([v.j, 1, 2], v.i).ne(v.k), (v) => v.i >= 0 && v.i < 3 && [v.j, 1, 2][v.i] !== v.k],
  ['x y k', (v) => S.element([v.x, v.y], v.k).has(1), (v) => has([v.x, v.y][v.k] ?? [], 1)],
  ['b c k', (v) => S.element([v.b, v.c], v.k), (v) => [v.b, v.c][v.k] ?? false],
  ['y k b', (v) => S.any([v.y.ne(S.element([], v.k)), S.element([], v.k).ne(v.k), v.b]), (v) => v.b],
  ['i j', (v) => S.table([v.i, v.j, v.i], [[1, 0, 1], [2, 3, 1], [3, 3, 3], [9, 0, 9]]), (v) => has(['1,0', '3,3'], `${[v.i, v.j]}`)],
  ['b i j', (v) => S.ifThenElse(v.b, v.i.div(v.j), v.i).eq(1), (v) => (v.b ? Math.trunc(v.i / v.j) : v.i) === 1],
  ['b x y k', (v) => S.ifThenElse(v.b, S.element([v.x], v.k), v.y).has(1), (v) => (v.b ? v.k === 0 && has(v.x, 1) : has(v.y, 1))],
  ['b c i', (v) => S.ifThenElse(v.b, v.c, v.i.lt(0)), (v) => (v.b ? v.c : v.i < 0)],
  ['y z selector', (v) => S.selectUnion([v.y, v.z], v.selector).card().le(2), (v) => subset(v.selector, [0, 1]) && either(...picked([v.y, v.z], v.selector)).length <= 2],
  ['y z selector', (v) => S.selectIntersection([v.y, v.z], v.selector).has(3), (v) => subset(v.selector, [0, 1]) && picked([v.y, v.z], v.selector).every((set) => has(set, 3))],
  ['y z selector', (v) => S.selectDisjoint([v.y, v.z, [[3, 3]]], v.selector), (v) => !has(v.selector, -1) && apart(...picked([v.y, v.z, [3]], v.selector))],

  ['s t', (v) => v.s.eq(v.t), (v) => same(v.s, v.t)],
  ['s t', (v) => v.s.complement().subsetOf(v.t.union(['nut'])), (v) => subset(without(['ham', 'egg', 'fig'], v.s), v.t)],
  ['s t k', (v) => v.s.union(v.t).sum(PRICES).eq(v.k), (v) => total(either(v.s, v.t).map((e) => PRICES[e])) === v.k],
  ['s p', (v) => v.s.has(v.p).and(v.s.has('fig')), (v) => has(v.s, v.p) && has(v.s, 'fig')],
  ['p q', (v) => v.p.eq(v.q).or(v.p.in(['nut'])).and(v.q.ne('egg')), (v) => v.q === 'ham' && v.p !== 'egg'],
  ['p q k', (v) => v.p.map(PRICES).minus(v.q.map((name) => PRICES[name])).eq(v.k), (v) => PRICES[v.p] - PRICES[v.q] === v.k],
  ['p q s', (v) => S.allDifferent([v.p, v.q]).and(v.s.eq(S.setOf([v.p, v.q]))), (v) => v.p !== v.q && same(v.s, [v.p, v.q])],
  ['p k', (v) => S.table([v.p, v.k], [['ham', 1], ['nut', 0]]), (v) => has(['ham,1', 'nut,0'], `${[v.p, v.k]}`)],
  ['p k', (v) => v.p.ne(S.element(['egg', 'nut'], v.k)), (v) => has([0, 1], v.k) && v.p !== ['egg', 'nut'][v.k]],
  ['s t b', (v) => S.selectIntersection([v.s, v.t], S.ifThenElse(v.b, [[0, 1]], [])).card().mod(2).eq(0), (v) => !v.b || both(v.s, v.t).length !== 1],
];

// prettier-ignore
const CALLS: [string, (m: Model) => Model, Truth][] = [
  ['x', (m) => m.within([[0, 9]]).including([[1, 1]]), (v) => !has(v.x, -1) && has(v.x, 1)],
  ['i', (m) => m.within([[-2, 0], [3, 9]]), (v) => has([-1, 0, 3], v.i)],
  ['x', (m) => m.contains(-1).excludes(3), (v) => has(v.x, -1) && !has(v.x, 3)],
  ['x', (m) => m.card(2), (v) => v.x.length === 2],
  ['x', (m) => m.card(0, 1), (v) => v.x.length <= 1],
  ['x', (m) => m.card(2, 3), (v) => has([2, 3], v.x.length)],
  ['x', (m) => m.card(3, Infinity), (v) => v.x.length >= 3],
  ['y x', (m) => m.subsetOf('y'), (v) => subset(v.x, v.y)],
  ['y x', (m) => m.supersetOf('y'), (v) => subset(v.y, v.x)],
  ['y x', (m) => m.notSubsetOf('y'), (v) => !subset(v.x, v.y)],
  ['y x', (m) => m.disjointFrom('y').disjointFrom([[3, 4]]), (v) => apart(v.x, v.y, [3])],
  ['y x', (m) => m.equals('y'), (v) => same(v.x, v.y)],
  ['y x', (m) => m.differsFrom('y').differsFrom([]), (v) => !same(v.x, v.y) && v.x.length > 0],
  ['y z x', (m) => m.partitionOf('y', 'z'), (v) => apart(v.y, v.z) && same(v.x, either(v.y, v.z))],
  ['y z x', (m) => m.unionOf('y', 'z'), (v) => same(v.x, either(v.y, v.z))],
  ['y z x', (m) => m.intersectionOf('y', 'z'), (v) => same(v.x, both(v.y, v.z))],
  ['y z x', (m) => m.sequenceOf('y', 'z'), (v) => `${v.x}` === `${[...v.y, ...v.z]}`],
  ['y z x', (m) => m.differenceOf('z', 'y'), (v) => same(v.x, without(v.z, v.y))],
  ['y x', (m) => m.complementOf('y'), () => false],
  ['z x', (m) => m.convexHullOf('z'), (v) => same(v.x, filled(v.z))],
  ['x', (m) => m.convex(), (v) => same(v.x, filled(v.x))],
  ['x', (m) => m.unionOf(), (v) => !v.x.length],
  ['t s', (m) => m.complementOf('t'), (v) => same(v.s, without(['fig', 'nut', 'ham'], v.t))],
  ['s', (m) => m.of(['ham', 'fig', 'kiwi']).including(['ham']), (v) => has(v.s, 'ham') && !has(v.s, 'egg')],
  ['s', (m) => m.complementOf(['egg']), (v) => same(v.s, ['ham', 'fig'])],
  ['s', (m) => m.excludes('egg').of(['fig']), (v) => subset(v.s, ['fig'])],
];

/** The solver, with and without learning, and `check` must each single out the assignments that `truth` does. */
function agrees(m: Model, names: Name[], truth: Truth): void {
  const text = (values: object): string => JSON.stringify(names.map((name) => (values as Assignment)[name]));
  const every = assignments(names);
  const expected = every.filter(truth).map(text).sort();
  expect(
    every
      .filter((values) => S.isSolution(m, values))
      .map(text)
      .sort(),
    'check',
  ).toEqual(expected);
  for (const learning of [true, false]) {
    expect([...m.solutions({ learning })].map(text).sort(), `learning ${learning}`).toEqual(expected);
  }
}

const titled = <F>(cases: [string, F, Truth][]) =>
  cases.map(
    ([names, form, truth]) =>
      [`${form}`.replace(/\s+|__vi\w+\./g, ''), names.split(' ') as Name[], form, truth] as const,
  );

describe('expressions agree with brute force, plain, negated and reified', () => {
  it.each(titled(EXPRESSIONS))('%s', (_, names, form, truth) => {
    const requiring = (all: Name[], wrap: (condition: BoolExpr, vars: Vars) => BoolExpr): Model =>
      (declared(all) as Model<Vars>).require((vars) => wrap(form(vars), vars));
    agrees(
      requiring(names, (condition) => condition),
      names,
      truth,
    );
    agrees(
      requiring(names, (condition) => condition.not()),
      names,
      (values) => !truth(values),
    );
    const more: Name[] = ['truth', ...names];
    const reified = requiring(more, (condition, vars) => vars.truth.iff(condition));
    agrees(S.fromJSON(JSON.stringify(reified)), more, (values) => values.truth === truth(values));
  });
});

it('these expressions reach every operation of the IR but pow', () => {
  const used = EXPRESSIONS.flatMap(([names, form]) =>
    (declared(names.split(' ') as Name[]) as Model<Vars>)
      .require(form)
      .toJSON()
      .nodes.map(({ op }): string => op),
  );
  expect(Object.keys(SIGNATURES).filter((op) => !used.includes(op))).toEqual(['pow']);
});

describe('calls of the chain agree with brute force', () => {
  it.each(titled(CALLS))('%s', (_, names, form, truth) => agrees(form(declared(names)), names, truth));
});
