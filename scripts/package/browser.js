import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const STRICT_POLICY = "default-src 'none'; script-src 'self'; worker-src 'self'; img-src data:";

export function launchChromium(args) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath)
    throw new Error('No Chromium: run `sudo apt-get install chromium`, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args });
}

/** Serves a folder under a strict content security policy. `/?FILE` is a page that only loads that module. */
export async function serveStrictly(folder) {
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
    const page = `<link rel="icon" href="data:,"><script type="module" src="${search.slice(1)}"></script>`;
    const body = pathname === '/' ? page : await readFile(join(folder, pathname)).catch(() => undefined);
    const type = pathname.endsWith('.js') ? 'text/javascript' : 'text/html';
    response
      .writeHead(body ? 200 : 404, { 'content-type': type, 'content-security-policy': STRICT_POLICY })
      .end(body);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

/** The JSON that a page logs first. An uncaught error in the page throws here. */
export async function loggedBy(browser, url) {
  const page = await browser.newPage();
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const crashed = new Promise((_, reject) => page.on('pageerror', reject));
  const logged = page.waitForEvent('console', {
    predicate: (message) => message.type() === 'log',
    timeout: 60_000,
  });
  try {
    const [message] = await Promise.all([
      Promise.race([logged, crashed]),
      page.goto(url, { waitUntil: 'commit' }),
    ]);
    return JSON.parse(message.text());
  } catch (error) {
    throw new Error([error.message, ...errors].join('\n'), { cause: error });
  } finally {
    await page.close();
  }
}
