// Exact options on feature models, against logic-solver (MiniSat).
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { digest } from './configure-shared.js';
import { table } from './report.js';
import { benchFile, quit, quitUnlessBuilt, runScript } from './solvers/process.js';

const USAGE = `Usage: npm run bench:configure -- FOLDER [options]

Times options() on every NAME.uvl in FOLDER, and checks NAME.expected.json ({ core, dead }) where there is one.

  --only A,B       only these models
  --clicks N       random clicks, with options() after each (30)
  --runs N         fresh processes for Setwise; each time is their median (3)
  --peer-clicks N  time logic-solver on only the first N clicks (all)
  --peer-cap S     stop each of its queries after S seconds; ratios are then lower bounds (no cap)
  --no-peer        time Setwise alone`;

function readArguments() {
  const counts = { clicks: 30, runs: 3, 'peer-clicks': Infinity, 'peer-cap': Infinity };
  const strings = Object.fromEntries(
    [...Object.keys(counts), 'only'].map((name) => [name, { type: 'string' }]),
  );
  try {
    const options = { ...strings, 'no-peer': { type: 'boolean' } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length !== 1) throw new Error('Give one folder.');
    for (const name in counts) {
      values[name] = Number(values[name] ?? counts[name]);
      if (!(values[name] >= (name === 'runs' ? 1 : 0))) throw new Error(`--${name} takes a positive number.`);
    }
    const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
    const all = readdirSync(folder).flatMap((file) => (file.endsWith('.uvl') ? file.slice(0, -4) : []));
    const names = values.only?.split(',') ?? all;
    const missing = names.find((name) => !all.includes(name));
    if (missing || names.length === 0) throw new Error(`There is no ${missing ?? '*'}.uvl in ${folder}.`);
    return { ...values, folder, names };
  } catch (error) {
    return quit(`${error.message}\n\n${USAGE}`);
  }
}

const settings = readArguments();
quitUnlessBuilt();
if (!settings['no-peer'] && !existsSync(benchFile('node_modules/logic-solver'))) {
  quit('logic-solver is not installed. Run npm ci --prefix bench, or pass --no-peer.');
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const milliseconds = (time) =>
  !Number.isFinite(time)
    ? '–'
    : time < 1000
      ? `${time.toFixed(time < 20 ? 1 : 0)} ms`
      : `${(time / 1000).toFixed(1)} s`;

function runPeer(file, queries) {
  const folder = mkdtempSync(join(tmpdir(), 'setwise-configure-'));
  try {
    writeFileSync(join(folder, 'choices.json'), JSON.stringify(queries.map(({ choices }) => choices)));
    return runScript('configure-minisat.js', [
      file,
      settings['peer-cap'] * 1000,
      join(folder, 'choices.json'),
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The peer's median time over some queries, and its ratio to ours over the same ones. */
function compare(ours, theirs) {
  if (theirs.length === 0) return ['–', '–'];
  const atLeast = theirs.some(({ answer }) => !answer) ? '≥ ' : '';
  const time = median(theirs.map((query) => query.time));
  const ratio = time / median(ours.slice(0, theirs.length));
  return [
    atLeast + milliseconds(time),
    `${atLeast}${ratio < 10 ? Math.floor(ratio * 10) / 10 : Math.floor(ratio)}×`,
  ];
}

function measure(name) {
  const file = join(settings.folder, `${name}.uvl`);
  const runs = Array.from({ length: settings.runs }, () =>
    runScript('configure-setwise.js', [file, settings.clicks]),
  );
  const [{ first, queries, whys }] = runs;
  const [firstTime, ...clicks] = queries.map((_, i) => median(runs.map((run) => run.queries[i].time)));
  const [firstWhy, ...laterWhys] = whys.map((_, i) => median(runs.map((run) => run.whys[i])));
  const peer = settings['no-peer'] ? [] : runPeer(file, queries.slice(0, settings['peer-clicks'] + 1));

  const checks = peer.flatMap(({ answer }, i) => (answer ? [answer === queries[i].answer] : []));
  const verdicts = checks.length > 0 ? [`${checks.filter(Boolean).length} of ${checks.length} as peer`] : [];
  const expectedFile = join(settings.folder, `${name}.expected.json`);
  if (existsSync(expectedFile)) {
    const { core, dead } = JSON.parse(readFileSync(expectedFile, 'utf8'));
    checks.push(digest({ included: core, excluded: dead }) === digest(first));
    verdicts.unshift(checks.at(-1) ? 'as expected' : 'NOT AS EXPECTED');
  }
  if (checks.includes(false)) process.exitCode = 1;
  return [
    name,
    first.included.length + first.excluded.length + first.open.length,
    milliseconds(median(runs.map((run) => run.read))),
    milliseconds(firstTime),
    ...compare([firstTime], peer.slice(0, 1)),
    milliseconds(median(clicks)),
    ...compare(clicks, peer.slice(1)),
    milliseconds(Math.max(...clicks)),
    `${milliseconds(firstWhy)}, ${milliseconds(median(laterWhys))}`,
    `${Math.ceil(Math.max(...runs.map((run) => run.megabytes)))} MB`,
    verdicts.join('; ') || 'unchecked',
  ];
}

const HEADINGS = [
  'model',
  'features',
  'read',
  'first options()',
  'peer',
  'ratio',
  'median click',
  'peer',
  'ratio',
  'slowest click',
  'why: first, later',
  'peak memory',
  'answers',
];

console.log(`Node ${process.versions.node}, ${cpus()[0]?.model.trim()}, ${cpus().length} cores\n`);
await table(HEADINGS, settings.names, measure, HEADINGS.length);
console.log(`The first options() is cold, and includes compiling (for the peer, encoding) but not reading the file.
Setwise's times are medians of ${settings.runs} fresh processes, with ${settings.clicks} clicks each; the peer runs once.`);
if (settings['peer-clicks'] < settings.clicks) {
  console.log(
    `The peer ran only the first ${settings['peer-clicks']} clicks; that ratio is of the medians of those clicks.`,
  );
}
if (settings['peer-cap'] < Infinity) {
  console.log(
    `The peer's queries were stopped at ${settings['peer-cap']} s. A figure with ≥ rests on one that was, and is a lower bound.`,
  );
}
