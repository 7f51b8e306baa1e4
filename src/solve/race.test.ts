import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { any, model, pairs, sum } from '../index.js';
import { subsetsOf } from '../ir/testing/brute-force.js';
import { Dice } from '../ir/testing/random-model.js';
import { ClauseStore } from '../kernel/core/clause-store.js';
import { CoreRaiser } from '../search/cores/core-raiser.js';
import { thresholds } from '../thresholds.js';
import { Session } from './session.js';

const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 10) }, (_, seed) => seed);
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);
const usual = { ...thresholds };

beforeEach(() => {
  Object.assign(thresholds, {
    failuresPerRun: 2,
    failuresBeforeHard: 3,
    firstClauseCapacity: 10,
    clauseCapacityStep: 2,
    fuelPerTurn: 150,
    maxSolutionsBehind: 20,
    failuresPerCoreTurn: 6,
  } satisfies typeof thresholds);
});
afterEach(() => {
  Object.assign(thresholds, usual);
  vi.restoreAllMocks();
});

test('every improvement of a schedule has the objective that is reported, through restarts, forgetting and cores', () => {
  const sweep = vi.spyOn(ClauseStore.prototype, 'sweep');
  const round = vi.spyOn(CoreRaiser.prototype, 'round');
  let restarts = 0;
  for (const seed of SEEDS) {
    const dice = new Dice(seed);
    const jobs = dice.list(5, 5, () => ({ length: dice.int(1, 9) * 10, weight: dice.int(1, 9) }));
    const costOf = (starts: number[]) =>
      starts.reduce((total, start, i) => total + start * jobs[i].weight, 0);
    // Smith's rule: the best order is by length over weight.
    let [optimum, time] = [0, 0];
    for (const { length, weight } of [...jobs].sort((a, b) => a.length / a.weight - b.length / b.weight)) {
      optimum += time * weight;
      time += length;
    }
    const { ir } = model()
      .ints('x', 5)
      .within([[0, 1000]])
      .require(({ x }) =>
        pairs(upTo(5)).map(([i, j]) =>
          any([x[i].plus(jobs[i].length).le(x[j]), x[j].plus(jobs[j].length).le(x[i])]),
        ),
      )
      .minimize(({ x }) => sum(x.map((start, i) => start.times(jobs[i].weight))));
    for (const learning of [true, undefined]) {
      const session = new Session(ir, { learning }, { enumerate: false });
      for (let event, last = Infinity; (event = session.step()) !== 'exhausted';) {
        if (event !== 'solution') continue;
        expect(session.objective).toBe(costOf(session.values().x as number[]));
        expect(session.objective).toBeLessThan(last);
        expect(session.bound).toBeLessThanOrEqual(optimum);
        last = session.objective!;
      }
      expect([session.objective, session.bound]).toEqual([optimum, optimum]);
      restarts += session.stats().restarts;
    }
  }
  expect(Math.min(restarts, sweep.mock.calls.length, round.mock.calls.length)).toBeGreaterThan(0);
});

test.each(SEEDS)('racing searches list and optimise as brute force does, seed %i', (seed) => {
  const dice = new Dice(seed);
  const elements = upTo(13);
  const clauses = dice.list(20, 30, () =>
    dice.list(3, 3, () => ({ e: dice.pick(elements), isIn: dice.chance(50) })),
  );
  const weights = elements.map(() => dice.int(-20, 30));
  const weigh = (set: readonly number[]) => set.reduce((total, e) => total + weights[e], 0);
  const expected = subsetsOf(elements).filter((set) =>
    clauses.every((clause) => clause.some(({ e, isIn }) => set.includes(e) === isIn)),
  );
  const m = model()
    .set('x')
    .within([[0, 12]])
    .require(({ x }) => clauses.map((c) => any(c.map(({ e, isIn }) => (isIn ? x.has(e) : x.has(e).not())))));
  expect([...m.solutions()].map(({ x }) => `${x}`).sort()).toEqual(expected.map(String).sort());
  const { solution, objective } = m.maximize(({ x }) => x.sum((e) => weights[e])).solve();
  const best = Math.max(...expected.map(weigh));
  expect([objective, weigh(solution!.x)]).toEqual([best, best]);
});
