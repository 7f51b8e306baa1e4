import { describe } from 'vitest';
import {
  contains,
  type Domain,
  hullOf,
  intersect,
  isSubset,
  sizeOf,
  subtract,
  unite,
  UNIVERSE,
  valuesOf,
} from '../../../domain/ranges.js';
import { type BoolVar, FS, type IntVar, type SetVar, type Space } from '../../index.js';
import { harness } from '../../testing/harness.js';

const same = (a: Domain, b: Domain) => JSON.stringify(a) === JSON.stringify(b);
const common = (sets: Domain[]) => sets.reduce(intersect, UNIVERSE);
const eachPair = (sets: Domain[], holds: (a: Domain, b: Domain) => boolean) =>
  sets.every((b, i) => sets.slice(0, i).every((a) => holds(a, b)));
const apart = (sets: Domain[]) => eachPair(sets, (a, b) => intersect(a, b).length === 0);
const inOrder = (sets: Domain[]) =>
  eachPair(sets, (a, b) => !a.length || !b.length || a.at(-1)![1] < b[0][0]);
const pick = (sets: Domain[], selector: Domain) => valuesOf(selector).map((i) => sets[i]);
const isValid = (sets: Domain[], selector: Domain) => pick(sets, selector).every(Boolean);
/** The first n elements, found without listing a wide range. */
const firstOf = (set: Domain, n: number) =>
  valuesOf(set.map(([low, high]) => [low, Math.min(high, low + n)])).slice(0, n);
const lastOf = (set: Domain, n: number) =>
  n ? valuesOf(set.map(([low, high]) => [Math.max(low, high - n), high])).slice(-n) : [];

const plain = (
  name: string,
  letters: string,
  post: (s: Space, ...handles: never[]) => void,
  holds: (...values: never[]) => boolean,
) => harness(name, { letters, post, holds });

describe('standard propagators', () => {
  plain(
    'cardRange',
    's',
    (s, x: SetVar) => FS.cardRange(s, 1, 2, x),
    (x: Domain) => sizeOf(x) >= 1 && sizeOf(x) <= 2,
  );
  plain('superOfInter', 'sss', FS.superOfInter, (x: Domain, y: Domain, z: Domain) =>
    isSubset(intersect(y, z), x),
  );
  plain('subOfUnion', 'sss', FS.subOfUnion, (x: Domain, y: Domain, z: Domain) => isSubset(x, unite([y, z])));
  plain('difference', 'sss', FS.difference, (x: Domain, y: Domain, z: Domain) => same(x, subtract(y, z)));
  plain('intersect', 'sss', FS.intersect, (x: Domain, y: Domain, z: Domain) => same(x, intersect(y, z)));
  plain('union', 'sss', FS.union, (x: Domain, y: Domain, z: Domain) => same(x, unite([y, z])));
  plain(
    'partition',
    'sss',
    FS.partition,
    (x: Domain, y: Domain, z: Domain) => apart([y, z]) && same(x, unite([y, z])),
  );
  plain('subset', 'ss', FS.subset, isSubset);
  plain('noSubset', 'ss', FS.noSubset, (x: Domain, y: Domain) => !isSubset(x, y));
  plain('disjoint', 'ss', FS.disjoint, (x: Domain, y: Domain) => apart([x, y]));
  plain('distinct', 'ss', FS.distinct, (x: Domain, y: Domain) => !same(x, y));
  plain('equals', 'ss', FS.equals, same);
  plain('convex', 's', FS.convex, (x: Domain) => x.length <= 1);
  plain('convexHull', 'ss', FS.convexHull, (x: Domain, y: Domain) => same(x, hullOf(y)));
  plain('compl, which no small sets satisfy', 'ss', FS.compl, (x: Domain, y: Domain) =>
    same(x, subtract(UNIVERSE, y)),
  );
  plain(
    'compl, seen through an intersection',
    'sss',
    (s, x: SetVar, y: SetVar, z: SetVar) => {
      const outside = FS.setvar(s);
      FS.compl(s, outside, z);
      FS.intersect(s, x, y, outside);
    },
    (x: Domain, y: Domain, z: Domain) => same(x, subtract(y, z)),
  );
});

describe.each([0, 1, 2, 3])('on a vector of %i', (n) => {
  const sets = 's'.repeat(n);
  const withResult = (
    name: string,
    post: (s: Space, v: SetVar[], x: SetVar) => void,
    holds: (v: Domain[], x: Domain) => boolean,
  ) =>
    plain(
      name,
      `s${sets}`,
      (s, x: SetVar, ...v: SetVar[]) => post(s, v, x),
      (x: Domain, ...v: Domain[]) => holds(v, x),
    );
  withResult('intersectN', FS.intersectN, (v, x) => same(x, common(v)));
  withResult('unionN', FS.unionN, (v, x) => same(x, unite(v)));
  withResult('partitionN', FS.partitionN, (v, x) => apart(v) && same(x, unite(v)));
  withResult('seqU', FS.seqU, (v, x) => inOrder(v) && same(x, unite(v)));
  plain(
    'seq',
    sets,
    (s, ...v: SetVar[]) => FS.seq(s, v),
    (...v: Domain[]) => inOrder(v),
  );
  plain(
    'distinctN',
    sets,
    (s, ...v: SetVar[]) => FS.distinctN(s, v),
    (...v: Domain[]) => eachPair(v, (a, b) => !same(a, b)),
  );
  plain(
    'Selection.disjoint',
    `n${sets}`,
    (s, y: SetVar, ...v: SetVar[]) => FS.Selection.disjoint(s, v, y),
    (y: Domain, ...v: Domain[]) => isValid(v, y) && apart(pick(v, y)),
  );

  const listing = (name: 'match' | 'minN' | 'maxN', list: (x: Domain) => number[]) =>
    plain(
      `Int.${name}`,
      `s${'i'.repeat(n)}`,
      (s, x: SetVar, ...v: IntVar[]) => FS.Int[name](s, x, v),
      (x: Domain, ...v: number[]) => `${list(x)}` === `${v}`,
    );
  listing('match', (x) => firstOf(x, n + 1));
  listing('minN', (x) => firstOf(x, n));
  listing('maxN', (x) => lastOf(x, n));

  if (n === 3) return;
  plain(
    'Selection.setvar',
    `xs${sets}`,
    (s, y: IntVar, x: SetVar, ...v: SetVar[]) => FS.Selection.setvar(s, x, v, y),
    (y: number, x: Domain, ...v: Domain[]) => y in v && same(x, v[y]),
  );
  for (const [name, combine] of [
    ['union', unite],
    ['inter', common],
  ] as const) {
    plain(
      `Selection.${name}`,
      `ns${sets}`,
      (s, y: SetVar, x: SetVar, ...v: SetVar[]) => FS.Selection[name](s, x, v, y),
      (y: Domain, x: Domain, ...v: Domain[]) => isValid(v, y) && same(x, combine(pick(v, y))),
    );
  }
});

describe('Int', () => {
  plain('incl', 'si', FS.Int.incl, contains);
  plain('excl', 'si', FS.Int.excl, (x: Domain, y: number) => !contains(x, y));
  plain('the', 'si', FS.Int.the, (x: Domain, y: number) => same(x, [[y, y]]));
  plain('min', 'si', FS.Int.min, (x: Domain, y: number) => x[0]?.[0] === y);
  plain('max', 'si', FS.Int.max, (x: Domain, y: number) => x.at(-1)?.[1] === y);
  plain('card', 'si', FS.Int.card, (x: Domain, y: number) => sizeOf(x) === y);
});

describe('Reified', () => {
  for (const element of [0, 33, 2e9]) {
    plain(
      `isIn ${element}`,
      'sb',
      (s, x: SetVar, b: BoolVar) => FS.Reified.isIn(s, x, element, b),
      (x: Domain, b: boolean) => b === contains(x, element),
    );
  }
  plain(
    'areIn',
    'sbbb',
    (s, x: SetVar, ...bs: BoolVar[]) =>
      FS.Reified.areIn(
        s,
        bs.map((b, i) => [b, [-1, 1, 33][i]] as const),
        x,
      ),
    (x: Domain, ...bs: boolean[]) => bs.every((b, i) => b === contains(x, [-1, 1, 33][i])),
  );
  plain(
    'areIn, with no pairs',
    's',
    (s, x: SetVar) => FS.Reified.areIn(s, [], x),
    () => true,
  );
  plain('incl', 'isb', FS.Reified.incl, (y: number, x: Domain, b: boolean) => b === contains(x, y));
  plain('equal', 'ssb', FS.Reified.equal, (x: Domain, y: Domain, b: boolean) => b === same(x, y));
  plain('subset', 'ssb', FS.Reified.subset, (x: Domain, y: Domain, b: boolean) => b === isSubset(x, y));
});
