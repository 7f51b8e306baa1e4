import { expect } from 'vitest';
import { finish } from '../../budget.js';
import { fromValues, valuesOf } from '../../domain/ranges.js';
import type { IR } from '../../ir/nodes.js';
import { printModel } from '../../ir/print.js';
import { bruteForce } from '../../ir/testing/brute-force.js';
import { Dice } from '../../ir/testing/random-model.js';
import type { Handle } from '../../kernel/alice/handles.js';
import { propagateFully } from '../../kernel/core/fixpoint.js';
import { Reason } from '../../kernel/core/trail.js';
import { checkExplanations } from '../../kernel/testing/explanations.js';
import type { Value } from '../../kernel/testing/variables.js';
import { solutions } from '../../solve/index.js';
import { compileToSpace } from '../../solve/space.js';
import { compile } from '../compile.js';

const MAX_EXPLAINED_SOLUTIONS = 150;

const sorted = (items: readonly unknown[]): string[] => items.map((item) => JSON.stringify(item)).sort();

/**
 * Checks a small model of integers against brute force: its solutions with and without learning, and the reason of
 * each pruning on some random dives. Returns the number of solutions.
 */
export function checkModel(ir: IR): number {
  const expected = bruteForce(ir).map(({ solution }) => solution);
  for (const learning of [false, true])
    expect(sorted([...solutions(ir, { learning })]), printModel(ir)).toEqual(sorted(expected));

  const { space, vars } = compileToSpace(ir);
  const members = (values: Record<string, unknown>): unknown[] =>
    ir.variables.flatMap(({ name, shape = [] }) => [values[name]].flat(shape.length));
  const handles = members(vars) as Handle[];
  if (handles.length === 0) return expected.length;
  const dice = new Dice(expected.length);
  const sample = expected.filter(() => dice.int(0, expected.length) <= MAX_EXPLAINED_SOLUTIONS);
  const assignments = sample.map((solution) =>
    members(solution).map((value) => (Array.isArray(value) ? fromValues(value) : value) as Value),
  );
  const integers = ir.variables.flatMap(({ domain = [] }) => valuesOf(domain));
  try {
    checkExplanations(space.store!.k, handles, assignments, { name: 'the model', cells: [], integers }, dice);
  } catch (cause) {
    throw new Error(printModel(ir), { cause });
  }
  return expected.length;
}

/** Whether propagation alone refutes a model once the guard of each of its constraints is switched on. */
export function isRefutedUnderGuards(ir: IR): boolean {
  const { k: engine, guards } = finish(compile(ir, { guarded: true }));
  expect(propagateFully(engine), 'with every constraint switched off').toBe(true);
  return guards.some((guard) => {
    engine.openLevel();
    return !engine.set(guard, Reason.None) || !propagateFully(engine);
  });
}
