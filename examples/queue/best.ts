import type { Redis } from 'ioredis';
import type { IR } from 'setwise';

export interface Best {
  readonly objective: number;
  readonly solution: Record<string, unknown>;
}

/** A run that has been abandoned leaves nothing behind after this. */
const SECONDS_KEPT = 7 * 24 * 3600;

/**
 * Offers a solution to a sorted set, which keeps only the best. The solution is stored with its objective, so that
 * nobody is asked to beat one that died with its worker.
 */
export async function offerBest(redis: Redis, key: string, { objective }: IR, best: Best): Promise<void> {
  const cost = objective?.direction === 'maximize' ? -best.objective : best.objective;
  const replies = await redis
    .multi()
    .zadd(key, cost, JSON.stringify(best))
    .zremrangebyrank(key, 1, -1)
    .expire(key, SECONDS_KEPT)
    .exec();
  for (const [error] of replies ?? []) if (error) throw error;
}

export async function readBest(redis: Redis, key: string): Promise<Best | undefined> {
  const [text] = await redis.zrange(key, 0, '0');
  return text ? JSON.parse(text) : undefined;
}
