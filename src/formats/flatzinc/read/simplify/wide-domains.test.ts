import { describe, expect, it } from 'vitest';
import { configure, fromJSON } from '../../../../index.js';
import { assumedBounds } from '../../../../ir/analysis/assumed-bounds.js';
import { fromFlatZinc, toFlatZinc } from '../../index.js';
import { canonical } from '../../testing/flatzinc-output.js';
import { randomFlatZinc } from '../../testing/random-flatzinc.js';

const assumed = (text: string, best?: number): string[] =>
  assumedBounds(fromFlatZinc(text).ir, best).map(({ name }) => name);

describe('variables that are declared past our range', () => {
  it('get the domain that the constraints imply', () => {
    const m =
      fromFlatZinc(`var 0..9000000000000000000: area :: output_var; var 1..infinity: side :: output_var;
      constraint int_times(side, side, area); constraint int_lin_le([3], [side], 20); solve maximize area;`);
    expect(m.ir.variables.map(({ domain }) => domain)).toEqual([[[1, 36]], [[1, 6]]]);
    expect(m.solve()).toMatchObject({ status: 'optimal', objective: 36 });
  });

  it('may be sets', () => {
    const text =
      'var set of 0..2000000000: s; var set of int: t; constraint set_union(s, t, 1..2); solve satisfy;';
    expect([assumed(text), fromFlatZinc(text).count()]).toEqual([[], 9]);
    expect(assumed('var set of int: s; constraint set_card(s, 1); solve satisfy;')).toEqual(['s']);
  });

  it('cut off nothing when they are only computed', () => {
    const text = 'var 1..45: e :: output_var; var int: p; constraint int_pow(3, e, p); solve maximize e;';
    expect(fromFlatZinc(text).solve()).toMatchObject({ status: 'optimal', objective: 45 });
  });

  it('keep their own bounds when what they are computed from vanishes', () => {
    const m =
      fromFlatZinc(`var 0..3: a :: output_var; var 0..3: b :: output_var; var int: gap; var 0..infinity: twice;
      constraint int_minus(a, b, gap); constraint int_times(2, gap, twice); solve satisfy;`);
    expect(m.count()).toBe(10);
  });

  it('are assumed to be in range only where a better solution might not be', () => {
    const text = (
      goal: string,
    ): string => `var int: start; var int: end :: output_var; constraint int_le(0, start);
      constraint int_lin_le([1, -1], [start, end], -5); solve ${goal} end;`;
    expect(assumed(text('minimize'))).toEqual(['end', 'start']);
    expect(assumed(text('minimize'), 9)).toEqual([]);
    expect(assumed(text('maximize'), 9)).toEqual(['end', 'start']);
  });

  it('lead to no claim about all solutions while they may be out of range', () => {
    const apart = 'constraint set_in(x, {1, 3000000000}); constraint int_ne(x, 1);';
    const none = fromFlatZinc(`var int: x; ${apart} solve satisfy;`);
    expect(none.solve()).toMatchObject({ status: 'unknown', assumption: expect.stringContaining('"x"') });
    const many = fromFlatZinc('var 2147483645..infinity: x; solve maximize x;');
    expect(fromJSON(JSON.stringify(many)).solve()).toMatchObject({ status: 'satisfied', bound: undefined });
    for (const ask of [
      () => [...many.solutions()],
      () => none.propagate(),
      () => configure(many),
      () => toFlatZinc(many),
    ]) {
      expect(ask).toThrow('"x" may have values beyond');
    }
    expect(many.require(({ x }) => x.le(2147483645)).solve().status).toBe('optimal');
  });

  it('leave random files with their solutions when every domain is said by a constraint', () => {
    for (let seed = 0; seed < 40; seed++) {
      const { text, outputs } = randomFlatZinc(seed, true);
      const said: string[] = [];
      const widened = text.replace(/^var (-?\d+\.\.-?\d+|\{.*?\}): (\w+)/gm, (_, domain, name) => {
        said.push(`constraint set_in(${name}, ${domain});\n`);
        return `var int: ${name}`;
      });
      const moved = widened.replace(/^solve/m, `${said.join('')}solve`);
      const [expected, found] = [text, moved].map((file) =>
        canonical(fromFlatZinc(file).solutions({ over: outputs })),
      );
      expect([said.length > 0, assumed(moved), found], moved).toEqual([true, [], expected]);
    }
  });
});
