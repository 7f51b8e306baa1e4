import type { Platform } from './messages.js';
import { attachWebWorker } from './web-remote.js';

export const webWorkers: Platform = {
  processors: () => navigator.hardwareConcurrency || 2,
  start(onReport, onDeath) {
    // Bundlers look for exactly this form of the call.
    const worker = new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' });
    return attachWebWorker(worker, onReport, onDeath);
  },
};
