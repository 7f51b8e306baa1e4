import { describe, expect, test } from 'vitest';
import { configure, LimitError, ModelError, ParseError } from '../../../index.js';
import { readUVL } from '../index.js';

const file = (imports: string[], root: string, children: string[], constraint = ''): string =>
  [
    'imports',
    ...imports.map((line) => ` ${line}`),
    'features',
    ` ${root}`,
    ...children.map((child) => `  optional\n   ${child}`),
    'constraints',
    ` ${constraint}`,
  ].join('\n');
const read = (main: string, files: Record<string, string>): ReturnType<typeof readUVL> =>
  readUVL(main, { load: (path) => files[path] });

const WHEEL = file([], 'Wheel {price 5, size 26}', ['Light', 'Dynamo'], 'Light => Dynamo');

describe('imports', () => {
  test('nest, from the folder of the importing file, and each file is loaded once', () => {
    const asked: string[] = [];
    const files: Record<string, string> = {
      'parts/frame.uvl': file(['round.wheel as front', 'round.wheel'], 'Frame', [
        'front.Wheel',
        'round.wheel.Wheel',
      ]),
      'parts/round/wheel.uvl': WHEEL,
    };
    const main = file(
      ['parts.frame as f'],
      'Bike',
      ['f.Frame'],
      'f.front.Light & f.round.wheel.Wheel.price == 5',
    );
    const { model, features } = readUVL(main, { load: (path) => (asked.push(path), files[path]) });
    expect(asked).toEqual(Object.keys(files));
    expect(features.get('f.front.Wheel')).toMatchObject({ parent: 'f.Frame', attributes: { price: 5 } });
    expect(model.count()).toBe(3);
    expect(configure(model).why({ variable: 'features', include: 'f.front.Dynamo' })?.rules).toContain(
      'Light => Dynamo (in f.front)',
    );
  });

  test('the grafting line adds to the root, also where that is grafted itself', () => {
    const files = { 'wheel.uvl': WHEEL, 'big.uvl': file(['wheel'], 'wheel.Wheel {size 29}', ['Tubeless']) };
    const { model, features } = read(
      file(['big'], 'Bike', ['big.wheel.Wheel {price 7}'], 'big.wheel.Wheel.price == 7'),
      files,
    );
    expect(features.get('big.wheel.Wheel')?.attributes).toEqual({ price: 7, size: 29 });
    expect(model.count()).toBe(3 * 2);
  });

  test('one that the tree does not use adds nothing', () => {
    expect(read(file(['wheel'], 'Bike', []), { 'wheel.uvl': WHEEL }).model.count()).toBe(1);
  });

  test.each<[string, Record<string, string>, RegExp]>([
    [
      file(['a'], 'R', []),
      { 'a.uvl': file(['x.b'], 'A', []), 'x/b.uvl': file(['c'], 'B', []) },
      /in a.uvl → x\/b.uvl, line 2.*"x\/c.uvl" is missing/,
    ],
    [
      file(['a'], 'R', []),
      { 'a.uvl': file(['b'], 'A', []), 'b.uvl': file(['a'], 'B', []) },
      /cycle: a.uvl → b.uvl → a.uvl/,
    ],
    [file(['a'], 'R', ['a.A']), { 'a.uvl': 'features\n A B' }, /^in a.uvl, line 2, column 4/],
    [file(['a'], 'R', ['a.A']), { 'a.uvl': file([], 'A', [], 'R') }, /^in a.uvl, line 5.*no feature "R"/],
    [
      file(['a'], 'R', ['a.A']),
      { 'a.uvl': file([], 'A', ['B cardinality [1..*]']) },
      /^in a.uvl, line 5.*maxCopies/,
    ],
    [file(['w'], 'R', ['w.Light']), { 'w.uvl': WHEEL }, /not the root.*write "w.Wheel"/],
    [file(['w'], 'R', [], 'w.Light'), { 'w.uvl': WHEEL }, /"w" is not in the tree/],
    [file(['w'], 'R', ['w.Wheel'], 'Light'), { 'w.uvl': WHEEL }, /did you mean "w.Light"/],
    [file(['w'], 'R', ['w.Wheel'], 'w.Bell'), { 'w.uvl': WHEEL }, /no feature "Bell" in w.uvl/],
    [file(['w'], 'R', ['w.Wheel', '"w.Light"']), { 'w.uvl': WHEEL }, /"w.Light" is both/],
    [file(['w', 'v as w'], 'R', []), {}, /"w" is already an import/],
    [file(['w.uvl'], 'R', []), {}, /leave ".uvl" out/],
    [file(['"..".w'], 'R', []), {}, /not the name of a file/],
    [file(['"/w"'], 'R', []), {}, /not the name of a file/],
  ])('%j is refused', (main, files, message) => {
    expect(() => read(main, files)).toThrow(ParseError);
    expect(() => read(main, files)).toThrow(message);
  });

  test('a load that is absent, fails or is asynchronous is named', () => {
    const main = file(['w'], 'R', []);
    const fail = (): never => {
      throw new Error('no such file');
    };
    expect(() => readUVL(main)).toThrow(/give the option load/);
    expect(() => readUVL(main, { load: fail })).toThrow(/line 2.*"w.uvl" cannot be loaded: no such file/);
    expect(() => readUVL(main, { load: (() => Promise.resolve(WHEEL)) as never })).toThrow(ModelError);
  });

  const doubling = (levels: number, last: string) => (path: string) => {
    const next = parseInt(path.slice(1)) + 1;
    return next > levels ? last : file([`f${next} as a`, `f${next} as b`], 'R', ['a.R', 'b.R']);
  };
  test.each<[string, (path: string) => string]>([
    ['features', doubling(60, 'features\n R')],
    ['symbols', doubling(10, file([], 'R', [], `R${' | R'.repeat(5000)}`))],
    ['characters', doubling(10, `features\n R // ${'x'.repeat(100_000)}`)],
    ['levels', () => file(['deeper.f'], 'R', [])],
  ])('too many %s', (_, load) => expect(() => readUVL(load('f0'), { load })).toThrow(LimitError));
});
