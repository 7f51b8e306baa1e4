import { afterEach, expect, test, vi } from 'vitest';
import { finish } from '../../budget.js';
import { any, configure, count, model } from '../../index.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { Reference } from '../../ir/nodes.js';
import { Dice } from '../../ir/testing/random-model.js';
import { type Literal, not } from '../../kernel/core/literals.js';
import { memberLiteral } from '../../kernel/variables/set-layout.js';
import { fromValues, valuesOf } from '../../domain/ranges.js';
import { randomBooleanModel } from '../testing/random-boolean-model.js';
import { ModelCache } from '../solver/model-cache.js';
import { Solver } from '../solver/solver.js';
import { flipping } from './flip-search.js';

const { minGroupSize } = flipping;

afterEach(() => {
  flipping.minGroupSize = minGroupSize;
  vi.restoreAllMocks();
});

test('every assignment that flips reach is a solution', () => {
  flipping.minGroupSize = 0;
  let reached = 0;
  for (let seed = 0; seed < 60; seed++) {
    const dice = new Dice(seed);
    const ir = { ...randomBooleanModel(seed, 30), objective: undefined };
    const { solver, flips } = finish(new ModelCache(ir).shared());
    const { engine, declarations } = solver;
    if (!flips || !finish(solver.solve([]))) continue;
    solver.toRoot();
    expect(flips.load(solver.solution!, engine.bits.slice())).toBe(true);
    const elementsOf = (name: string): number[] => valuesOf(declarations.byName.get(name)!.variable.domain!);
    const read = (reference: Reference): Value => {
      const [{ kind, id }] = declarations.membersOf(reference);
      if (kind === 'bool') return flips.isTrue(id);
      return fromValues(elementsOf(reference.name).filter((e) => flips.isTrue(memberLiteral(engine, id, e))));
    };
    const set = declarations.idOf({ name: 's' });
    const open = elementsOf('s')
      .map((e) => memberLiteral(engine, set, e))
      .filter((it) => engine.isOpen(it));
    for (let step = 0; step < 20 && open.length > 0; step++) {
      const literal = dice.pick(open);
      const goal: Literal = flips.isTrue(literal) ? not(literal) : literal;
      expect(flips.reach(goal)).toBe(flips.isTrue(goal));
      if (flips.isTrue(goal)) reached++;
      expect(ir.constraints.every(({ condition }) => evaluate(condition, read, new Map()))).toBe(true);
    }
  }
  expect(reached).toBeGreaterThan(200);
});

const names = Array.from({ length: 1000 }, (_, i) => `colour${i}`);
const GROUPS = {
  'features that each need another': model()
    .set('on')
    .of([...names, ...names.map((name) => `${name} paint`)])
    .require(({ on }) => [
      count(names.map((name) => on.has(name))).le(1),
      any(names.map((name) => on.has(name))),
      names.map((name) => on.has(name).iff(on.has(`${name} paint`))),
    ]),
  'a set of at most one': model().set('on').of(names).card(0, 1),
  'a set of one': model().set('on').of(names).card(1),
};

test.each(Object.entries(GROUPS))('a large group of alternatives takes no search for each: %s', (_, m) => {
  const solve = vi.spyOn(Solver.prototype, 'solve');
  expect(configure(m).options('on').open).toEqual(m.ir.variables[0].names);
  expect(solve.mock.calls.length).toBeLessThan(5);
});

test('nor does a large choice', () => {
  const solve = vi.spyOn(Solver.prototype, 'solve');
  expect(configure(model().choice('colour', names)).options('colour')).toEqual(names);
  expect(solve.mock.calls.length).toBeLessThan(5);
});
