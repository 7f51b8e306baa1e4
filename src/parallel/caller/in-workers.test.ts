import type { Worker } from 'node:worker_threads';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { clock } from '../../budget.js';
import { expectError } from '../../builder/testing/errors.js';
import { allDisjoint, LimitError, isSolution, model, ModelError, pairs } from '../../index.js';
import { bruteForce } from '../../ir/testing/brute-force.js';
import { modelOf } from '../../ir/testing/model-of.js';
import { randomModel } from '../../ir/testing/random-model.js';
import { counterOn, solverOn } from './in-workers.js';
import { sharing } from './shared-count.js';
import { countInWorkers, solveInWorkers } from '../index.js';
import type { Order, Platform, Report } from '../messages.js';
import { serve } from '../worker/serve.js';

const threads = vi.hoisted(() => [] as Worker[]);
vi.mock('node:worker_threads', async (original) => {
  const real = await original<typeof import('node:worker_threads')>();
  class Watched extends real.Worker {
    constructor(...args: ConstructorParameters<typeof real.Worker>) {
      super(...args);
      threads.push(this);
    }
  }
  return { ...real, Worker: Watched };
});

afterEach(async () => {
  await vi.waitFor(() => expect(threads.filter(({ threadId }) => threadId !== -1)).toHaveLength(0), 20_000);
  threads.length = 0;
});

/** Workers in this thread, which start at once. Messages are copied and delayed, as between threads. */
function inThisThread(orders: Order[] = [], obeys = (_: Order) => true): Platform {
  const post = <T>(listener: (message: T) => void, message: T) =>
    setImmediate(listener, structuredClone(message));
  return {
    processors: () => 3,
    start(onReport) {
      const obey = serve((report) => post(onReport, report));
      return { send: (order) => (orders.push(order), obeys(order) && post(obey, order)), end() {} };
    },
  };
}

/** 2⁶⁰ solutions, which the classic search lists one by one. */
const endless = model()
  .set('s')
  .within([[1, 60]]);
const ONE_BY_ONE = { learning: false };
/** Good solutions come at once, but the proof is a pigeonhole argument. */
const hardToProve = model()
  .ints('x', 30)
  .within([[1, 100]])
  .int('top')
  .within([[1, 100]])
  .require(({ x, top }) => [
    pairs(x).map(([a, b]) => a.minus(b).abs().ge(1)),
    x.map((value) => value.le(top)),
  ])
  .minimize(({ top }) => top);

describe('answers', () => {
  test.each([true, false])('equal brute force on random models, learning %s', async (learning) => {
    const [solve, count] = [solverOn(inThisThread()), counterOn(inThisThread())];
    for (let seed = 0; seed < 36; seed++) {
      const ir = randomModel(seed);
      const m = modelOf(ir);
      const expected = bruteForce(ir);
      const options = { learning, workers: 1 + (seed % 3) };
      expect(await count(m, options), `seed ${seed}`).toBe(expected.length);
      const { name } = ir.variables.at(-1)!;
      const distinct = new Set(expected.map(({ solution }) => JSON.stringify(solution[name])));
      expect(await count(m, { ...options, over: [name] }), `seed ${seed}`).toBe(distinct.size);

      const result = await solve(m, options);
      expect(result.status).toBe(
        expected.length === 0 ? 'unsatisfiable' : ir.objective ? 'optimal' : 'satisfied',
      );
      if (!result.solution) continue;
      expect(expected).toContainEqual({ solution: result.solution, objective: result.objective });
      const best = ir.objective?.direction === 'minimize' ? Math.min : Math.max;
      if (ir.objective) expect(result.objective).toBe(best(...expected.map(({ objective }) => objective!)));
    }
  });

  test('every worker hears of each better solution, and later parts obey the bound', async () => {
    const orders: Order[] = [];
    const seen = new Set<number | undefined>();
    const m = model()
      .int('x')
      .within([[1, 1000]])
      .minimize(({ x }) => x)
      .branch('x');
    // On a slow machine the first worker would stop for breath, and let another find a worse solution first.
    const stoppedClock = vi.spyOn(clock, 'now').mockReturnValue(0);
    onTestFinished(() => stoppedClock.mockRestore());
    const result = await solverOn(inThisThread(orders))(m, {
      onProgress: ({ objective }) => seen.add(objective),
    });
    expect(result).toMatchObject({ status: 'optimal', objective: 1, stats: { solutions: 1 } });
    expect(orders.filter(({ type }) => type === 'found')).toMatchObject(
      Array(3).fill({ type: 'found', objectives: [1] }),
    );
    expect([...seen]).toEqual([1]);

    const reports: Report[] = [];
    const obey = serve((report) => reports.push(report));
    obey({ type: 'model', model: m.toJSON() });
    obey({ type: 'found', solution: { x: 1 }, objectives: [1] });
    obey({ type: 'search', conditions: [], options: {} });
    await vi.waitFor(() =>
      expect(reports.at(-1)).toMatchObject({ state: 'exhausted', stats: { solutions: 0 } }),
    );
  });
});

describe('a count', () => {
  const isWhole = (order: Order): boolean => order.type === 'count' && order.isWhole;
  const subsets = (n: number) =>
    model()
      .set('s')
      .within([[1, n]]);

  test('from the parts alone equals brute force', async () => {
    const { delay } = sharing;
    sharing.delay = 0;
    onTestFinished(() => void (sharing.delay = delay));
    const count = counterOn(inThisThread([], (order) => !isWhole(order)));
    for (let seed = 0; seed < 36; seed++) {
      const ir = randomModel(seed);
      const expected = bruteForce(ir);
      const options = { workers: 2 + (seed % 2), learning: seed % 3 > 0 };
      expect(await count(modelOf(ir), options), `seed ${seed}`).toBe(expected.length);
      const { name } = ir.variables.at(-1)!;
      const distinct = new Set(expected.map(({ solution }) => JSON.stringify(solution[name])));
      expect(await count(modelOf(ir), { ...options, over: [name] }), `seed ${seed}`).toBe(distinct.size);
    }
  });

  test('that is short is left to one worker', async () => {
    const stoppedClock = vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => stoppedClock.mockRestore());
    const orders: Order[] = [];
    expect(await counterOn(inThisThread(orders))(subsets(8), ONE_BY_ONE)).toBe(2 ** 8);
    expect(orders.map(({ type }) => type).filter((type) => type !== 'model')).toEqual(['count']);
  });

  test('multiplies what count() multiplies, and needs no part for it', async () => {
    const count = counterOn(inThisThread([], (order) => order.type !== 'divide'));
    expect(await count(subsets(50))).toBe(2 ** 50);
    await expect(count(subsets(60))).rejects.toThrow(/more than 2⁵³ solutions/);
  });

  test('that is long has the first worker turn from the whole to the parts', async () => {
    let time = 0;
    const racingClock = vi.spyOn(performance, 'now').mockImplementation(() => (time += 1000));
    onTestFinished(() => racingClock.mockRestore());
    const jobs: boolean[][] = [];
    const platform = inThisThread();
    const watched: Platform = {
      ...platform,
      start(onReport, onDeath) {
        const own = jobs[jobs.push([]) - 1];
        const { send, end } = platform.start(onReport, onDeath);
        return { end, send: (order) => (order.type === 'count' && own.push(order.isWhole), send(order)) };
      },
    };
    expect(await counterOn(watched)(subsets(15), { ...ONE_BY_ONE, workers: 2 })).toBe(2 ** 15);
    expect(jobs[0].slice(0, 2)).toEqual([true, false]);
  });

  test('stops at a failure limit', async () => {
    const options = { ...ONE_BY_ONE, workers: 1, failureLimit: 20 };
    const pigeons = hardToProve.require(({ top }) => top.lt(30));
    await expect(counterOn(inThisThread())(pigeons, options)).rejects.toThrow(/failureLimit of 20/);
  });
});

describe('in worker threads', () => {
  test('counts, with a thread for each worker', async () => {
    const m = model()
      .sets('s', 3)
      .within([[1, 6]])
      .require(({ s }) => allDisjoint(s));
    expect(await countInWorkers(m, { workers: 2 })).toBe(4 ** 6);
    expect(threads).toHaveLength(2);
  });

  test('an abort keeps the best solution', async () => {
    const controller = new AbortController();
    const onProgress = ({ solution }: { solution: unknown }) => solution && controller.abort();
    const result = await solveInWorkers(hardToProve, { workers: 2, signal: controller.signal, onProgress });
    expect(result.status).toBe('satisfied');
    expect(isSolution(hardToProve, result.solution!)).toBe(true);
    expect(result.objective).toBe(result.solution!.top);
  });

  test('a failure limit counts the failures of all workers', async () => {
    const result = await solveInWorkers(hardToProve, { workers: 2, failureLimit: 500 });
    expect(result.status).toBe('satisfied');
    expect(result.stats.failures).toBeGreaterThanOrEqual(500);
    expect(result.stats.failures).toBeLessThanOrEqual(1000);
  });

  test('a count that is cut short is an error', async () => {
    await expect(countInWorkers(endless, { ...ONE_BY_ONE, workers: 1, timeLimit: 50 })).rejects.toThrow(
      /timeLimit of 50/,
    );
    await expect(countInWorkers(endless, { signal: AbortSignal.abort() })).rejects.toThrow(LimitError);
    expect(threads).toHaveLength(1);
  });

  test('a dead worker is reported', async () => {
    const counting = countInWorkers(endless, { ...ONE_BY_ONE, workers: 2 });
    void threads[1].terminate();
    await expect(counting).rejects.toMatchObject({ code: 'WORKER_FAILED' });
  });

  test('errors keep their class, from a worker or from onProgress', async () => {
    const tooLarge = model()
      .set('s')
      .equals([[1, 1e9]]);
    await expect(solveInWorkers(tooLarge, { workers: 1 })).rejects.toThrow(LimitError);
    const onProgress = () => {
      throw new RangeError('mine');
    };
    await expect(solveInWorkers(hardToProve, { workers: 1, onProgress })).rejects.toThrow(RangeError);
  });

  test('bad arguments throw at the call', () => {
    expectError(() => solveInWorkers(endless, { workers: 0 }), ModelError, 'workers', '0');
    expectError(() => solveInWorkers(endless, { threads: 2 } as never), ModelError, 'threads');
    expectError(() => countInWorkers(endless, { over: ['t' as 's'] }), ModelError, '"t"');
    expectError(() => countInWorkers({} as never), ModelError, 'a model');
    expect(threads).toHaveLength(0);
  });
});
