import { Worker } from 'node:worker_threads';
import { attachThread, THREAD_OPTIONS } from '../parallel/node-remote.js';
import type { StartWorker } from './messages.js';

export const startThread: StartWorker = (onReport, onDeath) => {
  const worker = new Worker(new URL('./store-thread.js', import.meta.url), THREAD_OPTIONS);
  return {
    ...attachThread(worker, onReport, onDeath),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
  };
};
