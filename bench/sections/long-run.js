import { inFreshProcess, liveBytes } from '../probes.js';
import { golfers } from '../problems/golfers.js';
import { megabytes, paragraph, table, whole } from '../report.js';
import { modelOf } from '../solvers/setwise.js';

const SECONDS = 60;
const INTERVAL = 5_000;
/** No such schedule exists, and the proof is far out of reach, so the search never ends early. */
const problem = golfers(6, 6, 4);

export const title = 'Memory in a long learning run';

export async function measure() {
  const samples = [];
  const sample = ({ stats }) =>
    samples.push({ ...stats, live: liveBytes(), resident: process.memoryUsage.rss() });
  const onProgress = (progress) => progress.stats.time >= (samples.length + 1) * INTERVAL && sample(progress);
  // The last sample must be taken while the solver is still alive.
  const { status } = await modelOf(problem).solveAsync({
    learning: true,
    timeLimit: SECONDS * 1000 + 500,
    onProgress,
  });
  if (status !== 'unknown') throw new Error(`${problem.name} ended early, as ${status}`);
  return samples;
}

export async function run() {
  paragraph(`${problem.name} with \`learning: true\` and no \`branch\`, for ${SECONDS} s.`);
  await table(
    ['seconds', 'failures', 'live MB', 'process MB'],
    inFreshProcess(import.meta.url, []),
    (sample) => [
      whole(sample.time / 1000),
      whole(sample.failures),
      megabytes(sample.live),
      megabytes(sample.resident),
    ],
    0,
  );
}
