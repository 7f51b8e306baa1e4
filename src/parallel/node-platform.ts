import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './messages.js';

export const workerThreads: Platform = {
  processors: availableParallelism,
  start(onReport, onDeath) {
    // The parent's flags are not passed on: some, such as --input-type, stop a worker from starting.
    const worker = new Worker(new URL('./worker-thread.js', import.meta.url), { execArgv: [] });
    worker.on('message', onReport);
    worker.on('error', (error) => onDeath(error.message));
    worker.on('messageerror', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
    return { send: (order) => worker.postMessage(order), end: () => void worker.terminate() };
  },
};
