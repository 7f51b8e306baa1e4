import { describe, expect, it } from 'vitest';
import { expectError } from '../builder/testing/errors.js';
import {
  type BoolExpr,
  LimitError,
  ModelError,
  ParseError,
  SetwiseError,
  type VarsOf,
  all,
  allDifferent,
  any,
  count,
  model,
  sum,
  table,
  together,
} from '../index.js';
import type { BoolNode, IR, Node } from '../ir/nodes.js';
import { type Operator, SIGNATURES, sortOf } from '../ir/signatures.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { modelOf } from '../ir/testing/model-of.js';
import { Dice, ModelMaker } from '../ir/testing/random-model.js';
import { MAX_DEPTH, MAX_TEXT_LENGTH } from '../limits.js';
import { condition, integer } from './index.js';

/** The text of a model's only constraint, with its `let` lines. */
const ruleOf = (m: { toString(): string; ir: IR }): string =>
  `${m}`
    .split('\n')
    .slice(m.ir.variables.length)
    .join('\n')
    .replace(/^require /m, '');

const cpus = [
  { id: 'r5', socket: 'AM4', price: 0.1, watts: 65 },
  { id: 'r7', socket: 'AM5', price: 0.2, watts: 105 },
];
const m = model()
  .choice('cpu', cpus)
  .int('cpu.quantity')
  .within([[1, 3]])
  .int('n')
  .within([[-3, 3]])
  .bools('b', 3)
  .sets('g', [2, 2])
  .of(['x', 'y'])
  .bool('a `b`\n\\"')
  .bool('and');
type Vars = VarsOf<typeof m>;

describe('what toString prints', () => {
  it.each(Object.keys(SIGNATURES) as Operator[])('reads back with the same meaning: %s', (op) => {
    for (let seed = 0; seed < 6; seed++) {
      const maker = new ModelMaker(seed * 1000 + op.length * 31 + op.charCodeAt(1));
      const node = maker.operation(op, 3);
      const sort = sortOf(SIGNATURES[op][0]);
      const compared: Node = {
        op: sort === 'set' ? 'subset' : 'le',
        args: [node, maker.node(sort, 1)],
      } as Node;
      // Few assignments keep the brute force quick.
      const variables = maker.variables.map((variable) =>
        variable.name === 's2' ? { ...variable, domain: [] } : variable,
      );
      const base: IR = { variables, constraints: [], branchings: [] };
      const ir = { ...base, constraints: [{ condition: (sort === 'bool' ? node : compared) as BoolNode }] };
      const text = ruleOf(modelOf(ir));
      expect(bruteForce(modelOf(base).require(condition(text)).ir), text).toEqual(bruteForce(ir));
    }
  });

  it.each<(v: Vars) => BoolExpr>([
    (v) => v['a `b`\n\\"'].xor(v.and),
    (v) => v['cpu.quantity'].eq(v.cpu.map({ r5: 1, r7: -2 })),
    (v) =>
      together(v.g, 'x', 'y')
        .or(together(v.g[1], 'y', 'x'))
        .or(together([v.g[0][1], v.g[1][0]], 'x', 'y')),
    (v) => v.g[1][0].complement().sum({ x: 1, y: 2 }).lt(v.n),
    (v) =>
      table(
        [v.cpu, v.n],
        [
          ['r5', -1],
          ['r7', 2],
        ],
      )
        .and(table([v.cpu], [['r5']]))
        .or(table([], [[]])),
    (v) =>
      v.cpu
        .get('price', { decimals: 1 })
        .div(3)
        .eq(v.cpu.get('price', { decimals: 1 }).neg().plus(4)),
    (v) => {
      let shared = sum(Array.from({ length: 20 }, () => v.n));
      for (let i = 0; i < 30; i++) shared = shared.neg().div(shared.abs());
      return shared.neg().lt(0);
    },
  ])('reads back as the same text: %s', (rule) => {
    const text = ruleOf(m.require(rule));
    expect(ruleOf(m.require(condition(text)))).toBe(text);
    m.require((v) => (expect(`${rule(v)}`).toBe(text), []));
  });

  it('reads back at the greatest depth', () => {
    const deep = m.require(({ b }) =>
      Array.from({ length: MAX_DEPTH / 2 }).reduce<BoolExpr>((inner) => b[0].or(b[1].and(inner)), b[2]),
    );
    expect(ruleOf(m.require(condition(ruleOf(deep))))).toBe(ruleOf(deep));
    const negated = m.require(({ n }) =>
      Array.from({ length: MAX_DEPTH - 1 })
        .reduce<typeof n>((inner) => inner.neg(), n)
        .eq(1),
    );
    expect(ruleOf(m.require(condition(ruleOf(negated))))).toBe(ruleOf(negated));
  });
});

describe('what people write', () => {
  it.each<[string, (v: Vars) => BoolExpr]>([
    ['b[0] || b[1] && !b[2]', ({ b }) => b[0].or(b[1].and(b[2].not()))],
    ['b[0] implies b[1] implies b[2]', ({ b }) => b[0].implies(b[1].implies(b[2]))],
    ['not n == 1 and b[0] != b[1]', ({ n, b }) => n.eq(1).not().and(b[0].xor(b[1]))],
    ['n - 1 - n * 2 ≥ -n div 2', ({ n }) => n.minus(1).minus(n.times(2)).ge(n.neg().div(2))],
    ['\uFEFF n in {3, 1..2,}\r\n', ({ n }) => n.in([[1, 3]])],
    ["cpu.socket === 'AM5'", ({ cpu }) => cpu.get('socket').eq('AM5')],
    ['cpu.watts * cpu.quantity > 100', (v) => v.cpu.get('watts').times(v['cpu.quantity']).gt(100)],
    [
      'count(b) = 1 or all(b) or any([b[0], b[1]])',
      ({ b }) =>
        count(b)
          .eq(1)
          .or(all(b))
          .or(any([b[0], b[1]])),
    ],
    ['allDifferent(g[0])', ({ g }) => allDifferent(g[0])],
  ])('%j means what it seems to', (text, rule) => {
    expect(ruleOf(m.require(condition(text)))).toBe(ruleOf(m.require(rule)));
  });

  it.each([
    ['0.1 + 0.2 = 0.3', 42],
    ['cpu.price + 0.2 = 0.3', 21],
    ['cpu.price * cpu.quantity = 0.30', 7],
    ['n <= 1.5', 30],
    ['n * 0.5 * 0.5 = -0.75', 6],
    ['max(cpu.price, n) = 0.2', 12],
    ['(cpu.price * 10) mod 2 = 0', 21],
    ['1000000.0000001 > 1000000', 42],
  ])('%s is exact', (text, solutions) => {
    expect(m.require(condition(text)).count({ over: ['cpu', 'cpu.quantity', 'n'] })).toBe(solutions);
  });

  it('counts an integer in the units asked for', () => {
    expect(m.maximize(integer('cpu.price * cpu.quantity + n', { decimals: 2 })).solve().objective).toBe(360);
    expectError(() => m.maximize(integer('cpu.price')), ParseError, '{ decimals: 1 }');
    expectError(() => m.maximize(integer('n > 1')), ParseError, 'expected an integer', 'a condition');
  });

  it('may be a long flat sum', () => {
    const long = model()
      .int('n')
      .within([[0, 1]])
      .require(condition(`${'n + '.repeat(20_000)}n = 20001`));
    expect(long.solve().solution).toEqual({ n: 1 });
  });
});

describe('a mistake', () => {
  it.each([
    ['', 1, 1, 'expected a value, but the text ends'],
    ['n > 1 and\r\n  cpu.wats < 3', 2, 7, 'did you mean "watts"?'],
    ['cpu.quantty > 1', 1, 5, 'did you mean "quantity"?'],
    ['cup.watts > 1', 1, 1, 'did you mean "cpu"?'],
    ['cpu.socket = "am5"', 1, 14, 'did you mean "AM5"?'],
    ['cpu in {"r5", "r9"}', 1, 15, '"r9" is not a name of cpu'],
    ['cpu.socket = AM5', 1, 14, 'between quotes'],
    ['crad(g[0][0]) = 1', 1, 1, 'did you mean "card"?'],
    ['abs(n, n) = 1', 1, 1, 'takes 1'],
    ['n + 1', 1, 3, 'expected a condition'],
    ['cpu.socket < 3', 1, 5, 'cpu.socket is a name'],
    ['cpu.price div 2 = 1', 1, 5, 'multiply it by 10'],
    ['1 < n < 3', 1, 7, 'do not chain'],
    ['n / 2 = 1', 1, 3, 'div'],
    ['n = 1,5', 1, 6, 'found ","'],
    ['(n > 1', 1, 7, '")"'],
    ['cpu = "r5', 1, 7, 'never closed'],
    ['cpu = “r5”', 1, 7, 'straight quotes'],
    ['\uFFFDcpu = "r5"', 1, 1, 'UTF-8'],
    ['b[3]', 1, 3, 'the length is 3'],
    ['b', 1, 1, 'pick a member'],
    ['n in [1, 2]', 1, 6, 'braces'],
    ['n in {3..1}', 1, 7, 'reversed'],
    ['n = 9007199254740993', 1, 3, '2⁵³'],
    ['$1 > 2', 1, 1, 'not defined'],
    ['constructor.constructor("x")', 1, 24, 'found "("'],
    ['__proto__', 1, 1, 'not declared'],
  ])('in %j is at line %i, column %i', (text, line, column, words) => {
    expectError(() => m.require(condition(text)), ParseError, `line ${line}, column ${column}: `, words);
  });

  it('is an attribute of a set outside sum, which could mean each or all', () => {
    const spares = m.set('spares').of(cpus);
    expectError(() => spares.require(condition('spares.watts < 100')), ParseError, 'sum(…)');
    expect(ruleOf(spares.require(condition('sum(spares.watts) < 100')))).toBe('sum(spares.watts) < 100');
  });

  it('in the arguments is a ModelError', () => {
    expectError(() => condition(undefined as never), ModelError, 'condition()');
    expectError(() => integer('n', { places: 2 } as never), ModelError, '"places"');
  });

  it.each([
    '(',
    'not ',
    '-',
    'abs(',
    '{',
    '[',
    'b[0] implies ',
    'n * ',
    'n.',
    'n + (',
    'b[0] or b[0] and n = n + n * (',
  ])('of nesting %j without end is a LimitError', (start) => {
    expectError(() => m.require(condition(`${start.repeat(20_000)}n`)), LimitError, `${MAX_DEPTH}`);
  });

  it('of size is a LimitError', () => {
    expectError(() => condition(' '.repeat(MAX_TEXT_LENGTH + 1)), LimitError, `${MAX_TEXT_LENGTH}`);
    const lets = Array.from({ length: 2000 }, (_, i) => `let $${i + 1} = -$${i}\n`).join('');
    expectError(() => m.require(condition(`let $0 = 0.5\n${lets}$2000 > 1`)), LimitError, `${MAX_DEPTH}`);
  });

  it('anywhere in a text gives a SetwiseError, or a model that is valid', () => {
    const texts = [
      'let $1 = cpu.price * cpu.quantity\n$1 - 0.5 <= max(n, 2) and cpu.socket in {"AM4"} || !b[1]',
      'table(cpu, n, {("r5", 1)}) iff weight(g[0][1] union {"x"}, {"x": 2}) > map(cpu, {"r7": -1})',
      'together(g[1], "x", "y") xor ifThenElse(`and`, n, 3) in {1..2, 5} or g[0][0] subset of {}',
    ];
    const pieces = [
      ...new Set(texts.flatMap((text) => text.match(/\w+|\W/g) ?? [])),
      '',
      '\\',
      '\0',
      '9'.repeat(400),
      '()',
      '[]',
    ];
    const dice = new Dice(1);
    const outcomes = { read: 0, refused: 0 };
    for (let i = 0; i < 3000; i++) {
      const parts = dice.pick(texts).match(/\w+|\W/g) as string[];
      parts.splice(dice.int(0, parts.length), dice.int(0, 3), dice.pick(pieces));
      let built;
      try {
        built = m.require(condition(parts.join('')));
      } catch (error) {
        expect(error, parts.join('')).toBeInstanceOf(SetwiseError);
        outcomes.refused++;
        continue;
      }
      modelOf(built.ir);
      outcomes.read++;
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(30);
  });
});
