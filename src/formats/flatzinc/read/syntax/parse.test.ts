import { describe, expect, it } from 'vitest';
import { LimitError, ParseError, SetwiseError } from '../../../../index.js';
import { Dice } from '../../../../ir/testing/random-model.js';
import { fromFlatZinc } from '../../index.js';

const SAMPLE = `% Größe: a little of everything
predicate unused(array [int] of var float: x, var set of int: y);
int: two = 0x2;
bool: yes = true;
set of int: odd = {3, 1};
array [1..2] of int: weights = [+1, -0o1];
array [1..2] of set of int: choices = [1..2, {}];
var 1..3: x :: output_var :: note("a \\" ; string", [1.5, {1}, f(g)]);
var {1, 5}: y;
var bool: flag :: output_var = yes;
var set of 1..3: s :: var_is_introduced;
var 1..2: alias :: output_var = x;
array [1..4] of var int: grid :: output_array([0..1, 1..2]) = [x, y, 7, y];
array [1..1] of var set of int: sets :: output_array([1..1]) = [s];
array [1..2] of var 0..1: old :: output_array([1..2]);
constraint int_lin_le(weights, [x, y], -1) :: domain;
constraint set_in(x, odd);
constraint set_eq(s, choices[1]);
constraint int_lt(old[1], old[2]);
solve :: restart_geometric(1.5, 100)
  :: seq_search([set_search(sets, first_fail, outdomain_min, complete), int_search([grid[2], two, x], largest, indomain_split, complete)])
  maximize y;
`;

describe('reading FlatZinc', () => {
  it('gives outputs under their names', () => {
    expect([...fromFlatZinc(SAMPLE).solutions()]).toEqual([
      {
        x: 1,
        flag: true,
        alias: 1,
        grid: [
          [1, 5],
          [7, 5],
        ],
        sets: [[1, 2]],
        old: [0, 1],
      },
    ]);
  });

  it('reads the goal and the search', () => {
    expect(fromFlatZinc(SAMPLE).ir).toMatchObject({
      objective: { direction: 'maximize', value: { name: 'grid', index: 1 } },
      branchings: [
        { variables: [{ name: 'sets', index: 0 }], variable: 'fewestValues', value: 'excludeSmallest' },
        {
          variables: [{ name: 'grid', index: 1 }, { name: 'x' }],
          variable: 'largestValue',
          value: 'lowerHalf',
        },
      ],
    });
  });

  it.each([
    ['var {1, 2, 4, 9, 10}: x', 'int_search([x], input_order, indomain_min, complete)', 1],
    ['var {1, 2, 4, 9, 10}: x', 'int_search([x], input_order, indomain_reverse_split, complete)', 10],
    ['var {1, 2, 3, 7, 12}: x', 'int_search([x], input_order, indomain_median, complete)', 3],
    ['var {1, 2, 3, 7, 12}: x', 'int_search([x], input_order, indomain_middle, complete)', 7],
    ['var 1..3: x', 'int_search([x], unheard_of, unheard_of, complete)', 1],
    ['var bool: x', 'bool_search([x], input_order, indomain_max, complete)', true],
    ['var set of 1..2: x', 'set_search([x], input_order, indomain_split, complete)', [1, 2]],
    ['var set of 1..2: x', 'set_search([x], input_order, outdomain_max, complete)', []],
  ])('%s under %s starts at %j', (declaration, search, first) => {
    expect(fromFlatZinc(`${declaration}; solve :: ${search} satisfy;`).solve().solution).toEqual({
      x: first,
    });
  });

  it('applies the domain of an array to its items', () => {
    expect(fromFlatZinc('var 1..9: x; array [1..1] of var 2..4: a = [x]; solve satisfy;').count()).toBe(3);
  });

  it('takes names that objects have of their own', () => {
    expect(
      fromFlatZinc(
        'var 1..2: __proto__; var 1..2: constructor; constraint int_lt(__proto__, constructor); solve satisfy;',
      ).count(),
    ).toBe(1);
  });

  it.each<[string, string | Uint8Array]>([
    ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
    ['CR', SAMPLE.replaceAll('\n', '\r')],
    ['no final newline', SAMPLE.trimEnd()],
    ['no-break spaces', SAMPLE.replaceAll(' ', '\u00a0')],
    ['block comments', SAMPLE.replaceAll('constraint', '/* ; */ constraint')],
    ['UTF-16', Buffer.from(`\uFEFF${SAMPLE}`, 'utf16le')],
    ['Windows-1252', Buffer.from(SAMPLE, 'latin1')],
  ])('reads the same with %s', (_, input) => {
    expect(fromFlatZinc(input).ir).toEqual(fromFlatZinc(SAMPLE).ir);
  });
});

describe('bad FlatZinc', () => {
  it.each([
    ['var 0.0..1.0: f;', 5, 'floats are not supported (the variable "f")'],
    ['array [1..1] of float: f = [1.0];', 17, 'floats are not supported (the parameter "f")'],
    ['constraint int2float(x, x);', 12, 'floats are not supported (the predicate "int2float")'],
    ['constraint int_le(x, 1.5);', 22, 'floats are not supported (1.5)'],
    ['constraint cumulative(x);', 12, 'unknown predicate "cumulative"'],
    ['constraint toString(x);', 12, 'unknown predicate "toString"'],
    ['constraint int_plus(x, infinity, x);', 12, 'infinity can only be compared with'],
    ['var int: y = -infinity;', 10, 'infinity can only be compared with'],
    ['constraint int_le(x, y);', 22, '"y" is not declared'],
    ['constraint int_le(x);', 12, 'int_le takes 2 arguments, not 1'],
    ['constraint set_card(x, 1);', 12, 'set_card takes a set as argument 1'],
    ['constraint int_lin_eq([x], [x], 1);', 12, 'takes an array of integer constants as argument 1'],
    ['constraint int_lin_eq([1, 2], [x], 1);', 12, 'arrays of the same length, not 2 and 1'],
    ['constraint table_int([x, x], [1, 2, 3]);', 12, 'cannot cut 3 values into rows of 2'],
    ['constraint int_le(x[1], 1);', 19, '"x" is not an array'],
    ['constraint int_le(x 1);', 21, 'expected "," or ")", but found "1"'],
    ['constraint x < 3;', 14, 'Is this a FlatZinc (.fzn) file?'],
    ['var bool: x;', 11, 'the name "x" is already taken'],
    ['int: n;', 6, 'the parameter "n" has no value'],
    ['int: n = x;', 6, '"n" is a parameter, but is given a variable'],
    ['var bool: b = 1;', 11, '"b" is of type bool, but is given a value of type int'],
    ['array [1..2] of int: a = [1];', 22, 'declared as an array of 2, but is given an array of 1'],
    ['array [0..1] of int: a = [1, 2];', 8, 'start at 1'],
    ['array [1..1] of int: a = [1]; int: n = a[2];', 40, 'a[2] does not exist'],
    ['array [1..1] of var int: a :: output_array([1..2]) = [x];', 31, 'index ranges for 1 items'],
    ['solve :: set_search([x], smallest, indomain, complete) satisfy;', 10, 'takes variables of type set'],
    ['solve :: int_search([y], smallest, indomain, complete) satisfy;', 22, '"y" is not declared'],
    ['solve minimize true;', 16, 'it must be an integer'],
    ['solve satisfy; solve satisfy;', 16, 'expected the end of the file'],
    ['var bool: b :: note("open', 21, 'string is not closed'],
    ['/* open', 1, 'comment is never closed'],
    ['', 1, 'without a solve item'],
  ])('%s', (line, column, message) => {
    const read = (): unknown => fromFlatZinc(`var 1..3: x;\r\n${line}`);
    expect(read).toThrow(ParseError);
    expect(read).toThrow(`line 2, column ${column}: `);
    expect(read).toThrow(message);
  });

  const manyUses = (call: string): string =>
    `array [1..9999] of var bool: a; ${`constraint ${call};`.repeat(9999)}`;
  it.each([
    ['a huge array', 'array [1..1000000000] of var 1..3: a;', '"a" takes the file past 1000000 variables'],
    ['a long array in many constraints', manyUses('array_bool_or(a, true)'), 'more than 10000000 values'],
    ['a long array negated many times', manyUses('bool_clause([], a)'), 'more than 2000000 operations'],
    [
      'a long array shown many times',
      `array [1..9999] of var bool: a; ${Array.from({ length: 200 }, (_, i) => `array [1..9999] of var bool: a${i} :: output_array([1..9999]) = a;`).join('')}`,
      'takes the output past 1000000 values',
    ],
    ['deep annotations', `var bool: b :: ${'f(['.repeat(100_000)}`, 'nest more than 100 deep'],
    [
      'a huge integer',
      'var int: x; constraint int_lt(3000000000, x);',
      '"x" must have a value beyond ±2147483646',
    ],
    ['a wide set', 'var set of 0..2000000000: s;', 'elements beyond ±1073741822'],
    ['an inexact integer', 'int: n = 9007199254740993;', 'beyond ±2⁵³'],
  ])('refuses %s', (_, items, message) => {
    expect(() => fromFlatZinc(`${items} solve satisfy;`)).toThrow(
      expect.objectContaining({ constructor: LimitError, message: expect.stringContaining(message) }),
    );
  });

  it('gives a model or a SetwiseError for every mutation of a file', () => {
    const dice = new Dice(1);
    const tokens = SAMPLE.match(/\w+|\.\.|::|\s+|./g)!;
    const strangers = [
      '-1',
      '0',
      '2147483647',
      '1e9',
      'infinity',
      'int',
      'union',
      '1..0',
      '{}',
      '[]',
      'int_pow',
      'array_int_element',
      '\0',
      '"',
    ];
    let models = 0;
    for (let run = 0; run < 3000; run++) {
      const mutant = [...tokens];
      for (let edits = dice.int(1, 2); edits > 0; edits--) {
        const inserted = dice.list(0, 1, () => dice.pick(dice.chance(30) ? strangers : tokens));
        mutant.splice(dice.int(0, mutant.length), dice.chance(3) ? Infinity : dice.int(0, 1), ...inserted);
      }
      try {
        fromFlatZinc(mutant.join('')).solve({ failureLimit: 100 });
        models++;
      } catch (error) {
        expect(error, mutant.join('')).toBeInstanceOf(SetwiseError);
      }
    }
    expect(models).toBeGreaterThan(300);
  });
});
