import { describe, expect, it } from 'vitest';
import { subsetsOf } from '../../../../ir/testing/brute-force.js';
import { fromFlatZinc } from '../../index.js';
import { canonical } from '../../testing/flatzinc-output.js';
import { BUILTINS } from './builtins.js';

/** Each letter that a case may use is a variable. */
interface Assignment {
  x: number;
  y: number;
  z: number;
  p: boolean;
  q: boolean;
  r: boolean;
  s: number[];
  t: number[];
  u: number[];
}

const INTEGERS = { type: '-2..3', values: [-2, -1, 0, 1, 2, 3] };
const BOOLEANS = { type: 'bool', values: [false, true] };
const SETS = { type: 'set of {-1, 1, 2}', values: subsetsOf([-1, 1, 2]) };
const typeOf = (name: string) => ('xyz'.includes(name) ? INTEGERS : 'stu'.includes(name) ? SETS : BOOLEANS);

const same = (a: number[] | undefined, b: number[]): boolean =>
  !!a && `${[...new Set(a)].sort((m, n) => m - n)}` === `${b}`;
const both = (a: number[], b: number[]): number[] => a.filter((e) => b.includes(e));
const only = (a: number[], b: number[]): number[] => a.filter((e) => !b.includes(e));
const before = (a: number[], b: number[]): boolean =>
  b.length > 0 && (a.length === 0 || a[0] < b[0] || (a[0] === b[0] && before(a.slice(1), b.slice(1))));
const power = (base: number, exponent: number): number => Math.trunc(base ** exponent);

type Case = [call: string, holds: (values: Assignment) => boolean];

const COMPARISONS: [string, (a: number, b: number) => boolean][] = [
  ['eq', (a, b) => a === b],
  ['ne', (a, b) => a !== b],
  ['lt', (a, b) => a < b],
  ['le', (a, b) => a <= b],
  ['gt', (a, b) => a > b],
  ['ge', (a, b) => a >= b],
];

const CASES: Case[] = [
  ...COMPARISONS.flatMap(([name, holds]): Case[] => [
    [`int_${name}(x, y)`, ({ x, y }) => holds(x, y)],
    [`bool_${name}(p, q)`, ({ p, q }) => holds(+p, +q)],
    [`int_lin_${name}([2, -1, 0], [x, y, z], 1)`, ({ x, y }) => holds(2 * x - y, 1)],
    [`int_lin_${name}([-2, -1], [x, y], -3)`, ({ x, y }) => holds(-2 * x - y, -3)],
    [`bool_lin_${name}([2, -1, 1], [p, q, true], x)`, ({ p, q, x }) => holds(2 * +p - +q + 1, x)],
  ]),
  ['int_lin_eq([], [], 0)', () => true],
  ['int_plus(x, y, z)', ({ x, y, z }) => x + y === z],
  ['int_minus(x, y, z)', ({ x, y, z }) => x - y === z],
  ['int_times(x, y, z)', ({ x, y, z }) => x * y === z],
  ['int_div(x, y, z)', ({ x, y, z }) => Math.trunc(x / y) === z],
  ['int_mod(x, y, z)', ({ x, y, z }) => x % y === z],
  ['int_pow(x, y, z)', ({ x, y, z }) => power(x, y) === z],
  ['int_pow_fixed(x, 2, z)', ({ x, z }) => x * x === z],
  ['int_min(x, y, z)', ({ x, y, z }) => Math.min(x, y) === z],
  ['int_max(x, y, z)', ({ x, y, z }) => Math.max(x, y) === z],
  ['int_abs(x, y)', ({ x, y }) => Math.abs(x) === y],
  ['int_negate(x, y)', ({ x, y }) => -x === y],
  ['array_int_minimum(x, [y, z, 2])', ({ x, y, z }) => Math.min(y, z, 2) === x],
  ['array_int_maximum(x, [y, z, 0])', ({ x, y, z }) => Math.max(y, z, 0) === x],
  ['bool2int(p, x)', ({ p, x }) => +p === x],
  ['bool_not(p, q)', ({ p, q }) => p !== q],
  ['bool_and(p, q)', ({ p, q }) => p && q],
  ['bool_or(p, q)', ({ p, q }) => p || q],
  ['bool_xor(p, q)', ({ p, q }) => p !== q],
  ['array_bool_and([p, q, r])', ({ p, q, r }) => p && q && r],
  ['array_bool_or([p, q, r])', ({ p, q, r }) => p || q || r],
  ['array_bool_or([])', () => false],
  ['array_bool_xor([p, q, r])', ({ p, q, r }) => (+p + +q + +r) % 2 === 1],
  ['bool_clause([p], [q, r])', ({ p, q, r }) => p || !q || !r],
  ['set_in(x, s)', ({ x, s }) => s.includes(x)],
  ['set_in(x, {0, 2, 2000000000})', ({ x }) => x === 0 || x === 2],
  ['set_in(x, 1..2000000000)', ({ x }) => x >= 1],
  ['set_eq(s, t)', ({ s, t }) => same(s, t)],
  ['set_ne(s, t)', ({ s, t }) => !same(s, t)],
  ['set_lt(s, t)', ({ s, t }) => before(s, t)],
  ['set_le(s, t)', ({ s, t }) => !before(t, s)],
  ['set_subset(s, t)', ({ s, t }) => only(s, t).length === 0],
  ['set_superset(s, t)', ({ s, t }) => only(t, s).length === 0],
  ['set_card(s, x)', ({ s, x }) => s.length === x],
  ['set_union(s, t, u)', ({ s, t, u }) => same([...s, ...t], u)],
  ['set_intersect(s, t, u)', ({ s, t, u }) => same(both(s, t), u)],
  ['set_diff(s, t, u)', ({ s, t, u }) => same(only(s, t), u)],
  ['set_symdiff(s, t, u)', ({ s, t, u }) => same([...only(s, t), ...only(t, s)], u)],
  ['array_int_element(x, [3, -1], y)', ({ x, y }) => [3, -1][x - 1] === y],
  ['array_int_element(x, [], y)', () => false],
  ['array_bool_element(x, [false, true], p)', ({ x, p }) => [false, true][x - 1] === p],
  ['array_set_element(x, [1..2, {}], s)', ({ x, s }) => same([[1, 2], []][x - 1], s)],
  ...['', '_nonshifted'].flatMap((suffix): Case[] => [
    [`array_var_int_element${suffix}(x, [y, 2], z)`, ({ x, y, z }) => [y, 2][x - 1] === z],
    [`array_var_bool_element${suffix}(x, [p, q], r)`, ({ x, p, q, r }) => [p, q][x - 1] === r],
    [`array_var_set_element${suffix}(x, [s, {1}], t)`, ({ x, s, t }) => same([s, [1]][x - 1], t)],
  ]),
  ...['fzn_', ''].map((prefix): Case => [
    `${prefix}all_different_int([x, y, z])`,
    ({ x, y, z }) => new Set([x, y, z]).size === 3,
  ]),
  ...['setwise_', ''].map((prefix): Case => [
    `${prefix}table_int([x, y], [1, 2, 3, 0])`,
    ({ x, y }) => ['1,2', '3,0'].includes(`${[x, y]}`),
  ]),
  ['fzn_all_different_set([s, t, u])', ({ s, t, u }) => new Set([s, t, u].map(String)).size === 3],
  [
    'fzn_all_disjoint([s, t, u])',
    ({ s, t, u }) => new Set([...s, ...t, ...u]).size === [...s, ...t, ...u].length,
  ],
  ['fzn_disjoint(s, t)', ({ s, t }) => both(s, t).length === 0],
  ['fzn_partition_set([s, t], 1..2)', ({ s, t }) => both(s, t).length === 0 && same([...s, ...t], [1, 2])],
  ['fzn_array_set_union([s, t, {1}], u)', ({ s, t, u }) => same([...s, ...t, 1], u)],
  ['fzn_array_int_union([x, y], s)', ({ x, y, s }) => same([x, y], s)],
  ['fzn_sum_set([1, 2, 1], [1, -2, 2], s, x)', ({ s, x }) => 3 * +s.includes(1) - 2 * +s.includes(2) === x],
  ['setwise_set_intersect([s, t, 1..2], u)', ({ s, t, u }) => same(both(both(s, t), [1, 2]), u)],
  [
    'setwise_int_set_channel([x, y], 1, [s, t], 0)',
    ({ x, y, s, t }) =>
      [x, y].every((at) => at === 0 || at === 1) &&
      [s, t].every((set, at) =>
        same(
          set,
          [1, 2].filter((i) => [x, y][i - 1] === at),
        ),
      ),
  ],
  ['set_in(x, 1..infinity)', ({ x }) => x >= 1],
  ['set_in(x, -infinity..-1 union {1} union 3..99999999999999999999)', ({ x }) => x !== 0 && x !== 2],
  ['int_lt(x, infinity)', () => true],
  ['int_eq(-infinity, x)', () => false],
  ['int_lin_ge([1, 2], [x, y], +infinity)', () => false],
  ['setwise_set_min(s, x)', ({ s, x }) => s[0] === x],
  ['setwise_set_max(s, x)', ({ s, x }) => s.at(-1) === x],
];

/** Compares the solutions of one constraint, in which `b` may stand for its truth, with those that `holds` accepts. */
function check(call: string, holds: (values: Assignment & { b: boolean }) => boolean): void {
  const names = [...new Set(call.match(/\b[a-z]\b/g))];
  const declarations = names.map((name) => `var ${typeOf(name).type}: ${name} :: output_var;\n`).join('');
  const assignments = names.reduce<object[]>(
    (partial, name) =>
      partial.flatMap((values) => typeOf(name).values.map((value) => ({ ...values, [name]: value }))),
    [{}],
  );
  const model = fromFlatZinc(`${declarations}constraint ${call};\nsolve satisfy;`);
  expect(canonical(model.solutions()), call).toEqual(
    canonical(assignments.filter((values) => holds(values as never))),
  );
}

describe('built-ins', () => {
  it.each(CASES)('%s, plain, reified and half-reified', (call, holds) => {
    const withTruth = (suffix: string): string => call.replace(/\((.*)\)/, `${suffix}($1, b)`);
    check(call, holds);
    check(withTruth('_reif'), (values) => values.b === holds(values));
    check(withTruth('_imp'), (values) => !values.b || holds(values));
    if (/^(array_)?bool_(and|or|xor)\(/.test(call))
      check(withTruth(''), (values) => values.b === holds(values));
  });

  it('has a case for every predicate', () => {
    expect(new Set(CASES.map(([call]) => call.split('(')[0]))).toEqual(new Set(BUILTINS.keys()));
  });
});
