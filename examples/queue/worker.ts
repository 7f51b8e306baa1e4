import { type Job, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { fromJSON, LimitError, type Model, type Progress } from 'setwise';
import { split } from 'setwise/parallel';
import { type Best, offerBest, readBest } from './best.js';
import { connect, type Outcome, QUEUE, type Task } from './jobs.js';

const PARTS_PER_SPLIT = 8;
/** A worker that is silent for this many milliseconds is taken for dead, and its job goes to another. */
const SILENCE = 5000;

/** Takes jobs until it is closed. A job changes nothing but the best solution, so it is safe to run twice. */
export function startWorker(url: string, perform = performJob): Worker<Task, Outcome> {
  const redis = connect(url);
  const worker = new Worker<Task, Outcome>(QUEUE, (job, token) => perform(redis, job, token!), {
    connection: redis,
    lockDuration: SILENCE,
    stalledInterval: SILENCE / 2,
    maxStalledCount: 10,
  });
  worker.on('closed', () => redis.disconnect());
  worker.on('error', (error) => console.error(`worker: ${error.message}`));
  return worker;
}

export async function performJob(redis: Redis, job: Job<Task>, token: string): Promise<Outcome> {
  const { part, slice, bestKey } = job.data;
  const model = fromJSON(part);
  if (bestKey) return optimise(model, slice, redis, bestKey);
  // `count` keeps the thread busy, so the lock cannot be renewed meanwhile.
  await job.extendLock(token, slice + SILENCE);
  return count(model, slice);
}

function count(model: Model, timeLimit: number): Outcome {
  const start = performance.now();
  try {
    return { count: model.count({ timeLimit }), parts: [] };
  } catch (error) {
    // Splitting would not help with a limit of size.
    const isOutOfTime = error instanceof LimitError && performance.now() - start >= timeLimit;
    if (!isOutOfTime) throw error;
    return { count: 0, parts: split(model, PARTS_PER_SPLIT) };
  }
}

async function optimise(model: Model, timeLimit: number, redis: Redis, bestKey: string): Promise<Outcome> {
  const offer = async ({ solution, objective }: Progress<Best['solution']>): Promise<void> => {
    if (solution && objective !== undefined)
      await offerBest(redis, bestKey, model.ir, { solution, objective });
  };
  const result = await betterThan(model, await readBest(redis, bestKey)).solveAsync({
    timeLimit,
    // An early offer only helps the others. The one that must not be lost comes below.
    onProgress: (progress) => void offer(progress).catch(() => undefined),
  });
  await offer(result);
  const isDone = result.status === 'optimal' || result.status === 'unsatisfiable';
  return { count: 0, parts: isDone ? [] : split(model, PARTS_PER_SPLIT) };
}

function betterThan(model: Model, best: Best | undefined): Model {
  const { objective } = model.ir;
  if (!best || !objective) return model;
  const limit = { op: 'int', value: best.objective } as const;
  const { direction, value } = objective;
  return model.edit(({ constraints }) => {
    constraints.push({
      condition: { op: 'lt', args: direction === 'minimize' ? [value, limit] : [limit, value] },
    });
  });
}
