import { expect, test } from 'vitest';
import { type Domain, fromValues } from '../../domain/ranges.js';
import { configure, model, pairs } from '../../index.js';
import type { BoolNode, IntNode, IR, SetNode, Variable } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';
import { checkModel } from '../testing/check-model.js';

const RUNS = Number(process.env.RUNS ?? 12);
const dice = new Dice(Number(process.env.SEED ?? 1));

/** Five variables, most pairs of which keep apart, some only where a flag is set. */
function randomGraph(kind: 'int' | 'set', apart: (a: number, b: number) => BoolNode): IR {
  const domain = (): Domain => fromValues(dice.list(2, kind === 'int' ? 5 : 2, () => dice.int(31, 34)));
  const variables = dice.list(5, 5, (i): Variable => ({ name: `v${i}`, kind, domain: domain() }));
  const flag: BoolNode = { op: 'boolVar', name: 'flag' };
  const conditions = pairs([0, 1, 2, 3, 4])
    .filter(() => dice.chance(85))
    .map(([a, b]): BoolNode =>
      dice.chance(30) ? { op: 'implies', args: [flag, apart(a, b)] } : apart(a, b),
    );
  return {
    variables: [...variables, { name: 'flag', kind: 'bool' }],
    constraints: conditions.map((condition) => ({ condition })),
    branchings: [],
  };
}

test('gathering differences keeps the solutions', () => {
  for (let run = 0; run < RUNS; run++) {
    const side = (i: number): IntNode => ({
      op: 'sum',
      args: [
        { op: 'intVar', name: `v${i}` },
        { op: 'int', value: (i * run) % 2 },
      ],
    });
    checkModel(randomGraph('int', (a, b) => ({ op: 'ne', args: [side(a), side(b)] })));
  }
});

test('gathering disjoint pairs keeps the solutions', () => {
  const set = (i: number): SetNode => ({ op: 'setVar', name: `v${i}` });
  for (let run = 0; run < RUNS / 3; run++)
    checkModel(randomGraph('set', (a, b) => ({ op: 'disjoint', args: [set(a), set(b)] })));
});

test('a clique is found among other pairs', () => {
  const exams = model()
    .ints('slot', 80)
    .within([[1, 15]])
    .require(({ slot }) =>
      pairs([...slot.keys()])
        .filter(([a, b]) => (a % 5 === 0 && b % 5 === 0) || dice.chance(20))
        .map(([a, b]) => slot[a].ne(slot[b])),
    );
  expect(exams.propagate().status).toBe('unsatisfiable');
});

test('where each pair is a rule, a conflict is the pairs of a smallest crowd', () => {
  const exams = model()
    .ints('slot', 13)
    .within([[1, 10]])
    .require(({ slot }) => pairs(slot).map(([a, b]) => a.ne(b)));
  expect(configure(exams).conflict()?.rules).toHaveLength((11 * 10) / 2);
});

test('as many different sets as there are fit', () => {
  const all = model()
    .sets('s', 6)
    .within([[1, 4]])
    .card(2)
    .require(({ s }) => pairs(s).map(([a, b]) => a.ne(b)));
  expect(all.count()).toBe(6 * 5 * 4 * 3 * 2);
});
