import { serve } from './serve.js';

const obey = serve((report) => postMessage(report));

// Holds a lock for life, and tells the page its name, before any work can keep this thread busy.
const ready = new Promise<void>((resolve) => {
  // Pages that are not secure have no locks.
  if (!navigator.locks) return resolve();
  const name = `setwise-${crypto.randomUUID()}`;
  const hold = (): Promise<never> => {
    postMessage(name);
    resolve();
    return new Promise(() => undefined);
  };
  navigator.locks.request(name, hold).catch(() => resolve());
});

addEventListener('message', ({ data }) => void ready.then(() => obey(data)));
