import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './messages.js';
import { attachThread, THREAD_OPTIONS } from './node-remote.js';

export const workerThreads: Platform = {
  processors: availableParallelism,
  start: (onReport, onDeath) =>
    attachThread(
      new Worker(new URL('./worker-thread.js', import.meta.url), THREAD_OPTIONS),
      onReport,
      onDeath,
    ),
};
