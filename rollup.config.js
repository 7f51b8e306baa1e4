import { bundleImmer, minify } from './scripts/build/browser.js';
import { LIBRARY } from './scripts/build/entries.js';
import { makeExecutable, removeStaleFiles, urlFromFilename } from './scripts/build/output.js';
import { compile } from './scripts/build/typescript.js';

const webWorkers = { 'web-worker': 'src/parallel/web-worker.ts', 'store-worker': 'src/store/web-worker.ts' };
const web = { 'parallel-web': 'src/parallel/web.ts', 'store-web': 'src/store/web.ts', ...webWorkers };
// Worker threads exchange only plain data, so these ES modules serve CommonJS callers too.
const programs = {
  cli: 'src/cli/main.ts',
  'worker-thread': 'src/parallel/node-worker.ts',
  'store-thread': 'src/store/node-worker.ts',
};

// Not exported: the benchmark reads from it the statistics of a count.
const internal = { 'timed-run': 'src/solve/timed-run.ts' };

const started = Date.now();
const { modules, declarations } = compile(
  Object.values(LIBRARY),
  Object.values({ ...web, ...programs, ...internal }),
);
const external = ['immer', /^node:/];

// Chunks lie beside the entries, so that a URL relative to `import.meta.url` is right in any of them.
const output = (dir, format, extension) => ({
  dir,
  format,
  sourcemap: true,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `shared-[hash].${extension}`,
  // A file of its own lets every bundler drop the configurator from a program that does not use it.
  manualChunks: (id) => (/src.configure./.test(id) ? 'configure' : undefined),
  onlyExplicitManualChunks: true,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: 'es2015',
});

export default [
  {
    input: { ...LIBRARY, ...web, ...programs, ...internal },
    external,
    plugins: [modules, declarations, makeExecutable('cli.js')],
    output: output('dist', 'es', 'js'),
  },
  { input: LIBRARY, external, plugins: [modules, urlFromFilename()], output: output('dist', 'cjs', 'cjs') },
  {
    input: { ...LIBRARY, parallel: web['parallel-web'], store: web['store-web'], ...webWorkers },
    plugins: [modules, bundleImmer(), minify(), removeStaleFiles('dist', started)],
    output: {
      ...output('dist/browser', 'es', 'js'),
      // Wherever immer was installed, the package is the same.
      sourcemapPathTransform: (path) => path.replace(/^.*node_modules/, '../../node_modules'),
    },
  },
];
