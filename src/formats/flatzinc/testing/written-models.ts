import { allDifferent, LimitError, model, type Model, table } from '../../../index.js';
import { toFlatZinc } from '../index.js';

/** A few random models do arithmetic on the size or the ends of a complement, which passes 32 bits. */
export function writtenIfItFits(random: Model): string | undefined {
  try {
    return toFlatZinc(random);
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

const BILLION = 1_000_000_000;

/** What random models lack: names, families, missing and wide domains. Each count is worked out beside it. */
export const WRITTEN_MODELS: [string, Model, number][] = [
  // Σ C(6,k)·2ᵏ for k = 2, 3
  [
    'sets whose bounds are implied',
    model()
      .set('x')
      .within([[1, 6]])
      .card(2, 3)
      .partitionOf('a', 'b')
      .set('a')
      .set('b'),
    60 + 160,
  ],
  [
    'named elements and choices',
    model()
      .choice('size', ['S', 'M\n', '__proto__'])
      .set('toppings')
      .of(['ham', 'olive', 'S'])
      .card(1, 3)
      .require(({ size, toppings }) => [
        size.eq('S').implies(toppings.card().le(1)),
        toppings.sum({ ham: 2, olive: 1, S: 0 }).le(size.map({ S: 9, 'M\n': 1, ['__proto__']: 9 })),
      ]),
    // Three singletons; three sets without ham; all seven.
    3 + 3 + 7,
  ],
  [
    'names that are no identifiers',
    model()
      .bool('var')
      .bool('a b')
      .bool('a_b')
      .bool('1')
      .bool('')
      .bool('größe')
      .bool('aux1')
      .bools('x', 1)
      .bool('x_1')
      .require((vars) => vars['a b'].xor(vars.a_b).or(vars.aux1))
      .branch(['var', 'x']),
    (2 ** 9 * 3) / 4,
  ],
  [
    'families of each shape',
    model()
      .ints('grid', [2, 2])
      .within([[1, 4]])
      .sets('none', 0)
      .within([[1, 2]])
      .require(({ grid }) => allDifferent(grid.flat())),
    24,
  ],
  [
    'a table of choices',
    model()
      .choice('c', ['red', 'green'])
      .int('n')
      .within([[0, 9]])
      .require(({ c, n }) =>
        table(
          [c, n],
          [
            ['red', 1],
            ['red', 2],
            ['green', 12],
          ],
        ),
      ),
    2,
  ],
  [
    'sparse elements',
    model()
      .set('s')
      .within([
        [-BILLION, -BILLION],
        [7, 7],
        [BILLION, BILLION],
      ])
      .require(({ s }) => [s.min().lt(0), s.hull().has(8)]),
    2,
  ],
  [
    'wide domains with a hole',
    model()
      .int('x')
      .within([
        [-BILLION, -1],
        [1, BILLION],
      ])
      .set('s')
      .within([
        [-BILLION, -1],
        [1, BILLION],
      ])
      .require(({ x, s }) => [x.abs().le(2), s.subsetOf([[-1, 1]])]),
    4 * 4,
  ],
  [
    'the order of complements',
    model()
      .sets('s', 2)
      .within([[1, 3]])
      .require(({ s }) => s[0].complement().lexLt(s[1].complement())),
    (8 * 7) / 2,
  ],
  ['no variables', model(), 1],
  ['an empty domain', model().int('x').within([]), 0],
];
