import { describe, expect, test } from 'vitest';
import { finish } from '../../budget.js';
import { compile } from '../../compiler/compile.js';
import { contains, type Domain, isSubset } from '../../domain/ranges.js';
import { all, allDifferent, any, count, domain, max, min, model, pairs, sum } from '../../index.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { BoolNode, IntNode, IR, Node } from '../../ir/nodes.js';
import { type Operator, SIGNATURES, sortOf } from '../../ir/signatures.js';
import { nameCodes } from '../../ir/structure.js';
import { bruteForce } from '../../ir/testing/brute-force.js';
import { ModelMaker, randomModel } from '../../ir/testing/random-model.js';
import { propagateFully } from '../../kernel/core/fixpoint.js';
import { Assignment } from './assignment.js';
import { Kind } from './graph.js';
import { propagatedBounds } from '../member-bounds.js';
import { MovePool } from '../moves/move-pool.js';
import { Random } from '../random.js';
import { slotsNear, valuesOfSlots } from './readout.js';
import { Untranslatable } from '../translate/node-table.js';
import { translate, type Translation } from '../translate/translate.js';

function translated(ir: IR): Translation | undefined {
  const { k, declarations } = finish(compile(ir));
  if (!propagateFully(k)) return undefined;
  const bounds = ir.variables
    .flatMap((variable) => declarations.membersOf(variable))
    .map((member) => propagatedBounds(k, member));
  try {
    return finish(translate(ir, ir.objective, bounds, () => {}));
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}

/** Makes moves of every kind, keeps some and undoes the others, and calls `check` after each. */
function wander(
  { landscape, layout }: Translation,
  seed: number,
  moves: number,
  check: (assignment: Assignment) => void,
) {
  const random = new Random(seed);
  const assignment = new Assignment(landscape);
  assignment.load(slotsNear(layout, assignment.slots, [], random));
  assignment.evaluator.prices.fill(1);
  const { candidates } = new MovePool(assignment, random);
  check(assignment);
  for (let i = 0; i < moves && assignment.slots.movable.length > 0; i++) {
    candidates[random.below(candidates.length)].move.propose(-Infinity);
    assignment.evaluator.propagate();
    if (random.chance(0.7)) assignment.commit();
    else assignment.undo();
    check(assignment);
  }
}

/** Compares the evaluator with the IR's after each move. Returns how many solutions it met, or undefined if it could not look. */
function compare(ir: IR, seed: number, moves: number): number | undefined {
  const translation = translated(ir);
  const layout = translation?.layout;
  if (!layout || layout.sets.size + layout.ints.size < layout.members.count) return undefined;
  let solutions = 0;
  wander(translation, seed, moves, ({ slots, values, evaluator }) => {
    const members = valuesOfSlots(layout, slots, values);
    const valueOf = (node: Node) =>
      evaluate(node, (reference) => members[layout.members.of(reference)]!, nameCodes(ir));
    const objective = ir.objective ? valueOf(ir.objective.value) : 0;
    const holds = objective !== undefined && ir.constraints.every(({ condition }) => valueOf(condition));
    expect(evaluator.brokenCount === 0, `seed ${seed}`).toBe(holds);
    const sign = ir.objective?.direction === 'maximize' ? -1 : 1;
    if (holds) expect(sign * evaluator.cost + 0, `seed ${seed}`).toBe(objective);
    solutions += Number(holds);
  });
  return solutions;
}

describe('the incremental evaluator equals the evaluator of the IR after any moves', () => {
  test.each(Object.keys(SIGNATURES) as Operator[])('on %s', (op) => {
    let compared = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const maker = new ModelMaker(seed * 977 + op.length);
      const node = maker.operation(op, 2);
      const sort = sortOf(SIGNATURES[op][0]);
      const weights = [-40, -2, -1, 0, 1, 2, 3, 31, 32, 33, 70].map((element, i) => [element, 2 ** i]);
      const value = (
        sort === 'int'
          ? node
          : sort === 'bool'
            ? { op: 'toInt', args: [node] }
            : { op: 'weight', args: [node], weights }
      ) as IntNode;
      const base = { variables: maker.variables, constraints: [], branchings: [] };
      const models: IR[] = [{ ...base, objective: { direction: 'minimize', value } }];
      if (sort === 'bool') {
        // Under an "or" the root leaves the variables their values.
        const either = (condition: BoolNode): BoolNode => ({
          op: 'or',
          args: [condition, { op: 'boolVar', name: 'b' }],
        });
        const conditions = [node as BoolNode, { op: 'not', args: [node as BoolNode] } as const];
        for (const condition of [...conditions, ...conditions.map(either)])
          models.push({ ...base, constraints: [{ condition }] });
      }
      for (const ir of models) compared += Number(compare(ir, seed, 15) !== undefined);
    }
    expect(compared).toBeGreaterThan(7);
  });

  test('on random models', () => {
    let solutions = 0;
    for (let seed = 1; seed <= 400; seed++) solutions += compare(randomModel(seed), seed, 20) ?? 0;
    expect(solutions).toBeGreaterThan(1000);
  });

  const people = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  const grouped = model()
    .set('all')
    .equals([[0, 9]])
    .partitionOf('g')
    .sets('g', 3)
    .within([[0, 9]]);
  const loose = model()
    .sets('g', 3)
    .within([[0, 9]]);
  const wishes = (g: Parameters<Parameters<typeof loose.minimize>[0]>[0]['g']) =>
    pairs(people.slice(0, 5)).map(([a, b], i) =>
      [
        any(g.map((set) => set.has(a).and(set.has(b)))).toInt(),
        count(g.map((set) => set.supersetOf(domain([a, b])))),
        any(g.slice(1).map((set) => set.has(a).and(set.has(b)))).toInt(),
      ][i % 3].times(i + 1),
    );

  test.each<[string, { ir: IR }]>([
    [
      'a partition',
      grouped.require(({ g }) => g.map((set) => set.sum().le(22))).minimize(({ g }) => sum(wishes(g))),
    ],
    [
      'sets that are disjoint pair by pair',
      loose
        .require(({ g }) => pairs(g).map(([a, b]) => a.disjointFrom(b)))
        .maximize(({ g }) => sum(wishes(g))),
    ],
    ['sets that may overlap', loose.maximize(({ g }) => sum(wishes(g)))],
    [
      'a spread',
      grouped.minimize(({ g }) => max(g.map((set) => set.sum())).minus(min(g.map((set) => set.sum())))),
    ],
    ['used bins', grouped.minimize(({ g }) => count(g.map((set) => set.isEmpty().not())))],
    [
      'a matrix of Booleans',
      model()
        .bools('x', [4, 3])
        .require(({ x }) => x.map((row, i) => (i % 2 ? count(row).eq(1) : count(row).le(1))))
        .maximize(({ x }) => sum(x.map((row, i) => row.map((bit, j) => bit.toInt().times(i * j + 1))))),
    ],
    [
      'different integers and a wide one',
      model()
        .ints('x', 3)
        .within([[0, 5]])
        .int('wide')
        .within([[-50000, 50000]])
        .require(({ x, wide }) => [allDifferent(x), all([wide.ge(x[0].times(100)).or(wide.le(x[1].neg()))])])
        .minimize(({ x, wide }) => wide.abs().plus(x[2].times(x[1]))),
    ],
    [
      'many sums that must differ',
      model()
        .ints('x', [14, 2])
        .within([[-4, 9]])
        .require(({ x }) => allDifferent(x.map(([a, b]) => a.times(12).minus(b))))
        .minimize(({ x }) => sum(x)),
    ],
    [
      'more operands than one extreme takes',
      model()
        .ints('x', 80)
        .within([[0, 300]])
        .minimize(({ x }) => max(x).minus(min(x))),
    ],
  ])('on %s', (_, { ir }) => {
    expect(compare(ir, 1, 400)).toBeGreaterThan(10);
  });

  test('"together" over a partition is one comparison', () => {
    const { ir } = grouped.minimize(({ g }) => any(g.map((set) => set.has(1).and(set.has(2)))).toInt());
    expect([...translated(ir)!.landscape.graph.kinds]).toEqual([Kind.Number, Kind.Number, Kind.Within]);
  });
});

test('where variables are replaced by their definitions, a state without faults extends to a solution of its cost', () => {
  let checked = 0;
  for (let seed = 1; seed <= 120; seed++) {
    const maker = new ModelMaker(seed);
    const variable = { op: 'intVar', name: 'z' } as const;
    const conditions: BoolNode[] = [
      [
        { op: 'eq', args: [variable, maker.node('int', 2)] },
        { op: 'le', args: [maker.node('int', 2), variable] },
        { op: 'lt', args: [variable, maker.node('int', 1)] },
      ][seed % 3] as BoolNode,
      { op: 'iff', args: [{ op: 'boolVar', name: 'b' }, maker.node('bool', 1)] },
      { op: 'setEq', args: [{ op: 'setVar', name: 's0' }, maker.node('set', 1)] },
    ];
    const ir: IR = {
      variables: [...maker.variables, { name: 'z', kind: 'int', domain: [[-1, 2]] }],
      constraints: conditions
        .filter((_, i) => i === 0 || maker.dice.chance(40))
        .map((condition) => ({ condition })),
      objective: { direction: seed % 2 ? 'minimize' : 'maximize', value: variable },
      branchings: [],
    };
    const translation = translated(ir);
    if (!translation || translation.layout.ints.has(ir.variables.length - 1)) continue;
    const solutions = bruteForce(ir);
    const isSame = (value: Value | undefined, listed: unknown) =>
      Array.isArray(listed) && value !== undefined
        ? listed.every((element) => contains(value as Domain, element)) &&
          isSubset(value as Domain, domain(listed))
        : value === undefined || value === listed;
    wander(translation, seed, 10, ({ slots, values, evaluator }) => {
      if (evaluator.brokenCount > 0) return;
      const members = valuesOfSlots(translation.layout, slots, values);
      const matching = solutions.filter(({ solution }) =>
        ir.variables.every(({ name }, i) => isSame(members[i], solution[name])),
      );
      expect(
        matching.map(({ objective }) => objective),
        `seed ${seed}`,
      ).toContain((seed % 2 ? 1 : -1) * evaluator.cost + 0);
      checked++;
    });
  }
  expect(checked).toBeGreaterThan(100);
});

test('a set that only costs is the least one that its conditions demand', () => {
  const { ir } = model()
    .set('open')
    .within([[0, 5]])
    .ints('depot', 9)
    .within([[0, 5]])
    .require(({ open, depot }) => depot.map((at) => open.has(at)))
    .minimize(({ open }) => open.sum((site) => 2 ** site));
  const translation = translated(ir)!;
  expect([...translation.definitions.keys()]).toEqual([0]);
  wander(translation, 1, 200, ({ slots, values, evaluator }) => {
    const used = new Set(valuesOfSlots(translation.layout, slots, values).slice(1) as number[]);
    expect(evaluator.brokenCount).toBe(0);
    expect(evaluator.cost).toBe([...used].reduce((total, site) => total + 2 ** site, 0));
  });
});
