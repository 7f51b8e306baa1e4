// Programs written for release 0.1.0, which use every call and option that it had. They must compile and give the
// same results for ever, so never change one: add another.
import * as setwise from 'setwise';
import { type BoolExpr, configure, domain, fromJSON, isSolution, type Model, model } from 'setwise';
import { fromFlatZinc, toFlatZinc } from 'setwise/flatzinc';
import { FS, Search, Space } from 'setwise/kernel';
import { split } from 'setwise/parallel';
import { fromUVL, readUVL } from 'setwise/uvl';
import { summaryOf } from './summary.js';

export type {
  AnyExpr, BoolExpr, BranchOptions, Choice, ChoiceExpr, Configuration, ConfigurationJSON, Domain, Explanation, Family,
  IntExpr, IR, Model, ModelJSON, Progress, SearchOptions, SetBounds, SetExpr, Solution, SolveResult, Stats,
} from 'setwise';
export type { BoolVar, CustomPropagator, IntVar, PropagatorState, SetVar, SpaceStatus } from 'setwise/kernel';
export type { WorkerOptions } from 'setwise/parallel';
export type { Feature, FeatureGroup, FeatureModel } from 'setwise/uvl';

const sets = model().set('y').within([[1, 3]]).set('z').within([[2, 4]]).set('x').within([[1, 4]]);
const numbers = model().set('s').within([[0, 2]]).ints('n', 2).within([[-1, 2]]).bools('b', 2);
const pizza = model()
  .choice('size', ['S', 'M', 'L'])
  .set('toppings').of(['ham', 'olive', 'basil']).card(1, 3)
  .int('slices').within([[4, 8]])
  .bool('boxed')
  .rule('small takes one', (v) => v.size.eq('S').implies(v.toppings.card().le(1)));

const chains: Record<string, Model> = {
  including: sets.including([[1, 2]]),
  contains: sets.contains(1).excludes(2),
  card: sets.card(2).on('y').card(1, Infinity),
  subsetOf: sets.subsetOf('y'),
  supersetOf: sets.supersetOf('y'),
  notSubsetOf: sets.notSubsetOf('y'),
  disjointFrom: sets.disjointFrom('y'),
  equals: sets.equals('y').differsFrom('z'),
  differenceOf: sets.differenceOf('y', 'z'),
  complementOf: model().set('y').of(['a', 'b']).set('x').of(['a', 'b']).complementOf('y'),
  convexHullOf: sets.convexHullOf('y'),
  convex: sets.convex(),
  unionOf: sets.unionOf('y', 'z'),
  intersectionOf: sets.intersectionOf('y', 'z'),
  sequenceOf: sets.sequenceOf('y', 'z'),
  partitionOf: model().set('all').of(['a', 'b']).equals(['a', 'b']).partitionOf('parts').sets('parts', [2, 2]),
  pipe: sets.pipe((m) => m.card(1)),
  edit: pizza.edit((draft) => void draft.constraints.pop()),
  'a weighted sum over an implied bound': model().set('y').within([[1, 3]]).set('x').subsetOf('y')
    .require(({ x }) => x.sum((element) => element * element).le(5)),
  'set operations': sets.require(({ x, y, z }) => x.union(y).minus(z).eq(x.intersect(z).symmetricDifference(y))),
  'set measures': sets.require(({ x, y, z }) => x.hull().card().plus(y.min()).eq(z.max().plus(x.sum()).minus(3))),
  'set relations': sets.require(({ x, y, z }) => [x.subsetOf(y).or(x.supersetOf(z)), y.disjointFrom(z), x.ne(y)]),
  'set order': sets.require(({ x, y, z }) => [x.lexLt(y), y.lexLe(z), x.isConvex().xor(y.isEmpty())]),
  'a partition': sets.require(({ x, y, z }) => [x.partitionOf([y, z]), y.complement().has(2)]),
  arithmetic: numbers.require(({ n }) => n[0].times(3).div(n[1]).ge(n[0].neg().mod(2).abs())),
  comparisons: numbers.require(({ n, s }) => [n[0].lt(n[1]).or(n[0].gt(1)), n[0].ne(0), n.at(1).in(s)]),
  logic: numbers.require(({ b, n }) => b[0].and(b[1].not()).iff(b[0].toInt().eq(n[0]))),
  choices: pizza.require(({ size, slices }) => [size.ne('M'), size.in(['M', 'L']), size.map({ S: 4, M: 6, L: 7 }).le(slices)]),
  sum: numbers.require(({ n }) => setwise.sum(n).eq(setwise.max(n).minus(setwise.min(n)))),
  count: numbers.require(({ b, n }) => [setwise.count(b).eq(n[0]), setwise.any(b).implies(setwise.all(b))]),
  allDifferent: numbers.require(({ n }) => setwise.allDifferent(n)),
  allDisjoint: sets.require(({ x, y, z }) => setwise.allDisjoint([x, y, z])),
  sequence: sets.require(({ x, y, z }) => setwise.sequence([x, y, z])),
  union: sets.require(({ x, y, z }) => setwise.union([x, y]).eq(setwise.intersection([x, z]))),
  setOf: numbers.require(({ n, s }) => setwise.setOf(n).eq(s)),
  elementsAre: numbers.require(({ n, s }) => setwise.elementsAre(s, n)),
  smallestAre: numbers.require(({ n, s }) => [setwise.smallestAre(s, [n[0]]), setwise.largestAre(s, [n[1]])]),
  element: numbers.require(({ n, b }) => setwise.element([2, 0], n[0]).eq(setwise.ifThenElse(b[0], n[1], 2))),
  table: numbers.require(({ n }) => setwise.table(n, [[0, 1], [2, 2]])),
  selectUnion: sets.require(({ x, y, z }) => setwise.selectUnion([y, y, z], x).eq(setwise.selectIntersection([z, z, y], x))),
  selectDisjoint: sets.require(({ x, y, z }) => setwise.selectDisjoint([y, y, z], x)),
  pairs: sets.require(({ x, y, z }) => setwise.pairs([x, y, z]).map(([a, b]): BoolExpr => a.ne(b))),
};

const order = configure(pizza).choose('size', 'S').include('toppings', 'ham').exclude('slices', 5);
const stuck = order.include('toppings', 'olive');
const largest = sets.card(2).maximize(({ x }) => x.sum());
const outcome = ({ status, objective }: setwise.SolveResult<unknown>): unknown => ({ status, objective });
const sorted = (items: Iterable<unknown>): string[] => [...items].map((item) => JSON.stringify(item)).sort();
const CAR = 'features\n\tCar\n\t\talternative\n\t\t\tDiesel\n\t\t\tElectric\n';

function failure(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof setwise.SetwiseError)) throw error;
    return [error.name, error.code];
  }
}

/** Each gives JSON data that does not depend on which of several right answers the solver picks. */
export const RELEASED_CALLS: Record<string, () => unknown> = {
  ...Object.fromEntries(Object.entries(chains).map(([name, m]) => [name, () => summaryOf(m)])),
  domain: () => [domain([3, 1, 2, 7]), domain.normalize([[4, 6], [1, 4]])],
  solve: () => outcome(largest.solve({ timeLimit: 60_000, failureLimit: 1e6, seed: 3, learning: true })),
  minimize: () => outcome(sets.card(2).minimize(({ x }) => x.sum()).solve()),
  solveAsync: async () => outcome(await largest.solveAsync({ signal: new AbortController().signal, onProgress() {} })),
  branch: () => sets.card(2).branch(['x', 'y', 'z'], { variable: 'leftmost', value: 'largest', seed: 1 }).solve({ sets: 'ranges' }).solution,
  'the classic order': () => [...sets.card(3).branch('x').solutions({ over: ['x'], learning: false })],
  over: () => pizza.count({ over: ['size', 'toppings'] }),
  propagate: () => sets.card(4).propagate({ timeLimit: 60_000 }),
  isSolution: () => [1, 2].map((n) => isSolution(sets.card(n), { x: [1], y: [], z: [] })),
  toString: () => pizza.toString(),
  toJSON: () => [pizza.toJSON(), fromJSON(JSON.stringify(pizza)).count()],
  options: () => [order.valid, order.isValid(), order.options(), order.options('slices', { timeLimit: 60_000 })],
  range: () => order.range((v) => v.toppings.sum({ ham: 2, olive: 1, basil: 3 }).plus(v.slices)),
  why: () => order.why({ variable: 'toppings', exclude: 'olive' }),
  conflict: () => [stuck.conflict(), sorted(stuck.repairs()), stuck.retract({ variable: 'size', value: 'S' }).valid],
  complete: () => order.complete({ prefer: [{ variable: 'boxed', value: true }] }).solution,
  'async queries': async () => [
    await order.isValidAsync(),
    await order.optionsAsync('size'),
    await order.rangeAsync((v) => v.slices),
    await order.whyAsync({ variable: 'toppings', exclude: 'olive' }),
    await stuck.conflictAsync(),
    (await stuck.repairsAsync().next()).value.length,
    (await order.completeAsync()).solution,
  ],
  'a saved configuration': () => [order.toJSON(), order.choices, order.unknownChoices],
  compile: () => {
    const { space, vars } = sets.compile();
    FS.cardRange(space, 3, 3, vars.x);
    FS.setvarbranch(space, [vars.x, vars.y, vars.z], FS.FSB_NONE, FS.FSB_MIN);
    return [space instanceof Space, space.clone().status(), Search.searchAll(space).length];
  },
  split: () => split(pizza, 4).reduce((total, part) => total + fromJSON(part).count(), 0),
  FlatZinc: () => summaryOf(fromFlatZinc(toFlatZinc(sets.card(1)))),
  UVL: () => [summaryOf(fromUVL(CAR)), readUVL(CAR).model.count()],
  errors: () =>
    [
      () => domain.normalize([[2, 1]]),
      () => fromJSON({}),
      () => fromFlatZinc('nonsense'),
      () => sets.count({ timeLimit: 0 }),
    ].map(failure),
};
