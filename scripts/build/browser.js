import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';

/** Puts immer into the bundle, with its licence: a page without an import map cannot resolve a bare name. */
export function bundleImmer() {
  const folder = dirname(createRequire(import.meta.url).resolve('immer/package.json'));
  return {
    name: 'bundle-immer',
    resolveId: (id) => (id === 'immer' ? join(folder, 'dist/immer.production.mjs') : null),
    generateBundle() {
      const source = readFileSync(join(folder, 'LICENSE'), 'utf8');
      this.emitFile({ type: 'asset', fileName: 'immer-LICENSE.txt', source });
    },
  };
}

export function minify() {
  return {
    name: 'minify',
    renderChunk: (code) =>
      transform(code, { minify: true, format: 'esm', target: 'es2022', sourcemap: true }),
  };
}
