// Which sources a bundle that only builds and solves a model holds, by minified bytes:
// `node scripts/bundle-size.js`. `npm run test:package` measures the real thing.
import { build } from 'esbuild';

// tsconfig.json's paths lead esbuild to the sources.
const { metafile } = await build({
  entryPoints: ['scripts/package/consumer/smallest.js'],
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
  metafile: true,
});
const [{ inputs }] = Object.values(metafile.outputs);
const files = Object.entries(inputs).sort(([, a], [, b]) => b.bytesInOutput - a.bytesInOutput);
for (const [path, { bytesInOutput }] of files) if (bytesInOutput) console.log(`${bytesInOutput}\t${path}`);
