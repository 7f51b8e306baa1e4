import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectError } from '../builder/testing/errors.js';
import { type Model, ModelError, ParseError, SetwiseError, fromJSON, isSolution } from '../index.js';

const TEXT = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8');
type Tree = Record<string, unknown>;

/** The fixture with the value at a path replaced, or removed if there is none. */
function changed(path: string, value?: unknown): Tree {
  const data = JSON.parse(TEXT);
  const keys = path.split('.');
  const last = keys.pop() as string;
  const holder = keys.reduce((part, key) => part[key], data);
  if (value === undefined) delete holder[last];
  else holder[last] = value;
  return data;
}

describe('format 1', () => {
  it('loads with its meaning, and saves as it was', () => {
    const m = fromJSON(TEXT);
    // Small: 2 sets of toppings and 1 tip. Medium: 4 and 2. Each with 4 ways to share the slices.
    expect(m.edit((draft) => delete draft.objective).count()).toBe((2 * 1 + 4 * 2) * 4);
    expect(m.solve().objective).toBe(10 + 2 + 1 + 5 - 1);
    expect(m.toJSON()).toStrictEqual(JSON.parse(TEXT));
  });

  it('loads from bytes, and guesses no code page', () => {
    for (const bytes of [Buffer.from(TEXT), Buffer.from(`\uFEFF${TEXT}`, 'utf16le')]) {
      expect(fromJSON(bytes).toJSON()).toStrictEqual(JSON.parse(TEXT));
    }
    expectError(() => fromJSON(Buffer.from(TEXT, 'latin1')), ParseError, 'line 6', 'UTF-8');
  });

  it('prints in readable notation', () => {
    expect(`${fromJSON(`\uFEFF${TEXT}`)}`.split('\n')).toEqual([
      'choice size of {"S", "M"}',
      'set toppings of {"ham", "jalapeño"}',
      'set slices[1][2] within {1..2}',
      'int tip within {0..1, 5}',
      'bool boxed',
      'rule "small is mild": size = "S" implies toppings subset of {"ham"}',
      'require partition({1..2}, slices[0][0], slices[0][1])',
      'require table(size, tip, {("S", 0), ("M", 1), ("M", 5)})',
      'require boxed iff true',
      'maximize map(size, {"S": 8, "M": 10}) + weight(toppings, {"ham": 2, "jalapeño": 1}) + tip - 1',
      'branch slices[0][1], tip by random, largest, seed 7',
    ]);
  });
});

describe('damaged data', () => {
  it.each([
    ['version', 3, 'version 3 is newer'],
    ['version', '1', 'expected version 1'],
    ['format', undefined, 'no saved model'],
    ['constraints', undefined, 'constraints: expected an array'],
    ['extra', 1, 'unknown key "extra"'],
    ['variables.1.name', 'size', 'declared twice'],
    ['variables.4.domain', [[0, 1]], 'cannot have a domain'],
    ['variables.0.names', undefined, 'variables[0]'],
    ['nodes.2.args.0', 2, 'nodes[2]: expected the index of an earlier node'],
    ['nodes.2.args.0', 'length', 'the index of an earlier node'],
    ['nodes.2.args', [0], 'eq takes 2 operands'],
    ['nodes.2.op', 'constructor', 'unknown operation "constructor"'],
    ['nodes.1.name', 'XL', 'no variable declares the name "XL"'],
    ['nodes.3.op', 'intVar', 'is read by setVar'],
    ['nodes.5.args.1', 3.5, '3.5'],
    ['nodes.9.index', 2, '"slices" has no member 2'],
    ['nodes.9.index', undefined, 'is a family'],
    ['nodes.10.args.0', 3, 'do not mix'],
    ['nodes.12.rows.0', ['S'], 'a row of 2'],
    ['nodes.16.entries.1.0', 'S', '"S" is listed twice'],
    ['nodes.17.weights', undefined, 'expected a set of integers'],
    ['objective.value', 2, 'expected an integer'],
  ])('at %s: %j', (path, value, words) =>
    expectError(() => fromJSON(changed(path, value)), ModelError, words),
  );

  it.each([
    ['', 1, 1],
    ['{"a": [1, 2],\r\n "b": x}', 2, 7],
    ['{"a": [1, {}, [],]}', 1, 18],
    ['{"a": "b\n"}', 1, 9],
    ['{} {}', 1, 4],
    ['[[[1]], "\\u12', 1, 10],
  ])('in the text %j is placed at %i:%i', (text, line, column) => {
    expectError(() => fromJSON(text), ParseError, `line ${line}, column ${column}:`);
  });

  const paths = (value: unknown, prefix = ''): string[] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, part]) => [prefix + key, ...paths(part, `${prefix}${key}.`)])
      : [];
  const PATHS = paths(JSON.parse(TEXT));

  it('is refused wherever it holds itself', () => {
    for (const path of PATHS) {
      const cycle: Tree = {};
      const data = changed(path, cycle);
      Object.assign(cycle, data);
      expect(() => fromJSON(data), path).toThrow(SetwiseError);
    }
  });

  /** Whether it loads. If so, it must work; if not, it must say why. */
  function loads(data: unknown): boolean {
    let m: Model;
    try {
      m = fromJSON(data);
    } catch (error) {
      if (error instanceof SetwiseError) return false;
      throw error;
    }
    expect(`${fromJSON(JSON.stringify(m))}`).toBe(`${m}`);
    try {
      const { solution } = m.solve({ failureLimit: 100, sets: 'ranges' });
      if (solution) expect(isSolution(m, solution)).toBe(true);
    } catch (error) {
      if (!(error instanceof SetwiseError)) throw error;
    }
    return true;
  }

  it('gives a model or a SetwiseError, whichever value is mutated', () => {
    const words = fc.constantFrom(...(TEXT.match(/(?<=")\w+(?=")/g) as string[]), '__proto__');
    const value = fc.oneof(
      fc.nat(20),
      words,
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(undefined, NaN, 1e9, 1n),
    );
    const samples = fc.sample(fc.tuple(fc.constantFrom(...PATHS), value), { seed: 1, numRuns: 3000 });
    expect(new Set(samples.map(([path, replacement]) => loads(changed(path, replacement)))).size).toBe(2);
  });

  it('gives a model or a SetwiseError, wherever the text is mutated', () => {
    const edit = fc.tuple(fc.nat(TEXT.length), fc.nat(3), fc.constantFrom('', ...'"{}[],:-.e019\\\0'));
    const samples = fc.sample(edit, { seed: 2, numRuns: 2000 });
    const outcomes = samples.map(([at, cut, put]) => loads(TEXT.slice(0, at) + put + TEXT.slice(at + cut)));
    expect(new Set(outcomes).size).toBe(2);
  });
});
