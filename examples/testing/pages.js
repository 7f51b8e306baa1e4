// Serves the example pages and opens them in Chromium. CHROMIUM names the browser if it is not on the PATH.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after, afterEach, before, beforeEach } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../../scripts/package/browser.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const launch = () => launchChromium(['--disable-gpu', '--disable-quic']);

export async function serveConfigurator() {
  const env = { ...process.env, PORT: '0' };
  const server = spawn(process.execPath, [pathOf('../configurator/serve.js')], { env });
  const [address] = /http\S+/.exec(await once(server.stdout, 'data'));
  return { address, close: () => server.kill() };
}

/** Builds and serves the shop as `npm run shop` does. */
export async function serveShop() {
  const { build, preview } = await import('../shop/node_modules/vite/dist/node/index.js');
  const settings = () => ({ root: pathOf('../shop'), logLevel: 'error', preview: { port: 0 } });
  await build(settings());
  const server = await preview(settings());
  return { address: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Waits until both pages have drawn all that they were asked for. */
export const settled = (page) => page.locator('main[aria-busy=false]').waitFor();

/**
 * Calls `prepare(page, address)` before each test. They share one tab, which is far quicker, and each starts with
 * nothing saved. An error in the page's console fails the test.
 */
export function withPage(serve, prepare) {
  let site, browser, page;
  const errors = [];
  before(async () => {
    browser = await launch();
    site = await serve();
    page = await browser.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  });
  after(async () => {
    await browser?.close();
    await site?.close();
  });
  beforeEach(() => prepare(page, site.address));
  afterEach(async () => {
    await page.unrouteAll();
    await page.evaluate(() => localStorage.clear());
    assert.deepEqual(errors.splice(0), []);
  });
}

/** The settled snapshot of the page's store, as JSON has it. */
export async function snapshotIn(page) {
  await settled(page);
  return JSON.parse(await page.evaluate(async () => JSON.stringify(await globalThis.store.settled())));
}

/** Ends the store's worker as a browser short of memory would: without an event. */
export async function endStoreWorker(page) {
  await settled(page);
  const worker = page.workers().find((candidate) => candidate.url().includes('store-worker'));
  await worker.evaluate(() => void setTimeout(close));
}
