import { expect, test } from 'vitest';
import {
  allDifferent,
  allDisjoint,
  type BoolExpr,
  domain,
  elementsAre,
  model,
  pairs,
  sequence,
  table,
  type VarsOf,
} from '../../index.js';
import { isRefutedUnderGuards } from '../testing/check-model.js';

const base = model()
  .ints('x', 12)
  .within([[1, 20]])
  .sets('s', 4)
  .within([[1, 30]])
  .sets('many', 21)
  .within([[1, 12]])
  .bool('p')
  .bool('q');

type Vars = VarsOf<typeof base>;
type Case = (vars: Vars) => [setting: BoolExpr[], rules: BoolExpr[]];

const crowdedInts = ({ x }: Vars): BoolExpr[] => x.map((each) => each.le(11));
const crowdedSets = ({ s }: Vars): BoolExpr[] =>
  s.flatMap((set) => [set.card().eq(4), set.subsetOf([[1, 15]])]);
const fullTriples = ({ many }: Vars): BoolExpr[] => many.map((set) => set.card().eq(3));

/** Contradictions that need the whole strength of their rules, since no search is allowed. */
const CASES: Record<string, Case> = {
  allDifferent: (v) => [crowdedInts(v), [allDifferent(v.x)]],
  'pairwise ne': (v) => [crowdedInts(v), pairs(v.x).map(([a, b]) => a.ne(b))],
  'pairwise ne with offsets': (v) => [
    v.x.map((each, i) => each.plus(i).in([[12, 22]])),
    pairs(v.x.map((each, i) => each.plus(i))).map(([a, b]) => a.ne(b)),
  ],
  allDisjoint: (v) => [crowdedSets(v), [allDisjoint(v.s)]],
  'pairwise disjointness': (v) => [crowdedSets(v), pairs(v.s).map(([a, b]) => a.disjointFrom(b))],
  'pairwise empty intersections': (v) => [
    crowdedSets(v),
    pairs(v.s).map(([a, b]) => a.intersect(b).card().eq(0)),
  ],
  partition: (v) => [crowdedSets(v), [v.many[0].partitionOf(v.s)]],
  sequence: (v) => [crowdedSets(v), [sequence(v.s)]],
  table: ({ x }) => [
    [x[0].ne(2)],
    [
      table(
        [x[0], x[1]],
        [
          [1, 1],
          [1, 3],
          [2, 2],
          [3, 1],
          [3, 3],
        ],
      ),
      table(
        [x[2], x[1]],
        [
          [1, 2],
          [2, 2],
          [1, 4],
          [2, 4],
        ],
      ),
    ],
  ],
  elementsAre: ({ s, x }) => [
    [s[0].supersetOf(domain([5, 6])), x[0].le(3), x[2].ge(9)],
    [elementsAre(s[0], x.slice(0, 3))],
  ],
  'all-different sets': (v) => [
    [...fullTriples(v), ...v.many.map((set) => set.subsetOf([[1, 6]]))],
    [allDifferent(v.many)],
  ],
  'pairwise different sets': ({ many }) => [
    many.map((set) => set.subsetOf([[1, 4]])),
    pairs(many).map(([a, b]) => a.ne(b)),
  ],
  'a packing': (v) => [fullTriples(v), pairs(v.many).map(([a, b]) => a.intersect(b).card().le(1))],
  'a sum over a set of known size': ({ s }) => [[s[0].card().eq(10)], [s[0].sum((e) => 100 + e).le(1054)]],
};

test.each(Object.entries(CASES))('%s keeps its strength under a guard', (_, make) => {
  const plain = base.require((v) => make(v).flat());
  expect(plain.propagate().status).toBe('unsatisfiable');
  expect(isRefutedUnderGuards(plain.ir), 'a switch for each rule').toBe(true);

  const escaping = base.require((v) => {
    const [setting, rules] = make(v);
    return [setting, rules.map((rule) => v.p.or(v.q).or(rule)), v.p.not(), v.q.not()];
  });
  expect(isRefutedUnderGuards(escaping.ir), 'several escapes').toBe(true);
});

test('two constraints keep their strength as alternatives', () => {
  const either = base.require((v) => [
    crowdedInts(v),
    crowdedSets(v),
    allDifferent(v.x).or(allDisjoint(v.s)),
  ]);
  expect(isRefutedUnderGuards(either.ir)).toBe(true);
});
