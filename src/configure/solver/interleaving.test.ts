import { expect, test, vi } from 'vitest';
import { finish, type Steps } from '../../budget.js';
import { Dice } from '../../ir/testing/random-model.js';
import type { Fact } from '../choices.js';
import { explain } from '../explain.js';
import { findOptions } from '../options/options.js';
import { randomBooleanModel } from '../testing/random-boolean-model.js';
import { ModelCache } from './model-cache.js';

// Slices this short make a search pause at every kind of place, even on a small model.
vi.mock('../../budget.js', async (original) => ({
  ...(await original<object>()),
  FUEL_PER_SLICE: 7,
}));

test.each(Array.from({ length: 30 }, (_, seed) => seed))(
  'queries that take turns agree with lone ones, seed %i',
  (seed) => {
    const dice = new Dice(seed);
    const boolean = randomBooleanModel(seed, 40);
    // An integer switches mending off.
    const extra = seed % 2 ? [{ name: 'n', kind: 'int', domain: [[0, 300]] } as const] : [];
    const ir = { ...boolean, variables: [...boolean.variables, ...extra] };
    const names = ir.variables.map(({ name }) => name);
    function* isExplained(cache: ModelCache, choices: Fact[]): Steps<boolean> {
      return (yield* explain(cache, choices)) !== undefined;
    }
    const questions = dice.list(6, 6, (i): ((cache: ModelCache) => Steps<unknown>) => {
      const choices = dice.list(0, 8, () => ({
        variable: 's',
        [dice.pick(['include', 'exclude'])]: dice.int(28, 67),
      }));
      return (cache) => (i % 3 ? findOptions(cache, choices, names, false) : isExplained(cache, choices));
    });

    const cache = new ModelCache(ir);
    const running = new Map(questions.map((ask, i) => [i, ask(cache)]));
    const answers: unknown[] = [];
    let pauses = 0;
    while (running.size > 0) {
      const [index, steps] = dice.pick([...running]);
      const { done, value } = steps.next();
      answers[index] = value;
      if (done) running.delete(index);
      else pauses++;
    }
    expect(pauses).toBeGreaterThan(questions.length);
    expect(answers).toEqual(questions.map((ask) => finish(ask(new ModelCache(ir)))));
  },
);
