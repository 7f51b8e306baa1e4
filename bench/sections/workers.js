import { strictEqual } from 'node:assert';
import * as setwise from '../../dist/index.js';
import { countInWorkers } from '../../dist/parallel.js';
import { inFreshProcess, timed } from '../probes.js';
import { design } from '../problems/design.js';
import { range } from '../problems/support.js';
import { paragraph, table, times, whole } from '../report.js';
import { modelOf } from '../solvers/setwise.js';

const WANTED_TIME = 10_000;
const TRIAL_TIME = 700;

/** The subsets of 1..n that hold no x, y and x + y. */
function sumFree(n) {
  const triples = range(1, n >> 1).flatMap((x) => range(x, n - x).map((y) => [x, y, x + y]));
  return setwise
    .model()
    .set('s')
    .within([[1, n]])
    .require(({ s }) => triples.map((triple) => setwise.any(triple.map((e) => s.has(e).not()))));
}

/** The same number without the solver: `sums[e]` counts the ways in which the chosen elements add up to `e`. */
function countSumFree(n, chosen = [], sums = new Int32Array(2 * n + 1)) {
  let count = 1;
  for (let e = (chosen.at(-1) ?? 0) + 1; e <= n; e++) {
    if (sums[e]) continue;
    chosen.push(e);
    for (const other of chosen) sums[other + e]++;
    count += countSumFree(n, chosen, sums);
    for (const other of chosen) sums[other + e]--;
    chosen.pop();
  }
  return count;
}

/** The n at which one thread needs about the wanted time. The count grows by about √2 with each element. */
async function calibrate() {
  for (let n = 20; ; n += 2) {
    const { time } = await timed(() => sumFree(n).count());
    if (time >= TRIAL_TIME) return n + Math.round(2 * Math.log2(WANTED_TIME / time));
  }
}

const MODELS = { 'sum-free': sumFree, design: (...size) => modelOf(design(...size), true) };

export const title = 'Two workers against one';

export function measure(name, size, workers) {
  const m = MODELS[name](...size);
  return timed(() => countInWorkers(m, { workers }));
}

export async function run() {
  paragraph(`\`countInWorkers\`, from the call to the answer. The sum-free subsets of 1..n are sized to take one worker
    about ${WANTED_TIME / 1000} s here. The block design is a short count with uneven parts, where starting workers weighs more.`);
  const n = await calibrate();
  const cases = [
    { name: 'sum-free', size: [n], expected: countSumFree(n) },
    { name: 'design', size: [10, 5, 4], expected: 8031 }, // as Gecode counts them
  ];
  await table(
    ['problem', 'solutions', 'one worker ms', 'two workers ms', 'speed-up'],
    cases,
    ({ name, size, expected }) => {
      const [one, two] = [1, 2].map((workers) => inFreshProcess(import.meta.url, [name, size, workers]));
      for (const { result } of [one, two]) strictEqual(result, expected);
      return [
        [name, ...size].join('-'),
        whole(expected),
        whole(one.time),
        whole(two.time),
        times(one.time / two.time),
      ];
    },
  );
}
