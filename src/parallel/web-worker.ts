import { serve } from './serve.js';

const obey = serve((report) => postMessage(report));
addEventListener('message', ({ data }) => obey(data));

// Holds a lock for life, and tells the page its name. Pages that are not secure have no locks.
if (navigator.locks) {
  const name = `setwise-${crypto.randomUUID()}`;
  navigator.locks.request(name, () => new Promise(() => postMessage(name))).catch(() => undefined);
}
