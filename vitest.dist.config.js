// Runs the tests of the public API on the built package, whose internal properties are renamed.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { LIBRARY } from './scripts/build/entries.js';
import base from './vitest.config.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const BUILT = new Map(
  Object.entries(LIBRARY).map(([name, source]) => [path(source), path(`dist/${name}.js`)]),
);

const useBuiltEntries = {
  name: 'use-built-entries',
  enforce: 'pre',
  async resolveId(id, importer) {
    return BUILT.get((await this.resolve(id, importer))?.id);
  },
};

export default defineConfig({
  ...base,
  plugins: [useBuiltEntries],
  test: {
    ...base.test,
    include: [
      'examples/**/*.test.ts',
      'src/builder/{bad-input,meaning,model}.test.ts',
      'src/configure/**/{configuration,saved,wide}.test.ts',
      'src/formats/{flatzinc,uvl}/**/*.test.ts',
      'src/kernel/alice/{signature,space}.test.ts',
      'src/**/{json,learning,packings,space-search,split}.test.ts',
    ],
    server: { deps: { external: [/\/dist\//] } },
  },
});
