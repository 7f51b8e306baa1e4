import { chmodSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** MiniZinc starts the command by its path, so it must run without npm's link to it. */
export function makeExecutable(fileName) {
  return {
    name: 'make-executable',
    banner: (chunk) => (chunk.fileName === fileName ? '#!/usr/bin/env node' : ''),
    writeBundle({ dir }) {
      chmodSync(join(dir, fileName), 0o755);
    },
  };
}

/** Rollup's own stand-in for `import.meta.url` takes the page's address wherever there is a `document`, as in jsdom. */
export function urlFromFilename() {
  return {
    name: 'url-from-filename',
    resolveImportMeta: (property) =>
      property === 'url' ? "require('node:url').pathToFileURL(__filename).href" : null,
  };
}

/** Removes what earlier builds left. Doing it last keeps the folder usable while a build runs. */
export function removeStaleFiles(folder, buildStart) {
  const clockSlack = 2000; // some file systems round times to two seconds
  return {
    name: 'remove-stale-files',
    writeBundle() {
      for (const name of readdirSync(folder, { recursive: true })) {
        const path = join(folder, name);
        const file = statSync(path, { throwIfNoEntry: false });
        if (file?.isFile() && file.mtimeMs < buildStart - clockSlack) rmSync(path, { force: true });
      }
    },
  };
}
