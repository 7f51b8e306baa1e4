import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The folder of each compiler, from the project's root. */
export const COMPILERS = {
  '5.9': 'types-tests/compilers/node_modules/typescript-5',
  '6': 'node_modules/typescript',
  '7': 'types-tests/compilers/node_modules/typescript-7',
} as const;

export interface Project {
  readonly files: Readonly<Record<string, string>>;
  readonly type?: 'module' | 'commonjs';
  readonly options: Readonly<Record<string, unknown>>;
}

/** What `tsc` prints for a user's project, in a scratch folder, that has the built package installed. */
export function compileAsUser(
  version: keyof typeof COMPILERS,
  { files, type = 'module', options }: Project,
): string {
  const folder = mkdtempSync(join(tmpdir(), 'setwise-types-'));
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/setwise'), 'junction');
    const compilerOptions = { strict: true, noEmit: true, target: 'es2022', types: [], ...options };
    const all = {
      ...files,
      'package.json': JSON.stringify({ type }),
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    };
    for (const [name, text] of Object.entries(all)) writeFileSync(join(folder, name), text);
    const tsc = join(ROOT, COMPILERS[version], 'bin/tsc');
    const run = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: folder, encoding: 'utf8' });
    if (run.stderr) throw new Error(`TypeScript ${version} did not run: ${run.stderr}`);
    return run.stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
