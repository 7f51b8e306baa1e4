// Everyday problems on Setwise, hand-written annealers and HiGHS, as Markdown. `--help` lists the options.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { BestKnown } from './everyday/best-known.js';
import { chart } from './everyday/chart.js';
import { GROUPS, PROBLEMS } from './everyday/problems.js';
import { Runner } from './everyday/runner.js';
import { SOLVERS } from './everyday/solvers/index.js';
import { gapTable, largeTable, satisfactionTable } from './everyday/tables.js';
import { paragraph } from './report.js';
import { quit, quitUnlessBuilt } from './solvers/process.js';

const SECTIONS = {
  tuned: { title: 'Problems that Setwise was tuned on', problems: GROUPS.tuned, run: gapTable },
  'held-out': { title: 'Problems held out from tuning', problems: GROUPS['held-out'], run: gapTable },
  satisfaction: {
    title: 'Tight problems without an objective',
    problems: GROUPS.satisfaction,
    run: satisfactionTable,
  },
  large: { title: 'Ten times the size', problems: GROUPS.large, run: largeTable },
  advice: {
    title: 'With the sets in order, with a branch, and with the classic search alone',
    problems: GROUPS.advice,
    run: (problems, settings) => gapTable(problems, { ...settings, solvers: ['setwise'] }),
    isOnRequest: true,
  },
  chart: { title: 'Cost against time', problems: GROUPS['held-out'], run: chart, isOnRequest: true },
};

const USAGE = `Usage: node bench/everyday.js [SECTION...] [PROBLEM...] [OPTION...]

Sections: ${Object.keys(SECTIONS).join(' ')}
  All but advice and chart run by default. The latter writes docs/everyday.svg, of three held-out problems.
Problems, by name or its start: ${PROBLEMS.map(({ name }) => name).join(' ')}

--solvers A,B   some of ${Object.keys(SOLVERS).join(',')}; all by default
--limits 1,10   time limits in seconds; each is a run of its own
--seeds 1,2,3   HiGHS runs once, whatever the seeds
--jobs 1        how many processes run at once
--reuse-peers   take the annealer's and HiGHS's results from an earlier run, where there are any
--update-best   write better costs and new proofs to bench/everyday/best-known.json`;

const OPTIONS = {
  solvers: { type: 'string', default: Object.keys(SOLVERS).join(',') },
  limits: { type: 'string', default: '1,10' },
  seeds: { type: 'string', default: '1,2,3' },
  jobs: { type: 'string', default: '1' },
  'reuse-peers': { type: 'boolean' },
  'update-best': { type: 'boolean' },
  help: { type: 'boolean' },
};

const refuse = (reason) => quit(`${reason}\n\n${USAGE}`);

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit();
}

function listOption(name, expected, isValid) {
  const words = values[name].split(',');
  if (!words.every(isValid)) refuse(`--${name} takes ${expected}, not "${values[name]}".`);
  return words;
}

const solvers = listOption('solvers', 'names of solvers', (word) => Object.hasOwn(SOLVERS, word));
const limits = listOption(
  'limits',
  'seconds, from 0.1 up',
  (word) => Number.isFinite(Number(word)) && word >= 0.1,
);
const seeds = listOption('seeds', 'whole numbers', (word) => /^\d+$/.test(word));
if (!/^[1-9]\d*$/.test(values.jobs)) refuse(`--jobs takes a whole number from 1 up, not "${values.jobs}".`);

const named = positionals.filter((word) => Object.hasOwn(SECTIONS, word));
const starts = positionals.filter((word) => !named.includes(word));
const candidates = named.length
  ? named.map((name) => SECTIONS[name])
  : Object.values(SECTIONS).filter(({ isOnRequest }) => !isOnRequest);
const unknown = starts.find(
  (start) => !candidates.some(({ problems }) => problems.some(({ name }) => name.startsWith(start))),
);
if (unknown) refuse(`No problem of these sections starts with "${unknown}".`);
const isPicked = ({ name }) => !starts.length || starts.some((start) => name.startsWith(start));

if (solvers.includes('setwise') || named.includes('chart')) quitUnlessBuilt();
if (solvers.includes('highs') && candidates.some(({ run }) => run === gapTable)) {
  await import('highs').catch(() =>
    quit('HiGHS is missing. Run `npm ci --prefix bench`, or pass --solvers setwise,annealer.'),
  );
}

const bestKnown = new BestKnown();
const settings = {
  solvers,
  limits: limits.map((limit) => Math.round(1000 * limit)),
  seeds: seeds.map(Number),
  bestKnown,
  runner: new Runner({ jobs: Number(values.jobs), reusePeers: values['reuse-peers'], bestKnown }),
};

paragraph('# Everyday problems');
paragraph(`Node ${process.versions.node} on ${cpus()[0]?.model}, ${availableParallelism()} cores. Processes at once:
  ${values.jobs}. Seeds: ${seeds.join(', ')}. Every run is a fresh process on one thread, and every solution is checked
  by code that shares nothing with the solvers. Setwise gets the plain model and no options but the limit and the
  seed. Each annealer is written and tuned for its problem, the held-out ones too.`);
if (values['reuse-peers']) paragraph("**The peers' results may come from an earlier run.**");

for (const { title, problems, run } of candidates) {
  const picked = problems.filter(isPicked);
  if (picked.length === 0) continue;
  paragraph(`## ${title}`);
  await run(picked, settings);
  if (values['update-best']) bestKnown.save();
}
if (bestKnown.hasChanged && !values['update-best'])
  paragraph('This run improved on best-known.json; --update-best keeps such results.');
