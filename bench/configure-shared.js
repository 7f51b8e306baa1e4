import { createHash } from 'node:crypto';

/** What `work` returns, and the milliseconds that it took. */
export function timed(work) {
  const start = performance.now();
  return [work(), performance.now() - start];
}

/** A short stand-in for the features that are always selected, and those that never are. */
export const digest = ({ included, excluded }) =>
  createHash('sha1')
    .update(JSON.stringify([included.toSorted(), excluded.toSorted()]))
    .digest('hex');
