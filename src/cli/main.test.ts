import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { MANY_SOLUTIONS } from './testing/samples.js';

const MAIN = fileURLToPath(new URL('main.ts', import.meta.url));
type Child = ReturnType<typeof spawn>;

/** Runs the command. `onOutput` is called when it first prints. */
async function setwise(args: string[], input = '', onOutput?: (child: Child) => void) {
  const child = spawn(process.execPath, ['--import', 'tsx', MAIN, ...args]);
  const result = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (result.stdout += chunk)).once('data', () => onOutput?.(child));
  child.stderr.on('data', (chunk) => (result.stderr += chunk));
  child.stdin.end(input);
  const code = await new Promise((resolve) => child.on('close', resolve));
  return { ...result, code };
}

describe('the command', () => {
  it('solves a file, and names one that it cannot read', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'setwise-'));
    const file = join(folder, 'a model.fzn');
    writeFileSync(file, 'var 4..4: x :: output_var; solve satisfy;');
    const solved = await setwise([file]);
    rmSync(folder, { recursive: true });
    expect(solved).toEqual({ stdout: 'x = 4;\n----------\n', stderr: '', code: 0 });
    expect(await setwise([file])).toEqual({
      stdout: '',
      stderr: `setwise: ${file}: cannot be read: no such file or directory.\n`,
      code: 1,
    });
  });

  it('exits with 1 for a bad model, and 2 for bad usage', async () => {
    expect(await setwise([], 'var float: f;')).toMatchObject({
      stdout: '',
      code: 1,
      stderr: expect.stringContaining('standard input: line 1'),
    });
    expect(await setwise(['-x'])).toMatchObject({
      stdout: '',
      code: 2,
      stderr: expect.stringContaining('unknown option -x'),
    });
  });

  it('has a solver configuration of its own version', async () => {
    const [config, version] = await Promise.all([setwise(['--solver-config']), setwise(['--version'])]);
    const solver = JSON.parse(readFileSync(config.stdout.trim(), 'utf8'));
    expect(`${solver.version}\n`).toBe(version.stdout);
    expect(existsSync(join(config.stdout.trim(), '..', solver.mznlib))).toBe(true);
  });

  it('ends cleanly on Ctrl-C', async () => {
    const { stdout, ...rest } = await setwise(['-a'], MANY_SOLUTIONS, (child) => child.kill('SIGINT'));
    expect(stdout.slice(-13)).toBe(';\n----------\n');
    expect(rest).toEqual({ stderr: '', code: 0 });
  });

  it('ends quietly when the pipe closes', async () => {
    const ended = await setwise(['-a'], MANY_SOLUTIONS, (child) => child.stdout!.destroy());
    expect(ended).toMatchObject({ stderr: '', code: 0 });
  });
});
