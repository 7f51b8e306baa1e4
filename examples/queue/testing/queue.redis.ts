// Needs Debian's redis-server, so `npm test` leaves it to `npm run test:queue`.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { after, test } from 'node:test';
import { isSolution, type Model, model } from 'setwise';
import { Coordinator } from '../coordinator.js';
import { golombRuler, queens } from '../problems.js';
import { forkWorker, startRedis, stopProcesses } from '../processes.js';

const url = await startRedis();
const coordinator = new Coordinator(url);
after(() => coordinator.close().finally(stopProcesses));

/** So short that jobs are split again on any machine. */
const SHARING = { parts: 4, slice: 10 };
const OPTIONS = { timeout: 180_000 };

async function withWorkers<T>(answer: Promise<T>): Promise<T> {
  const workers = [forkWorker(url), forkWorker(url)];
  const exits = workers.map((worker) => once(worker, 'exit'));
  try {
    return await answer;
  } finally {
    for (const worker of workers) worker.kill();
    await Promise.all(exits);
  }
}

/** The first worker is killed while it holds a job. Two others then finish. */
async function despiteDeath<T>(answer: Promise<T>): Promise<T> {
  const splitsBefore = coordinator.stats.splits;
  const retaken = once(coordinator.events, 'stalled');
  const [, signal] = await once(forkWorker(url, 'testing/doomed-worker.ts'), 'exit');
  assert.equal(signal, 'SIGKILL');
  const [result] = await withWorkers(Promise.all([answer, retaken]));
  assert.ok(coordinator.stats.splits > splitsBefore, 'no job was split again');
  return result;
}

test('a count is exact though a worker is killed', OPTIONS, async () => {
  assert.equal(await despiteDeath(coordinator.count(queens(10), SHARING)), 724n);
});

test('the optimum is found though a worker is killed', OPTIONS, async () => {
  const ruler = golombRuler(7);
  const best = await despiteDeath(coordinator.optimise(ruler, SHARING));
  assert.equal(best?.objective, 25);
  assert.ok(isSolution(ruler as Model, best.solution));
});

test('it maximises, and finds that there is no solution', OPTIONS, async () => {
  const triple = model()
    .set('x')
    .within([[1, 10]])
    .card(3)
    .maximize(({ x }) => x.sum());
  const answers = [
    coordinator.optimise(triple),
    coordinator.optimise(triple.card(4)),
    coordinator.count(queens(3)),
  ];
  assert.deepEqual(await withWorkers(Promise.all(answers)), [
    { solution: { x: [8, 9, 10] }, objective: 27 },
    undefined,
    0n,
  ]);
});
