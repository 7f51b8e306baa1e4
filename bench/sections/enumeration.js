import { strictEqual } from 'node:assert';
import { allDisjoint, model } from '../../dist/index.js';
import { inFreshProcess, liveBytes } from '../probes.js';
import { megabytes, paragraph, table, whole } from '../report.js';

const MARKS = [10_000, 100_000, 500_000, 1_000_000];

export const title = 'Memory while listing a million solutions';

export function measure(learning) {
  const m = model()
    .sets('s', 3)
    .within([[1, 10]])
    .require(({ s }) => allDisjoint(s));
  const samples = [];
  let seen = 0;
  for (const iterator = m.solutions({ learning }); !iterator.next().done;) {
    if (MARKS.includes(++seen)) samples.push(liveBytes());
  }
  strictEqual(seen, 4 ** 10);
  return samples;
}

export async function run() {
  paragraph(
    '`solutions()` of three disjoint subsets of 1..10. Live memory in MB, after this many solutions:',
  );
  await table(['learning', ...MARKS.map(whole)], [false, true], (learning) => [
    learning ? 'on' : 'off',
    ...inFreshProcess(import.meta.url, [learning]).map(megabytes),
  ]);
}
