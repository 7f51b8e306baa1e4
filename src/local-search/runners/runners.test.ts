import { afterEach, expect, test, vi } from 'vitest';
import { Budget, finish } from '../../budget.js';
import { scale } from '../../compiler/affine.js';
import { compile } from '../../compiler/compile.js';
import { count, max, model, pairs, sum, together } from '../../index.js';
import type { IR } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';
import { propagateFully } from '../../kernel/core/fixpoint.js';
import { Incumbent } from '../../search/incumbent.js';
import type { Participant } from '../../search/race.js';
import { TreeSearch } from '../../search/tree-search.js';
import { planSearch } from '../../solve/plan.js';
import { modelOfRank } from '../../solve/ranks.js';
import { LocalRunner } from './local-runner.js';
import { NeighbourhoodRunner } from './neighbourhood-runner.js';
import { Walker } from '../annealing/walker.js';

const upTo = (length: number) => Array.from({ length }, (_, i) => i);
afterEach(() => vi.restoreAllMocks());

/** Local search on its own, for a model that is minimised or has no objective. */
function localSearch(original: IR) {
  const ir = modelOfRank(original, []);
  const compiled = finish(compile(ir, { looseObjective: true }));
  const plan = planSearch(ir, compiled, { enumerate: false });
  propagateFully(compiled.k);
  const members = ir.variables.flatMap((variable) => compiled.declarations.membersOf(variable));
  const incumbent = new Incumbent(members, compiled.objective && scale(compiled.objective.sum, -1));
  const search = new TreeSearch(compiled.k, {
    learning: true,
    budget: new Budget(),
    incumbent,
    objective: plan.objective,
  });
  const task = {
    ir,
    search,
    branchers: plan.fallbacks!,
    incumbent,
    hint: undefined,
    seed: 1,
    timeLeft: () => Infinity,
  };
  const runner = new LocalRunner(task, 0);
  /** Gives a participant turns until the cost is `goal`, and returns the cost. */
  const costAfter = (participant: Participant, goal: number, turns: number): number => {
    for (let turn = 0; turn < turns && -incumbent.gain > goal && participant.step() !== 'retired'; turn++);
    return 0 - incumbent.gain;
  };
  return { runner, incumbent, costAfter };
}

const groupsOf = (items: number, groups: number) =>
  model()
    .set('all')
    .within([[0, items - 1]])
    .card(items)
    .partitionOf('g')
    .sets('g', groups)
    .within([[0, items - 1]]);

/** Every wish can be met, by seating the guests by their number modulo the number of tables. */
function wedding(tables: number): IR {
  const dice = new Dice(1);
  const guests = 8 * tables;
  const friends = upTo(guests).map((guest) => [guest, (guest + tables * dice.int(1, 7)) % guests]);
  const rivals = upTo(guests).map((guest) => [guest, (guest + dice.int(1, tables - 1)) % guests]);
  return groupsOf(guests, tables)
    .card(8)
    .prefer('friends', ({ g }) => friends.map(([a, b]) => together(g, a, b)), 3)
    .prefer('rivals', ({ g }) => rivals.map(([a, b]) => together(g, a, b).not())).ir;
}

/** Sizes that fill so many bins of 100 exactly. */
function perfectSizes(bins: number): number[] {
  const dice = new Dice(2);
  return upTo(bins).flatMap(() => {
    const [a, b] = [dice.int(20, 40), dice.int(20, 40)];
    return [a, b, 100 - a - b];
  });
}
const sizes = perfectSizes(12);
const loadOf = (item: number) => sizes[item];
const clashes = pairs(upTo(60)).filter(([a, b]) => a % 4 !== b % 4 && (a * 31 + b * 17) % 7 < 2);

test.each<[string, IR, number]>([
  ['a wedding', wedding(12), 0],
  [
    'the fewest bins',
    groupsOf(36, 18)
      .require(({ g }) => g.map((bin) => bin.sum(loadOf).le(100)))
      .minimize(({ g }) => count(g.map((bin) => bin.isEmpty().not()))).ir,
    12,
  ],
  [
    'the shortest makespan',
    groupsOf(36, 6).minimize(({ g }) => max(g.map((machine) => machine.sum(loadOf)))).ir,
    200,
  ],
  [
    'bins that are switched on by Booleans',
    model()
      .ints('bin', 36)
      .within([[0, 15]])
      .bools('on', 16)
      .require(({ bin, on }) =>
        on.map((isOn, b) =>
          sum(bin.map((at, i) => at.eq(b).toInt().times(sizes[i]))).le(isOn.toInt().times(100)),
        ),
      )
      .minimize(({ on }) => count(on)).ir,
    12,
  ],
  [
    // Each customer is free at the depot of its own number modulo 4, and too dear elsewhere to save a depot.
    'depots that a set opens',
    model()
      .set('open')
      .within([[0, 11]])
      .ints('depot', 40)
      .within([[0, 11]])
      .require(({ open, depot }) => depot.map((at) => open.has(at)))
      .minimize(({ open, depot }) =>
        sum([
          open.card().times(25),
          depot.map((at, i) =>
            at
              .ne(i % 4)
              .toInt()
              .times(3),
          ),
        ]),
      ).ir,
    100,
  ],
  [
    'a colouring',
    model()
      .ints('c', 60)
      .within([[0, 3]])
      .require(({ c }) => clashes.map(([a, b]) => c[a].ne(c[b]))).ir,
    0,
  ],
])('local search alone reaches the planted optimum of %s', (_, ir, optimum) => {
  const { runner, costAfter } = localSearch(ir);
  expect(costAfter(runner, optimum, 1500)).toBe(optimum);
});

test('neighbourhood search alone takes a first solution to the optimum', () => {
  const { runner, costAfter } = localSearch(wedding(5));
  expect(costAfter(runner, Number.MAX_VALUE, 100)).toBeGreaterThan(0);
  expect(costAfter(new NeighbourhoodRunner(runner), 0, 1500)).toBe(0);
});

test('the kernel refuses a candidate that is no solution', () => {
  vi.spyOn(Walker.prototype, 'adopt').mockImplementation(function (this: Walker) {
    this.best.fill(0);
    this.bestCost = -5;
  });
  const { runner, incumbent, costAfter } = localSearch(wedding(4));
  costAfter(runner, 0, 20);
  expect(Walker.prototype.adopt).toHaveBeenCalled();
  expect(incumbent.best).toBeUndefined();
});

test('a swap takes about the same work at ten times the size', () => {
  const workOfSwaps = (tables: number): number => {
    const { runner } = localSearch(wedding(tables));
    while (!runner.improver) runner.step();
    const { assignment, random } = runner.improver.local;
    const before = assignment.evaluator.work;
    for (let i = 0; i < 2000; i++) {
      assignment.trySwap(random.below(8 * tables), random.below(8 * tables));
      assignment.evaluator.propagate();
      assignment.undo();
    }
    return assignment.evaluator.work - before;
  };
  expect(workOfSwaps(60) / workOfSwaps(6)).toBeLessThan(1.5);
});
