// The tests that need MiniZinc and Gecode. `npm test` leaves them out, since it needs only Node.
import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

export default defineConfig({
  ...base,
  test: { ...base.test, projects: undefined, include: ['src/**/*.peer.ts'] },
});
