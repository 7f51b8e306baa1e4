import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const entry = (name, path) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(`src/${path}`, import.meta.url)),
});

export default defineConfig({
  resolve: {
    alias: [
      entry('setwise', 'index.ts'),
      entry('setwise/kernel', 'kernel/index.ts'),
      entry('setwise/parallel', 'parallel/index.ts'),
      entry('setwise/flatzinc', 'formats/flatzinc/index.ts'),
      entry('setwise/uvl', 'formats/uvl/index.ts'),
    ],
  },
  test: {
    include: ['{src,examples,docs}/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
  },
});
