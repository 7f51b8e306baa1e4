// The benchmark, as Markdown: `npm run bench -- [SECTION...] [PROBLEM...] [--reuse-peers]`.
import { readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { PROBLEMS } from './problems/index.js';
import { paragraph } from './report.js';
import { benchFile, quit, quitUnlessBuilt } from './solvers/process.js';

quitUnlessBuilt();
const { SECTIONS } = await import('./sections/index.js');

const USAGE = `Usage: npm run bench -- [SECTION...] [PROBLEM...] [--reuse-peers]

Sections: ${Object.keys(SECTIONS).join(' ')}
Problems, by name or its start: ${PROBLEMS.map(({ name }) => name).join(' ')}
--reuse-peers takes the peers' results from an earlier run, while tuning.

One problem on Setwise alone, in one process:
  node [--cpu-prof] bench/one.js PROBLEM [--branch] [--no-learning] [--time-limit MS] [--seed N]`;

const { values, positionals } = parseArgs({ strict: false });
const { 'reuse-peers': reusePeers, ...unknownFlags } = values;
const starts = positionals.filter((word) => !Object.hasOwn(SECTIONS, word));
const isUnknown = (start) => !PROBLEMS.some(({ name }) => name.startsWith(start));
if (Object.keys(unknownFlags).length || starts.some(isUnknown)) quit(USAGE);

const problems = PROBLEMS.filter(
  ({ name }) => !starts.length || starts.some((start) => name.startsWith(start)),
);
const named = positionals.filter((word) => Object.hasOwn(SECTIONS, word)).map((name) => SECTIONS[name]);
// Only the sections that have peers run the problems.
const sections = named.length
  ? named
  : Object.values(SECTIONS).filter(({ peers }) => peers || !starts.length);

const versions = new Map(
  [...new Set(sections.flatMap(({ peers = [] }) => peers))].map((peer) => [peer, peer.version()]),
);
const { version } = JSON.parse(readFileSync(benchFile('../package.json'), 'utf8'));
const memory = Math.round(totalmem() / 2 ** 30);
paragraph('# Setwise benchmark');
paragraph(`Setwise ${version} on Node ${process.versions.node}.
  ${[...versions].map(([peer, text]) => `${peer.name} ${text ?? 'is not installed'}.`).join(' ')}
  ${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory} GB, ${type()} ${process.arch}.`);
paragraph(`Every run is a fresh process, so Setwise starts cold. Against a peer, a time is solve time as each solver
  reports it, without set-up (reading the model and posting its constraints). Every solution is checked by code
  that shares nothing with the solvers, and the answers must agree.`);
if (reusePeers) paragraph("**The peers' times may come from an earlier run.**");

for (const { title, peers = [], run } of sections) {
  paragraph(`## ${title}`);
  const missing = peers.filter((peer) => !versions.get(peer));
  for (const { name, install } of missing)
    paragraph(`Skipped: ${name} is missing. Install it with \`${install}\`.`);
  if (missing.length) process.exitCode = 1;
  else await run({ problems, reusePeers });
}
