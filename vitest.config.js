import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { LIBRARY } from './scripts/build/entries.js';

const alias = Object.entries(LIBRARY).map(([name, source]) => ({
  find: new RegExp(name === 'index' ? '^setwise$' : `^setwise/${name}$`),
  replacement: fileURLToPath(new URL(source, import.meta.url)),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['{src,examples,docs}/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
  },
});
