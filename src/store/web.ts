// The entry for browsers. It has the exports of index.ts, whose declarations describe both.
import { attachWebWorker } from '../parallel/web-remote.js';
import { storeCreatorOn } from './store.js';

export const createStore = /* @__PURE__ */ storeCreatorOn((onReport, onDeath) => {
  // Bundlers look for exactly this form of the call.
  const worker = new Worker(new URL('./store-worker.js', import.meta.url), { type: 'module' });
  return attachWebWorker(worker, onReport, onDeath);
});
