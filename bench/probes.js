import { runScript } from './solvers/process.js';

/** Calls the `measure` export of the module at `url` in a fresh process. */
export const inFreshProcess = (url, args, nodeFlags = []) =>
  runScript('measure.js', [url, JSON.stringify(args)], ['--expose-gc', ...nodeFlags]);

/** Bytes in use after collecting garbage, typed arrays included. */
export function liveBytes() {
  // The second collection waits for the first one's buffers to be freed.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export const peakBytes = () => process.resourceUsage().maxRSS * 1024;

export async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { result, time: performance.now() - start };
}
