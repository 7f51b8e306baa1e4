// What the coordinator and the workers agree on.
import { Redis } from 'ioredis';
import type { ModelJSON } from 'setwise';

export const QUEUE = 'setwise';

/** One part of a model, to count or to optimise. */
export interface Task {
  readonly part: ModelJSON;
  /** Milliseconds after which a worker gives up on the part, and splits it. */
  readonly slice: number;
  /** When optimising, the Redis key under which all workers keep the best solution. */
  readonly bestKey?: string;
}

/** Either the part is done, or smaller parts take its place. An optimisation counts nothing. */
export interface Outcome {
  readonly count: number;
  readonly parts: readonly ModelJSON[];
}

/** BullMQ wants commands to wait for a lost connection, and not to fail. */
export const connect = (url: string): Redis => new Redis(url, { maxRetriesPerRequest: null });
