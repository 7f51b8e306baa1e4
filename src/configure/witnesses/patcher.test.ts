import { expect, test } from 'vitest';
import { finish } from '../../budget.js';
import { valuesOf } from '../../domain/ranges.js';
import { satisfies } from '../../ir/satisfies.js';
import { Dice } from '../../ir/testing/random-model.js';
import { maskOf, wordOf } from '../../kernel/core/literals.js';
import type { Fact } from '../choices.js';
import { holds } from '../testing/oracle.js';
import { randomBooleanModel } from '../testing/random-boolean-model.js';
import { literalOf, literalsOf } from '../solver/facts.js';
import { ModelCache } from '../solver/model-cache.js';

test('a patched solution meets every constraint and assumption', () => {
  let patched = 0;
  for (let seed = 0; seed < 60; seed++) {
    const dice = new Dice(seed);
    const ir = { ...randomBooleanModel(seed, 30), objective: undefined };
    const elements = valuesOf(ir.variables[0].domain!);
    const { solver } = finish(new ModelCache(ir).shared());
    const isTrue = (fact: Fact): boolean => {
      const literal = literalOf(solver, fact);
      return (solver.solution![wordOf(literal)] & maskOf(literal)) !== 0;
    };
    for (let round = 0; round < 30; round++) {
      const facts = dice.list(1, 3, () => ({
        variable: 's',
        [dice.pick(['include', 'exclude'])]: dice.pick(elements),
      }));
      if (!finish(solver.solve(literalsOf(solver, facts)))) continue;
      const solution = {
        s: elements.filter((include) => isTrue({ variable: 's', include })),
        b: isTrue({ variable: 'b', value: true }),
      };
      expect(satisfies(ir, solution) && facts.every((fact) => holds(fact, solution))).toBe(true);
      if (elements.some((include) => solver.engine.isOpen(literalOf(solver, { variable: 's', include }))))
        patched++;
    }
  }
  // Otherwise the compiler has begun to post something that switches mending off.
  expect(patched).toBeGreaterThan(500);
});
