import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const SOLVER_CONFIG = 'minizinc/setwise.msc';

/** The package's folder: one up from the built command, two up from this source. */
function packageRoot(): URL {
  const parent = new URL('../', import.meta.url);
  return existsSync(new URL('package.json', parent)) ? parent : new URL('../', parent);
}

export function solverConfigPath(): string {
  return fileURLToPath(new URL(SOLVER_CONFIG, packageRoot()));
}

export function version(): string {
  return JSON.parse(readFileSync(new URL('package.json', packageRoot()), 'utf8')).version;
}
