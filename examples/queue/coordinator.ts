import { randomUUID } from 'node:crypto';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Model, ModelJSON } from 'setwise';
import { split } from 'setwise/parallel';
import { type Best, readBest } from './best.js';
import { connect, type Outcome, QUEUE, type Task } from './jobs.js';

/** A part of a part gets this much longer, so that even a model that is slow to compile is done in the end. */
const SLICE_GROWTH = 1.5;

export interface Sharing {
  /** How many parts to start with: several for each worker. */
  readonly parts?: number;
  /** Milliseconds after which a job is split again. */
  readonly slice?: number;
}

/** Hands out the parts of a model. Only it adds jobs, and it takes one outcome for each, however often it ran. */
export class Coordinator {
  /** How many jobs have been done, and how many of those were split again. */
  readonly stats = { jobs: 0, splits: 0 };
  readonly events: QueueEvents;
  private readonly redis: Redis;
  private readonly queue: Queue<Task, Outcome>;

  constructor(url: string) {
    const connection = (this.redis = connect(url));
    this.queue = new Queue(QUEUE, { connection });
    this.events = new QueueEvents(QUEUE, { connection });
    // Each job that is waited for adds a listener to both.
    this.events.setMaxListeners(0);
    this.queue.setMaxListeners(0);
  }

  count(model: Model, sharing: Sharing = {}): Promise<bigint> {
    return this.share(model, sharing);
  }

  /** The best solution, proved to be so, or nothing if there is no solution. */
  async optimise(model: Model, sharing: Sharing = {}): Promise<Best | undefined> {
    const { objective, preferences, tieBreakers } = model.ir;
    if (!objective || preferences || tieBreakers) {
      throw new Error('optimise() needs one objective, from minimize() or maximize(), and no preferences.');
    }
    const bestKey = `${QUEUE}:best:${randomUUID()}`;
    await this.share(model, sharing, bestKey);
    const best = await readBest(this.redis, bestKey);
    await this.redis.del(bestKey);
    return best;
  }

  async close(): Promise<void> {
    await Promise.all([this.events.close(), this.queue.close()]);
    this.redis.disconnect();
  }

  private async share(model: Model, { parts = 8, slice = 1000 }: Sharing, bestKey?: string): Promise<bigint> {
    await this.events.waitUntilReady();
    return this.runAll(split(model, parts), slice, bestKey);
  }

  private async runAll(parts: readonly ModelJSON[], slice: number, bestKey?: string): Promise<bigint> {
    const counts = await Promise.all(parts.map((part) => this.run({ part, slice, bestKey })));
    return counts.reduce((total, count) => total + count, 0n);
  }

  private async run(task: Task): Promise<bigint> {
    // With an id of ours, a command that is sent again after a lost connection adds no second job.
    const job = await this.queue.add('part', task, { jobId: randomUUID() });
    const { count, parts } = await job.waitUntilFinished(this.events);
    await job.remove();
    this.stats.jobs++;
    if (parts.length > 0) this.stats.splits++;
    return BigInt(count) + (await this.runAll(parts, Math.ceil(task.slice * SLICE_GROWTH), task.bestKey));
  }
}
