import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of a file, given from the benchmark's folder. */
export const benchFile = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export function quit(message) {
  console.error(message);
  process.exit(2);
}

export function quitUnlessBuilt() {
  if (!existsSync(benchFile('../dist/index.js'))) quit('The benchmark runs the built package: npm run build');
}

/** What a command prints, or `undefined` if it had to be ended after `timeout` milliseconds. */
export function run(command, args, timeout) {
  const options = { encoding: 'utf8', maxBuffer: 2 ** 29, timeout, killSignal: 'SIGKILL' };
  const { error, status, stdout, stderr } = spawnSync(command, args.map(String), options);
  if (error?.code === 'ETIMEDOUT') return undefined;
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr.slice(0, 2000)}`);
  return stdout;
}

/** Runs one of the benchmark's scripts in a fresh Node, and returns the JSON that it prints. */
export function runScript(script, args, nodeFlags = []) {
  return JSON.parse(run(process.execPath, [...nodeFlags, benchFile(script), ...args]));
}
