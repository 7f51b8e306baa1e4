// Where the bytes go in a bundle that only builds and solves a model: `node scripts/bundle-size.js`.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

// tsconfig.json's paths lead esbuild to the sources.
const { metafile, outputFiles } = await build({
  entryPoints: ['scripts/package/consumer/smallest.js'],
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
  metafile: true,
});
const [{ inputs, bytes }] = Object.values(metafile.outputs);
const files = Object.entries(inputs).sort(([, a], [, b]) => b.bytesInOutput - a.bytesInOutput);
for (const [path, { bytesInOutput }] of files) if (bytesInOutput) console.log(`${bytesInOutput}\t${path}`);
console.log(`${bytes}\tminified, in all\n${gzipSync(outputFiles[0].text, { level: 9 }).length}\tgzipped`);
