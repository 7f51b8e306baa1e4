import type { Worker } from 'node:worker_threads';

/** The parent's flags are not passed on: some, such as --input-type, stop a worker from starting. */
export const THREAD_OPTIONS = { execArgv: [] };

/** Listens to a worker thread, and gives the means to talk to it. */
export function attachThread<Order, Report>(
  worker: Worker,
  onReport: (report: Report) => void,
  onDeath: (cause: string) => void,
) {
  worker.on('message', onReport);
  worker.on('error', (error) => onDeath(error.message));
  worker.on('messageerror', (error) => onDeath(error.message));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  return { send: (order: Order) => worker.postMessage(order), end: () => void worker.terminate() };
}
