import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { benchFile } from '../solvers/process.js';

const PEER_RESULTS = benchFile('../node_modules/.cache/setwise-everyday.json');
/** How long after its time limit a process is ended, in milliseconds. */
const GRACE = 60_000;

async function inFreshProcess(args, timeLimit) {
  const options = { maxBuffer: 2 ** 28, timeout: timeLimit + GRACE, killSignal: 'SIGKILL' };
  try {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [benchFile('everyday/one.js'), ...args],
      options,
    );
    return JSON.parse(stdout);
  } catch (error) {
    if (!error.killed) throw error;
    return { time: options.timeout, trace: [] };
  }
}

/** Runs solvers in fresh processes, at most `jobs` at once, and saves the peers' outcomes for `reusePeers`. */
export class Runner {
  #saved = existsSync(PEER_RESULTS) ? JSON.parse(readFileSync(PEER_RESULTS, 'utf8')) : {};
  #waiting = [];
  #idle;

  constructor({ jobs, reusePeers, bestKnown }) {
    this.#idle = jobs;
    this.reusePeers = reusePeers;
    this.bestKnown = bestKnown;
  }

  /** Gives `{ cost, isOptimal, time, trace, memory }`, without a cost if no solution was found. */
  async run(problem, solver, { timeLimit, seed, isTraced }) {
    const args = [problem.name, solver, timeLimit, seed, ...(isTraced ? ['traced'] : [])].map(String);
    const key = `${args.join(' ')} ${createHash('sha1').update(JSON.stringify(problem.data)).digest('hex')}`;
    const earlier = this.reusePeers ? this.#saved[key] : undefined;
    const outcome = earlier ?? (await this.#inTurn(() => inFreshProcess(args, timeLimit)));
    this.bestKnown.offer(problem, solver, outcome);
    if (solver !== 'setwise' && !earlier) this.#save(key, outcome);
    return outcome;
  }

  async #inTurn(task) {
    if (this.#idle > 0) this.#idle--;
    else await new Promise((resolve) => this.#waiting.push(resolve));
    const result = await task();
    if (this.#waiting.length > 0) this.#waiting.shift()();
    else this.#idle++;
    return result;
  }

  #save(key, outcome) {
    this.#saved[key] = outcome;
    mkdirSync(dirname(PEER_RESULTS), { recursive: true });
    writeFileSync(PEER_RESULTS, JSON.stringify(this.#saved));
  }
}
