import { afterEach, expect, test, vi } from 'vitest';
import { clock } from '../budget.js';
import { LimitError } from '../errors.js';
import { count, model, together, violations } from '../index.js';
import { printModel } from '../ir/print.js';
import { bruteForce } from '../ir/testing/brute-force.js';
import { randomModel } from '../ir/testing/random-model.js';
import { LocalSearch } from '../local-search/local-search.js';
import { Walker } from '../local-search/annealing/walker.js';
import { thresholds } from '../thresholds.js';
import { Session } from './session.js';

const usual = { ...thresholds };
afterEach(() => {
  Object.assign(thresholds, usual);
  vi.restoreAllMocks();
});

const upTo = (length: number) => Array.from({ length }, (_, i) => i);

/** Every wish is met by seating the guests by their number modulo the number of tables. */
const wedding = (tables: number) =>
  model()
    .set('all')
    .equals([[0, 8 * tables - 1]])
    .partitionOf('g')
    .sets('g', tables)
    .card(8)
    .prefer('friends', ({ g }) => upTo(7 * tables).map((guest) => together(g, guest, guest + tables)));

test('with a head start, every improvement is a solution with its objective, and the last is the best', () => {
  Object.assign(thresholds, { largeModel: 0, fuelPerTurn: 500 });
  let solvedEarly = 0;
  for (let seed = 0; seed < Number(process.env.RUNS ?? 400); seed++) {
    const ir = randomModel(seed);
    if (!ir.objective) continue;
    try {
      const costs = new Map(bruteForce(ir).map((row) => [JSON.stringify(row.solution), row.objective!]));
      const sign = ir.objective.direction === 'minimize' ? 1 : -1;
      const optimum = sign * Math.min(...[...costs.values()].map((cost) => sign * cost)) + 0;
      const session = new Session(ir, { seed }, { enumerate: false });
      for (let event; (event = session.step()) !== 'exhausted';) {
        if (event !== 'solution') continue;
        expect(session.objective, printModel(ir)).toBe(costs.get(JSON.stringify(session.values())));
        expect(sign * session.bound, printModel(ir)).toBeLessThanOrEqual(sign * optimum);
        if (!session.compiled && session.solutionCount === 1) solvedEarly++;
      }
      expect(session.objective, printModel(ir)).toBe(costs.size > 0 ? optimum : undefined);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
  }
  expect(solvedEarly).toBeGreaterThan(12);
});

test('a large model has a solution before it is compiled, and its search goes on afterwards', () => {
  thresholds.largeModel = 100;
  const prepare = vi.spyOn(LocalSearch, 'prepare');
  const plan = wedding(12);
  const session = new Session(plan.ir, {}, { enumerate: false });
  while (session.step() !== 'solution');
  expect(session.compiled).toBeUndefined();
  expect(session.standing().bound).toBe(0);
  expect(violations(plan, session.values() as never).rules).toEqual([]);
  while (session.step() !== 'exhausted');
  expect(session.objective).toBe(0);
  expect(prepare).toHaveBeenCalledTimes(1);
});

test('a candidate that breaks a rule is not reported', () => {
  thresholds.largeModel = 0;
  vi.spyOn(Walker.prototype, 'adopt').mockImplementation(function (this: Walker) {
    this.best.fill(0);
    this.bestCost = -5;
  });
  const session = new Session(wedding(3).ir, {}, { enumerate: false });
  while (!session.compiled) expect(session.step()).toBe('paused');
  expect(Walker.prototype.adopt).toHaveBeenCalled();
});

test('a hint that is a solution is kept, though there is no time to compile', () => {
  thresholds.largeModel = 0;
  let time = 0;
  vi.spyOn(clock, 'now').mockImplementation(() => time++);
  const picks = model()
    .bools('x', 40)
    .require(({ x }) => count(x).eq(20))
    .maximize(({ x }) => count(x.slice(1).map((next, i) => next.xor(x[i]))));
  const hint = { x: upTo(40).map((i) => i % 2 === 0) };
  for (const timeLimit of [1, 10, 30]) expect(picks.solve({ hint, timeLimit }).objective).toBe(39);
});
