import type { Platform, Report } from './messages.js';

const NOT_LOADED =
  "it could not be loaded; serve Setwise's files from the page's origin, and allow that in worker-src";

export const webWorkers: Platform = {
  processors: () => navigator.hardwareConcurrency || 2,
  start(onReport, onDeath) {
    // Bundlers look for exactly this form of the call.
    const worker = new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Report | string>) => {
      if (typeof data !== 'string') return onReport(data);
      // No event tells of a worker that the browser ended, but the lock that it holds comes free.
      void navigator.locks.request(data, () => onDeath('the browser ended it'));
    };
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || NOT_LOADED);
    };
    worker.onmessageerror = () => onDeath('its message could not be read');
    return { send: (order) => worker.postMessage(order), end: () => worker.terminate() };
  },
};
