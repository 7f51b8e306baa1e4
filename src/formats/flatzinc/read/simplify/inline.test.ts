import { describe, expect, it } from 'vitest';
import { allDisjoint, model, union } from '../../../../index.js';
import { fromFlatZinc } from '../../index.js';
import { canonical } from '../../testing/flatzinc-output.js';
import { randomFlatZinc } from '../../testing/random-flatzinc.js';
import { readFlatZinc } from '../read-flatzinc.js';

const SETS = 'var set of 1..4: a :: output_var; var set of 1..4: b :: output_var;';
const names = (text: string): string[] => fromFlatZinc(text).ir.variables.map(({ name }) => name);
const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('inlining', () => {
  const sets = model()
    .set('a')
    .within([[1, 4]])
    .set('b')
    .within([[1, 4]]);

  it('sees through set_intersect with set_card', () => {
    const read = fromFlatZinc(`${SETS} var set of 1..4: both; var 0..1: size;
      constraint set_card(both, size); constraint set_intersect(a, b, both); solve satisfy;`);
    expect(read.ir).toEqual(sets.require(({ a, b }) => a.intersect(b).card().le(1)).ir);
  });

  it('sees through set_in_reif with bool2int under a sum', () => {
    const read = fromFlatZinc(`${SETS} var bool: p; var bool: q; var 0..1: i; var 0..1: j;
      constraint int_lin_eq([1, 1], [i, j], 1); constraint bool2int(p, i); constraint bool2int(q, j);
      constraint set_in_reif(3, a, p); constraint set_in_reif(3, b, q); solve satisfy;`);
    expect(read.ir).toEqual(sets.require(({ a, b }) => a.has(3).toInt().plus(b.has(3).toInt()).eq(1)).ir);
  });

  it('sees that pairs are disjoint, and makes a chain of unions one', () => {
    const apart = ([a, b]: string): string =>
      `var set of 1..2: ${a}${b}; constraint set_intersect(${a}, ${b}, ${a}${b}); constraint set_eq(${a}${b}, {});`;
    const read =
      fromFlatZinc(`${[...'abcd'].map((name) => `var set of 1..2: ${name} :: output_var;`).join('')}
      ${['ab', 'ad', 'cd'].map(apart).join('')}
      var set of 1..2: part; constraint set_union(a, b, part); constraint set_union(part, c, d); solve satisfy;`);
    const expected = model()
      .set('a')
      .within([[1, 2]])
      .set('b')
      .within([[1, 2]])
      .set('c')
      .within([[1, 2]])
      .set('d')
      .within([[1, 2]])
      .require(({ a, b, c, d }) => [
        allDisjoint([a, b]),
        allDisjoint([a, d]),
        allDisjoint([c, d]),
        d.eq(union([a, b, c])),
      ]);
    expect(read.ir).toEqual(expected.ir);
  });

  it('keeps what is searched on, unless the search is free', () => {
    const text = `${SETS} var 0..4: n; constraint set_card(a, n); solve :: int_search([n], input_order, indomain_max, complete) satisfy;`;
    expect(names(text)).toEqual(['a', 'b', 'n']);
    expect(readFlatZinc(text, true).ir.variables).toHaveLength(2);
  });

  it('keeps the variables of a file that marks no outputs, but for introduced ones', () => {
    expect(
      names(`var 1..3: x; var -3..3: y; var 0..3: z :: var_is_introduced;
        constraint int_negate(x, y); constraint int_abs(y, z); solve satisfy;`),
    ).toEqual(['x', 'y']);
  });

  it.each([
    ['a divisor of 0', 'var int: q; constraint int_div(6, x, q);', 3],
    ['an index out of range', 'var 5..6: e; constraint array_int_element(x, [5, 6], e);', 2],
    ['a narrower domain', 'var {1, 9}: q; constraint int_times(x, x, q);', 2],
    ['a cycle', 'var 0..9: y; var 0..9: z; constraint int_plus(z, x, y); constraint int_plus(y, x, z);', 1],
    ['a variable defined by itself', 'var 1..9: y; constraint int_times(y, x, y);', 1],
  ])('keeps the force of %s, though nothing uses the result', (_, items, count) => {
    expect(fromFlatZinc(`var 0..3: x :: output_var; ${items} solve satisfy;`).count({ over: ['x'] })).toBe(
      count,
    );
  });

  it('reads a chain far longer than an expression may nest', () => {
    const length = 20_001;
    const read = fromFlatZinc(`var bool: b0 :: output_var; ${lines(length, (i) => `var bool: b${i + 1};`)}
      ${lines(length, (i) => `constraint bool_not(b${length - i - 1}, b${length - i});`)}
      constraint bool_eq(b${length}, true); solve satisfy;`);
    expect([...read.solutions({ over: ['b0'] })]).toEqual([{ b0: false }]);
  });

  it('does not blow up a chain that uses each link twice', () => {
    const text = `var bool: b0 :: output_var; ${lines(90, (i) => `var bool: b${i + 1}; constraint bool_or(b${i}, b${i}, b${i + 1});`)} solve satisfy;`;
    expect(JSON.stringify(fromFlatZinc(text).ir).length).toBeLessThan(10 * text.length);
  });

  it('changes neither the count nor the outputs of random files', () => {
    let inlined = 0;
    for (let seed = 0; seed < 100; seed++) {
      const { text, allShown, outputs } = randomFlatZinc(seed, true);
      const [read, whole] = [fromFlatZinc(text), fromFlatZinc(allShown)];
      inlined += whole.ir.variables.length - read.ir.variables.length;
      expect(read.count(), text).toBe(whole.count());
      expect(canonical(read.solutions({ over: outputs })), text).toEqual(
        canonical(whole.solutions({ over: outputs })),
      );
    }
    expect(inlined).toBeGreaterThan(25);
  });
});
