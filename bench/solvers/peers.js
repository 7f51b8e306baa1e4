import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readOutput } from './flatzinc-output.js';
import { flatten, modelText, scratchFile } from './minizinc.js';
import { benchFile, run } from './process.js';

/** Time for a peer to start and to flatten, after which it is ended if it ignores its own limit. */
export const GRACE = 60_000;
const WASM = benchFile('solvers/minizinc-wasm.js');

const withoutAnnotation = (text) => text.replace(/^solve\s*::[^;]*?(satisfy|minimize|maximize)/m, 'solve $1');

// Chuffed has no sets. It gets the same order over the memberships, as integers: it fails on the constants
// that MiniZinc leaves in the `bool_search` of its own translation.
const overMemberships = (text) =>
  text.replace(
    /set_search\((.*), input_order, (in|out)domain_(min|max), complete\)/,
    (_, sets, side, end) => {
      const elements = end === 'min' ? 'ub(set_)' : 'reverse(set2array(ub(set_)))';
      const value = side === 'in' ? 'indomain_max' : 'indomain_min';
      return `int_search([bool2int(e_ in set_) | set_ in ${sets}, e_ in ${elements}], input_order, ${value}, complete)`;
    },
  );

function firstLine(command, args, pattern) {
  const { stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  return `${stdout}${stderr}`.match(pattern)?.[1];
}

export const gecode = {
  name: 'Gecode',
  install: 'sudo apt-get install minizinc flatzinc',
  version() {
    const solver = firstLine('fzn-gecode', ['-help'], /Version: (\S+)/);
    const compiler = firstLine('minizinc', ['--version'], /version (\S+)/);
    return solver && compiler && `${solver}, native, through MiniZinc ${compiler}`;
  },
  searches: (problem) => ['model', 'free', ...(problem.kind === 'all' ? [] : ['restarts'])],
  run(problem, { search, timeLimit, library = 'gecode' }) {
    const path = flatten(problem, library, search === 'model' ? undefined : withoutAnnotation);
    const restarts = search === 'restarts' ? ['-restart', 'luby', '-nogoods', 'true'] : [];
    return run(
      'fzn-gecode',
      [...commonFlags(problem), ...restarts, '-time', timeLimit, path],
      timeLimit + GRACE,
    );
  },
};

export const chuffed = {
  name: 'Chuffed',
  install: 'npm ci --prefix bench',
  version() {
    if (!existsSync(benchFile('node_modules/minizinc'))) return undefined;
    const ask = (flag, pattern) => firstLine(process.execPath, [WASM, WASM, flag], pattern);
    return `${ask('--solvers', /Chuffed (\S+)/)}, WebAssembly, through MiniZinc ${ask('--version', /version ([\d.]+)/)}`;
  },
  searches: () => ['free', 'alternating', 'model'],
  run(problem, { search, timeLimit }) {
    const path = scratchFile('chuffed.mzn');
    writeFileSync(path, (search === 'free' ? withoutAnnotation : overMemberships)(modelText(problem)));
    const flags = [...commonFlags(problem), ...(search === 'model' ? [] : ['-f']), '-r', 1];
    const args = [WASM, path, '--solver', 'chuffed', ...flags, '--solver-time-limit', timeLimit];
    return run(process.execPath, args, timeLimit + GRACE);
  },
};

export const commonFlags = (problem) => (problem.kind === 'all' ? ['-s', '-a'] : ['-s']);

/** Runs a peer. Its output is kept, and with `reuse` an earlier one for the same input stands in. */
export function runPeer(peer, problem, settings, reuse) {
  const key = createHash('sha256').update(
    JSON.stringify([peer.name, modelText(problem), problem.kind, settings]),
  );
  const kept = benchFile(`../node_modules/.cache/setwise-bench/${key.digest('hex')}`);
  if (!reuse || !existsSync(kept)) {
    mkdirSync(dirname(kept), { recursive: true });
    writeFileSync(kept, peer.run(problem, settings) ?? '');
  }
  return { ...readOutput(problem, readFileSync(kept, 'utf8')), solver: peer.name, search: settings.search };
}
