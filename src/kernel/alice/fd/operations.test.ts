import { describe } from 'vitest';
import { type BoolVar, FD, type IntVar, type Space } from '../../index.js';
import { harness } from '../../testing/harness.js';

const RELATIONS: [FD.Relation, (a: number, b: number) => boolean][] = [
  [FD.EQ, (a, b) => a === b],
  [FD.NQ, (a, b) => a !== b],
  [FD.LQ, (a, b) => a <= b],
  [FD.LE, (a, b) => a < b],
  [FD.GQ, (a, b) => a >= b],
  [FD.GR, (a, b) => a > b],
];
const DOMAIN = [
  [-1, 0],
  [2, 32],
  [1e9, 1e9],
] as const;
const inDomain = (x: number) => DOMAIN.some(([low, high]) => x >= low && x <= high);
const allDiffer = (values: number[]) => new Set(values).size === values.length;
const compareLists = (a: number[], b: number[]) =>
  a
    .slice(0, b.length)
    .map((x, i) => x - b[i])
    .find(Boolean) ?? a.length - b.length;

const DECOMPOSED = /^(Reified.linear|count|lex|element$|div|mod|distinct(Offset)? DEF)/;

const plain = (
  name: string,
  letters: string,
  post: (s: Space, ...handles: never[]) => void,
  holds: (...values: never[]) => boolean,
  narrowOnly = false,
) => harness(name, { letters, post, holds, narrowOnly, isDecomposed: DECOMPOSED.test(name) });

describe.each(RELATIONS)('relation %s', (r, holds) => {
  const terms = (v: IntVar[]) => v.map((x, i) => [[2, -3, 1][i], x] as const);
  const sum = ([a, b, c]: number[]) => 2 * a - 3 * b + c;
  const hits = (v: number[], value: number) => v.filter((x) => holds(x, value)).length;
  plain('rel', 'ii', (s, x: IntVar, y: IntVar) => FD.rel(s, x, r, y), holds);
  plain(
    'relI',
    'i',
    (s, x: IntVar) => FD.relI(s, x, r, 1),
    (x: number) => holds(x, 1),
  );
  plain(
    'linear',
    'iii',
    (s, ...v: IntVar[]) => FD.linear(s, terms(v), r, 0),
    (...v: number[]) => holds(sum(v), 0),
  );
  plain(
    'linear, empty',
    '',
    (s) => FD.linear(s, [], r, 0),
    () => holds(0, 0),
  );
  plain(
    'Reified.rel',
    'iib',
    (s, x: IntVar, y: IntVar, b: BoolVar) => FD.Reified.rel(s, x, r, y, b),
    (x: number, y: number, b: boolean) => b === holds(x, y),
  );
  plain(
    'Reified.relI',
    'ib',
    (s, x: IntVar, b: BoolVar) => FD.Reified.relI(s, x, r, 2, b),
    (x: number, b: boolean) => b === holds(x, 2),
  );
  plain(
    'Reified.linear',
    'biii',
    (s, b: BoolVar, ...v: IntVar[]) => FD.Reified.linear(s, terms(v), r, 2, b),
    (b: boolean, ...v: number[]) => b === holds(sum(v), 2),
  );
  for (const cut of [1, 2]) {
    plain(
      `lex, cut at ${cut}`,
      'xxxx',
      (s, ...v: IntVar[]) => FD.lex(s, v.slice(0, cut), r, v.slice(cut)),
      (...v: number[]) => holds(compareLists(v.slice(0, cut), v.slice(cut)), 0),
      true,
    );
  }
  plain(
    'countII',
    'iii',
    (s, ...v: IntVar[]) => FD.countII(s, v, r, 0, r, 2),
    (...v: number[]) => holds(hits(v, 0), 2),
  );
  plain(
    'countIV',
    'xii',
    (s, n: IntVar, ...v: IntVar[]) => FD.countIV(s, v, r, 0, r, n),
    (n: number, ...v: number[]) => holds(hits(v, 0), n),
  );
  plain(
    'countVI',
    'iii',
    (s, y: IntVar, ...v: IntVar[]) => FD.countVI(s, v, r, y, FD.EQ, 1),
    (y: number, ...v: number[]) => hits(v, y) === 1,
    true,
  );
  plain(
    'countVV',
    'xiii',
    (s, n: IntVar, y: IntVar, ...v: IntVar[]) => FD.countVV(s, v, r, y, FD.EQ, n),
    (n: number, y: number, ...v: number[]) => hits(v, y) === n,
    true,
  );
});

describe('integers', () => {
  plain('dom', 'i', (s, x: IntVar) => FD.dom(s, x, DOMAIN), inDomain);
  plain(
    'Reified.dom',
    'ib',
    (s, x: IntVar, b: BoolVar) => FD.Reified.dom(s, x, DOMAIN, b),
    (x: number, b: boolean) => b === inDomain(x),
  );
  plain('equal', 'ii', FD.equal, (x: number, y: number) => x === y);
  plain(
    'equalV',
    'iii',
    (s, ...v: IntVar[]) => FD.equalV(s, v),
    (...v: number[]) => new Set(v).size === 1,
  );
  for (const level of [FD.DEF, FD.DOM] as const) {
    plain(
      `distinct ${level}`,
      'iixx',
      (s, ...v: IntVar[]) => FD.distinct(s, v, level),
      (...v: number[]) => allDiffer(v),
    );
    plain(
      `distinct ${level}, a permutation`,
      'xxxx',
      (s, ...v: IntVar[]) => FD.distinct(s, v, level),
      (...v: number[]) => allDiffer(v),
      true,
    );
    plain(
      `distinctOffset ${level}`,
      'iii',
      (s, ...v: IntVar[]) =>
        FD.distinctOffset(
          s,
          v.map((x, i) => [i - 1, x] as const),
          level,
        ),
      (...v: number[]) => allDiffer(v.map((x, i) => x + i - 1)),
    );
  }
  const rows = [
    [0, 0, 2],
    [1, 1, 0],
    [-1, 0, 1],
    [32, 33, 0],
    [33, 33, 33],
    [0, 1e9, 1],
    [2, 0, 2],
    [7, 7, 7],
  ];
  plain(
    'table',
    'iii',
    (s, ...v: IntVar[]) => FD.table(s, v, rows),
    (...v: number[]) => rows.some((row) => `${row}` === `${v}`),
  );
  const manyRows = Array.from({ length: 256 }, (_, n) =>
    [0, 2, 4, 6].map((shift) => ((n >> shift) & 3) - 1),
  ).filter(([a, b, c, d]) => (a * b + c) % 3 !== d);
  plain(
    'table, of several words',
    'xxxx',
    (s, ...v: IntVar[]) => FD.table(s, v, manyRows),
    (...v: number[]) => manyRows.some((row) => `${row}` === `${v}`),
    true,
  );
  plain(
    'element',
    'xiii',
    (s, i: IntVar, y: IntVar, ...v: IntVar[]) => FD.element(s, v, i, y),
    (i: number, y: number, ...v: number[]) => v[i] === y,
  );
  plain(
    'elementI',
    'xi',
    (s, i: IntVar, y: IntVar) => FD.elementI(s, [33, 0, 0, 1], i, y),
    (i: number, y: number) => [33, 0, 0, 1][i] === y,
  );
  for (const name of ['min', 'max'] as const) {
    for (const letters of ['i', 'ii', 'iiii']) {
      plain(
        `${name} of ${letters.length - 1}`,
        letters,
        (s, y: IntVar, ...v: IntVar[]) => FD[name](s, v, y),
        (y: number, ...v: number[]) => y === Math[name](...v),
      );
    }
  }
  plain('abs', 'ii', FD.abs, (x: number, y: number) => y === Math.abs(x));
  plain('mult', 'iii', FD.mult, (x: number, y: number, z: number) => z === x * y);
  plain('div', 'iii', FD.div, (x: number, y: number, z: number) => z === Math.trunc(x / y));
  plain('mod', 'iii', FD.mod, (x: number, y: number, z: number) => z === x % y);
});

describe('Booleans', () => {
  plain('nega', 'bb', FD.nega, (a: boolean, b: boolean) => a !== b);
  plain('conj', 'bbb', FD.conj, (a: boolean, b: boolean, c: boolean) => c === (a && b));
  plain('disj', 'bbb', FD.disj, (a: boolean, b: boolean, c: boolean) => c === (a || b));
  plain('impl', 'bbb', FD.impl, (a: boolean, b: boolean, c: boolean) => c === (!a || b));
  plain('equi', 'bbb', FD.equi, (a: boolean, b: boolean, c: boolean) => c === (a === b));
  plain('exor', 'bbb', FD.exor, (a: boolean, b: boolean, c: boolean) => c === (a !== b));
  for (const letters of ['b', 'bbbb']) {
    plain(
      `conjV of ${letters.length - 1}`,
      letters,
      (s, b: BoolVar, ...v: BoolVar[]) => FD.conjV(s, v, b),
      (b: boolean, ...v: boolean[]) => b === v.every(Boolean),
    );
    plain(
      `disjV of ${letters.length - 1}`,
      letters,
      (s, b: BoolVar, ...v: BoolVar[]) => FD.disjV(s, v, b),
      (b: boolean, ...v: boolean[]) => b === v.some(Boolean),
    );
  }
  plain(
    'intvar2boolvar',
    'ib',
    (s, x: IntVar, b: BoolVar) => FD.nega(s, FD.intvar2boolvar(s, x), b),
    (x: number, b: boolean) => x === (b ? 0 : 1),
  );
});
