// Counts, samples, audits and pairwise plans of feature models, each in a fresh process.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { table, whole } from './report.js';
import { benchFile, quit, quitUnlessBuilt, runScript } from './solvers/process.js';

const USAGE = `Usage: npm run bench:analyse -- FOLDER [--only A,B] [--cap SECONDS] [--skip counts,audit,pairwise]

Measures every NAME.uvl in FOLDER, and checks the counts against counts.json ({ NAME: "digits" }) if it is there.
Each call gets 60 seconds unless --cap says otherwise.`;

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  options: { only: text, cap: text, skip: text },
  allowPositionals: true,
});
const timeLimit = 1000 * Number(values.cap ?? 60);
if (positionals.length !== 1 || !(timeLimit > 0)) quit(USAGE);
const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
if (!existsSync(folder)) quit(`There is no folder ${folder}.`);
quitUnlessBuilt();

const files = readdirSync(folder);
const names =
  values.only?.split(',') ?? files.filter((file) => file.endsWith('.uvl')).map((file) => file.slice(0, -4));
const known = files.includes('counts.json')
  ? JSON.parse(readFileSync(join(folder, 'counts.json'), 'utf8'))
  : {};
const ms = (time) => (time < 20 ? time.toFixed(1) : whole(time));
const verdict = (name, count) => (name in known ? (known[name] === count ? 'right' : 'WRONG') : 'unchecked');

const SECTIONS = {
  counts: [
    ['digits', 'count', 'first, ms', 'click, ms', 'slowest click, ms', 'frequencies, ms', '100 samples, ms'],
    (found, name) => [found.count.length, verdict(name, found.count), ...found.times.map(ms)],
  ],
  audit: [['dead', 'forced', 'redundant', 'ms'], (found) => [...found.sizes, ms(found.time)]],
  pairwise: [
    ['tests', 'coverage', 'ms'],
    (found) => [found.size, found.faults === 0 ? 'complete' : `${found.faults} FAULTS`, ms(found.time)],
  ],
};

for (const [task, [headings, cellsOf]] of Object.entries(SECTIONS)) {
  if (values.skip?.split(',').includes(task)) continue;
  await table(['model', ...headings, 'peak MB'], names, (name) => {
    const args = JSON.stringify([task, join(folder, `${name}.uvl`), timeLimit]);
    const found = runScript('measure.js', [pathToFileURL(benchFile('analyse-one.js')), args]);
    const cells = found.isCutShort ? headings.map(() => 'limit') : cellsOf(found, name);
    return [name, ...cells, whole(found.peakMegabytes)];
  });
}
