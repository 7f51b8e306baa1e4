import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', import.meta.url), 'utf8')).compilerOptions;
const alias = Object.entries(paths).map(([name, [source]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(source, import.meta.url)),
}));

/** These replace modules, or need them fresh. The rest share theirs, which spares loading and warming up the solver. */
const ISOLATED = [
  'src/parallel/caller/in-workers.test.ts',
  'src/configure/solver/interleaving.test.ts',
  'src/bytes.test.ts',
  'examples/examples.test.ts',
];
const include = ['{src,examples,docs,compatibility}/**/*.test.ts'];
const exclude = ['**/node_modules/**', ...ISOLATED];

export default defineConfig({
  resolve: { alias },
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'shared', include, exclude, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
