// Tries the package as a stranger would: installed into an empty folder, in Node, under Vite and in a browser.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { launchChromium, loggedBy, serveStrictly } from './browser.js';
import { install, installedFiles, pack, run, snapshot } from './install.js';

/** For a program that builds and solves a model. It guards against accidents: never cut clarity to meet it. */
const MAX_GZIPPED_BYTES = 160_000;
const TOOLS = fileURLToPath(new URL('.', import.meta.url));

/** What consumer/use-everything.js must return. There are 20 triples of 1..6, among 64 subsets. */
const EXPECTED = {
  count: 20,
  edited: 64,
  solvedAsync: [1, 2, 3],
  kernel: 20,
  flatzinc: 20,
  uvl: ['Electric'],
  text: 2,
  countedExactly: '10',
  parts: 20,
  countedInWorkers: 20,
  bestInWorkers: 4 + 5 + 6,
  rangeInStore: [1 + 2 + 6, 4 + 5 + 6],
  sameClasses: [true, true, true, true, true],
};

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'setwise-package-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// Installing from git is slow, so it goes on while the tarball is tried.
const installingFromGit = snapshot(join(scratch, 'repository')).then((url) =>
  install(join(scratch, 'git'), url),
);
installingFromGit.catch(() => undefined);
const tarball = await pack(scratch);
const root = await install(join(scratch, 'tarball'), tarball);

const node = (folder, ...args) =>
  run(folder, process.execPath, '--disallow-code-generation-from-strings', ...args);
// Vite writes to the configuration that it is given, so each call gets its own.
const quietly = () => ({ root, configFile: false, logLevel: 'error' });

async function tryInNode(t, folder) {
  const command = (...args) => run(folder, join(folder, 'node_modules/.bin/setwise'), ...args);
  const works =
    (...args) =>
    async () =>
      assert.deepEqual(JSON.parse(await node(folder, ...args)), EXPECTED);

  await t.test('import', works('by-name.js'));
  await t.test('require', works('by-require.cjs'));
  await t.test(
    'require, where Node cannot require ES modules',
    { skip: !process.features.require_module },
    works('--no-experimental-require-module', 'by-require.cjs'),
  );
  await t.test(
    'import and require share their classes',
    { skip: !process.features.require_module },
    async () => {
      const program =
        "import('setwise/kernel').then(({ Space }) => console.log(Space === require('setwise/kernel').Space))";
      assert.equal(await node(folder, '--input-type=commonjs', '-e', program), 'true');
    },
  );
  await t.test('a stack trace has real names, and with source maps real files', async () => {
    assert.match(await node(folder, 'stack-trace.js'), /Scanner\.failExpecting/);
    const mapped = await node(folder, '--enable-source-maps', 'stack-trace.js');
    assert.match(mapped, /Scanner\.failExpecting .*src.formats.flatzinc.read.syntax.scanner\.ts:\d+/);
  });
  await t.test('a model from the CommonJS build is taken by the ES build, and the reverse', async () => {
    const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
    assert.equal(await node(folder, ...flags, 'both-builds.js'), 'two copies: 3 3');
  });
  await t.test('the command', async () => {
    writeFileSync(join(folder, 'n.fzn'), 'var 1..9: n :: output_var; solve maximize n;');
    for (const threads of ['1', '2'])
      assert.equal(await command('-p', threads, 'n.fzn'), 'n = 9;\n----------\n==========');
    const { version } = JSON.parse(readFileSync(join(folder, 'node_modules/setwise/package.json'), 'utf8'));
    assert.ok((await command('--version')).includes(version));
    assert.equal(JSON.parse(readFileSync(await command('--solver-config'), 'utf8')).version, version);
  });
  await t.test(
    'MiniZinc',
    { skip: !!spawnSync('minizinc', ['--version']).error && 'not installed' },
    async () => {
      const output = await run(
        folder,
        'minizinc',
        '--solver',
        await command('--solver-config'),
        '-a',
        'halves.mzn',
      );
      assert.equal(output, '2 and 1\n----------\n==========');
    },
  );
}

await test('from the tarball, in Node', (t) => tryInNode(t, root));

await test('from the tarball, under Jest with jsdom', () => {
  const environment = createRequire(import.meta.url).resolve('jest-environment-jsdom');
  const config = { rootDir: root, testEnvironment: environment, testRegex: 'jsdom\\.cjs$', transform: {} };
  return run(TOOLS, 'npx', '--no', '--', 'jest', '--no-cache', '--config', JSON.stringify(config));
});

await test('from the tarball, in Chromium', async (t) => {
  const browser = await launchChromium();
  t.after(() => browser.close());
  const site = await serveStrictly(root);
  const works = async (url) => assert.deepEqual(await loggedBy(browser, url), EXPECTED);

  await t.test('a plain module import', () => works(`${site}?by-path.js`));
  await t.test('dead Web Workers are reported', async () => {
    assert.deepEqual(await loggedBy(browser, `${site}?dead-workers.js`), ['WORKER_FAILED', 'WORKER_FAILED']);
  });
  await t.test('vite build', async () => {
    await vite.build(quietly());
    await works(`${await serveStrictly(join(root, 'dist'))}index.html`);
  });
  await t.test("Vite's development server", async () => {
    // `build` leaves this at "production".
    delete process.env.NODE_ENV;
    const server = await vite.createServer({ ...quietly(), server: { host: '127.0.0.1', port: 0 } });
    try {
      await works((await server.listen()).resolvedUrls.local[0]);
    } finally {
      await server.close();
    }
  });
});

await test('publint', () => run(TOOLS, 'npx', '--no', 'publint', 'run', tarball, '--strict'));
await test('are the types wrong', () => run(TOOLS, 'npx', '--no', 'attw', tarball));

const BUNDLERS = {
  Vite: async (input) =>
    (await vite.build({ ...quietly(), build: { write: false, rolldownOptions: { input } } })).output[0].code,
  esbuild: async (input) =>
    (await esbuild.build({ entryPoints: [input], bundle: true, minify: true, format: 'esm', write: false }))
      .outputFiles[0].text,
};

for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
  await test(`bundled by ${bundler}`, async (t) => {
    process.env.NODE_ENV = 'production';
    async function bundleAndRun(program) {
      const code = await bundle(join(root, program));
      writeFileSync(join(scratch, 'bundle.mjs'), code);
      return { code, size: gzipSync(code, { level: 9 }).length, output: await node(scratch, 'bundle.mjs') };
    }

    await t.test('a program that builds and solves a model is small', async (t) => {
      const { code, size, output } = await bundleAndRun('smallest.js');
      t.diagnostic(`${size} bytes gzipped, of ${MAX_GZIPPED_BYTES}`);
      assert.equal(output, '{"x":[1,2,3]}');
      assert.ok(!code.includes('WORKER_FAILED'), 'the main entry pulls in the workers');
      assert.ok(size <= MAX_GZIPPED_BYTES, `${size} bytes gzipped`);
    });
  });
}

await test('from a git URL', async (t) => {
  const folder = await installingFromGit;
  await t.test('the files are those of the tarball, so what holds in a browser holds for both', () => {
    const [ours, packed] = [folder, root].map(installedFiles);
    const differing = [...new Set([...ours.keys(), ...packed.keys()])].filter(
      (path) => ours.get(path) !== packed.get(path),
    );
    assert.deepEqual(differing, []);
  });
  await tryInNode(t, folder);
});
