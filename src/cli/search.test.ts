import { Writable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { readFlatZinc } from '../formats/flatzinc/read/read-flatzinc.js';
import { readArguments, UsageError } from './arguments.js';
import { Printer } from './printer.js';
import { search } from './search.js';
import { HARD_TO_PROVE, MANY_SOLUTIONS } from './testing/samples.js';

/** What the command prints, warnings included. `stopsAt` interrupts it when the printer is flushed for that many times. */
async function printed(flags: string, text: string, stopsAt = Infinity): Promise<string> {
  const settings = readArguments(flags.split(' ').filter(Boolean));
  const interruption = new AbortController();
  let output = '';
  let flushes = 0;
  const stream = new Writable({
    write(chunk, _, done) {
      output += chunk;
      done();
    },
  });
  const printer = new (class extends Printer {
    override flush(): Promise<void> {
      if (++flushes >= stopsAt) interruption.abort();
      return super.flush();
    }
  })(stream, stream);
  await search(readFlatZinc(text, settings.freeSearch), settings, printer, interruption.signal);
  return output;
}

const X = 'var 1..3: x :: output_var;';
const UPWARD = 'solve :: int_search([x], input_order, indomain_min, complete)';
const shown = (...values: number[]): string => values.map((x) => `x = ${x};\n----------\n`).join('');
const COMPLETE = '==========\n';

describe('what is printed', () => {
  it.each([
    ['', 'satisfy', shown(1)],
    ['-i', 'satisfy', shown(1)],
    ['-a', 'satisfy', shown(1, 2, 3) + COMPLETE],
    ['-a --no-learning -r -5 -p 2', 'satisfy', shown(1, 2, 3) + COMPLETE],
    ['-a -n 2', 'satisfy', shown(1, 2)],
    ['-n 9', 'satisfy', shown(1, 2, 3) + COMPLETE],
    ['-n 0 -t 0', 'satisfy', shown(1, 2, 3) + COMPLETE],
    ['', 'maximize x', shown(3) + COMPLETE],
    ['-f', 'maximize x', shown(3) + COMPLETE],
    ['-p 2', 'maximize x', shown(3) + COMPLETE],
    ['-a', 'maximize x', shown(1, 2, 3) + COMPLETE],
    ['-i', 'maximize x', shown(1, 2, 3) + COMPLETE],
    ['-n 2', 'maximize x', shown(1, 2)],
  ])('with flags "%s" and the goal %s', async (flags, goal, expected) => {
    expect(await printed(flags, `${X} ${UPWARD} ${goal};`)).toBe(expected);
  });

  it.each(['', '-a', '-p 2'])('says that there is no solution, with flags "%s"', async (flags) => {
    expect(await printed(flags, `${X} constraint int_lt(x, x); solve satisfy;`)).toBe(
      '=====UNSATISFIABLE=====\n',
    );
  });

  it('lists solutions that differ in their outputs, once each', async () => {
    const text = `${X} var 1..3: hidden; constraint int_lt(x, hidden); ${UPWARD} satisfy;`;
    expect(await printed('-a', text)).toBe(shown(1, 2) + COMPLETE);
    expect(await printed('-a', 'var 1..3: hidden; solve satisfy;')).toBe(`----------\n${COMPLETE}`);
  });

  it('spells each kind of value', async () => {
    const text = `var bool: b :: output_var = true;
      array [1..4] of var set of int: a :: output_array([0..1, -1..0]) = [{}, {1, 3}, 2..5, {-4}];
      array [1..2] of var int: d :: output_array([1..1, 1..2, 5..5]) = [-1, 2];
      array [1..0] of var int: c :: output_array([1..0]) = [];
      solve satisfy;`;
    expect(await printed('', text)).toBe(
      'a = array2d(0..1, -1..0, [{}, {1, 3}, 2..5, -4..-4]);\nb = true;\nc = array1d(1..0, []);\n' +
        'd = array3d(1..1, 1..2, 5..5, [-1, 2]);\n----------\n',
    );
  });

  it('adds statistics', async () => {
    const output = await printed('-s', `${X} ${UPWARD} maximize x;`);
    expect(output).toMatch(/==========\n(%%%mzn-stat: \w+=[\d.]+\n)+%%%mzn-stat-end\n$/);
    expect(output).toContain('solutions=3\n');
    expect(output).toContain('objective=3\n');
  });

  it.each([
    ['-s', `${X} solve maximize x;`, 'objectiveBound=3'],
    ['-s -n 1 --no-learning', `${X} ${UPWARD} maximize x;`, 'objectiveBound=3'],
    ['-s', `${X} solve satisfy;`, undefined],
    ['-s', 'var int: x :: output_var; solve maximize x;', undefined],
  ])('gives the bound that is proved, with flags "%s" on %s', async (flags, text, line) => {
    expect(/objectiveBound=.*/.exec(await printed(flags, text))?.[0]).toBe(line);
  });

  it('keeps the best solution when interrupted, and does not call it optimal', async () => {
    expect(await printed('--no-learning', HARD_TO_PROVE, 50)).toBe('spare = 0;\n----------\n');
  });

  it('knows nothing if time is up at once', async () => {
    expect(await printed('-a -t 1', MANY_SOLUTIONS)).toBe('=====UNKNOWN=====\n');
  });
});

describe('wrong usage', () => {
  it.each([
    ['--fast', 'unknown option --fast'],
    ['--constructor', 'unknown option --constructor'],
    ['-n', '-n takes a whole number'],
    ['-t 1.5', '-t takes a whole number, not "1.5"'],
    ['-p -1', '-p takes a whole number, not "-1"'],
    ['--no-learning=no', '--no-learning takes no value'],
    ['a.fzn b.fzn', 'expected one file'],
  ])('%s', (line, message) => {
    expect(() => readArguments(line.split(' '))).toThrow(UsageError);
    expect(() => readArguments(line.split(' '))).toThrow(message);
  });
});

describe('variables without bounds', () => {
  const FREE = 'var int: x :: output_var;';
  const NO_PROOF = /warning: nothing is proved, since "x" may have values beyond ±2147483646/;

  it.each([
    ['', `${FREE} solve maximize x;`],
    ['-p 2', `${FREE} solve minimize x;`],
    ['-a', `${FREE} constraint int_le(2147483645, x); solve satisfy;`],
    ['', `var 0..3000000000: x :: output_var; constraint int_le(5, x); solve maximize x;`],
    ['', `${FREE} constraint set_in(x, {1, 3000000000}); constraint int_ne(x, 1); solve satisfy;`],
  ])('claims nothing that rests on our range: %s %s', async (flags, text) => {
    const output = await printed(flags, text);
    expect(output).toMatch(NO_PROOF);
    expect(output).not.toMatch(/==========|UNSATISFIABLE/);
  });

  it.each([
    ['', 'constraint int_le(4, x); solve minimize x;', shown(4) + COMPLETE],
    ['-a', `var 2..3: y; constraint int_times(y, y, x); ${UPWARD} satisfy;`, shown(4, 9) + COMPLETE],
    ['', 'constraint int_lt(x, 0); constraint int_lt(0, x); solve satisfy;', '=====UNSATISFIABLE=====\n'],
    ['', `constraint int_le(4, x); ${UPWARD} satisfy;`, shown(4)],
  ])('claims what holds of all integers: %s %s', async (flags, text, expected) => {
    expect(await printed(flags, FREE + text)).toBe(expected);
  });
});

describe('annotations', () => {
  const DOWNWARD = 'int_search([x], input_order, indomain_max, complete)';
  const warning = (text: string): string => `setwise: warning: ${text}\n`;

  it('warns once of each that is ignored, and not of those that MiniZinc adds by itself', async () => {
    const text = `${X} var bool: b :: mine :: var_is_introduced;
      constraint int_le(x, 2) :: mine(1) :: mzn_constraint_name("low") :: domain;
      solve :: restart_luby(10) :: warm_start([x], [1, 2]) :: int_search([x], impact, indomain_max, complete) satisfy;`;
    expect(await printed('', text)).toBe(
      warning('the annotation "mine" is ignored.') +
        warning('the annotation "restart_luby" is ignored.') +
        warning('a "warm_start" is ignored, since it does not give one value for each variable.') +
        warning('"impact" is read as "input_order".') +
        shown(2),
    );
  });

  it.each(['', '-f', '-p 2'])('starts from a warm start, with flags "%s"', async (flags) => {
    const text = `var 1..9: a; var 1..9: b; var 2..18: total; var bool: p :: output_var; var set of 1..5: s :: output_var;
      array [1..2] of var int: n :: output_array([1..2]) = [a, b];
      constraint int_plus(a, b, total); constraint int_lt(a, b);
      solve :: warm_start_array([warm_start([a, b, total], [4, 7, 11]), warm_start([p], [true])]) :: warm_start([s], [{2, 5}]) satisfy;`;
    expect(await printed(flags, text)).toBe(
      'n = array1d(1..2, [4, 7]);\np = true;\ns = {2, 5};\n----------\n',
    );
  });

  it('takes a warm start for part of an array, and is not misled by a poor one', async () => {
    const text = `var 1..9: a; var 1..9: b; array [1..2] of var int: n :: output_array([1..2]) = [a, b];
      constraint int_lt(a, b); solve :: warm_start([b], [1]) maximize a;`;
    expect(await printed('', text)).toBe('n = array1d(1..2, [8, 9]);\n----------\n' + COMPLETE);
  });

  it.each([
    `warm_start_array([${DOWNWARD}])`,
    `priority_search([x], [seq_search([${DOWNWARD}])], smallest, complete)`,
  ])('follows the search in %s', async (search) => {
    expect(await printed('', `${X} solve :: ${search} satisfy;`)).toContain(shown(3));
  });
});
