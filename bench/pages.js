// For how long the clicks on the example pages block Chromium's main thread: npm run bench:pages -- FILE.uvl …
import { basename } from 'node:path';
import { launch, serveConfigurator, serveShop, settled } from '../examples/testing/pages.js';

const TRACED = ['disabled-by-default-devtools.timeline', 'blink.user_timing'];
const ROUNDS = 8;

/** Does things on a page, each between two marks in the trace, so that the finding of buttons is not counted. */
function driverOf(page) {
  async function measure(kind, action) {
    await page.evaluate((name) => void performance.mark(`begin ${name}`), kind);
    await action();
    await page.evaluate(async () => {
      const frame = () => new Promise(requestAnimationFrame);
      const isBusy = () => document.querySelector('main').ariaBusy === 'true';
      for (let calm = 0; calm < 3; calm = isBusy() ? 0 : calm + 1) await frame();
      performance.mark('end');
    });
  }
  async function click(kind, targets, place = 0) {
    const count = await targets.count();
    if (count === 0) return;
    const target = await targets.nth(place % count).elementHandle();
    await measure('scroll (not a click)', () =>
      target.evaluate((node) => node.scrollIntoView({ block: 'center' })),
    );
    const { x, y, width, height } = await target.boundingBox();
    await measure(kind, () => page.mouse.click(x + width / 2, y + height / 2));
  }
  async function type(kind, field, text) {
    await field.focus();
    for (const key of text) await measure(kind, () => page.keyboard.press(key));
  }
  const press = (kind, name) => click(kind, page.locator('button').getByText(name, { exact: true }));
  return { measure, click, type, press };
}

async function walkShop(page, { click, type, press }) {
  for (let round = 0; round < ROUNDS; round++) {
    await click('open a category', page.locator('nav button'), round);
    await press('show more', 'Show more');
    await click('pick', page.locator('.card[data-status=fits]'), 3 * round);
    await click('why not', page.locator('.card[data-status=unfit]'));
    await press('why not', 'Close');
    await press('undo', 'Undo');
    await press('undo', 'Redo');
  }
  await type('budget', page.getByLabel('Budget'), [...'1900', 'Enter']);
  await press('finish', 'Finish at the lowest price');
  await type('search', page.locator('[type=search]'), 'ddr5');
  await press('open the rules', 'Rules');
  await type('edit a rule', page.locator('textarea').first(), 'not ');
  await press('apply the rules', 'Apply');
}

async function walkConfigurator(page, { measure, click, type, press }, file) {
  if (file) {
    await measure('open the file (not a click)', async () => {
      await page.setInputFiles('#file', file);
      await page.locator('#bicycle').waitFor();
    });
  }
  for (let round = 0; round < ROUNDS; round++) {
    await click('unfold', page.locator('.fold:enabled[aria-expanded=false]'), 5 * round);
    await click('show more', page.locator('.more'), round);
    await click('pick', page.locator('.toggle[data-state=open]'), 17 * round);
    await click('why', page.locator('.side[aria-expanded=false]'), 11 * round);
    await press('undo', 'Undo');
    await press('undo', 'Redo');
  }
  for (let times = 0; times < 2; times++) await click('filter', page.locator('#only-open'));
  await press('auto-complete', 'Auto-complete');
  await type('search', page.locator('[type=search]'), 'usb');
}

/** By kind of action, the longest task of each, in milliseconds on the clock and on the processor. */
function longestTasks(events) {
  const marks = events.filter(({ name }) => /^(begin |end$)/.test(name)).sort((a, b) => a.ts - b.ts);
  const { pid, tid } = marks[0];
  const tasks = events.filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid);
  const kinds = new Map();
  for (let i = 0; i < marks.length; i += 2) {
    const within = tasks.filter(({ ts }) => ts > marks[i].ts && ts < marks[i + 1].ts);
    const longest = (field) => Math.max(...within.map((task) => task[field] ?? 0)) / 1000;
    const kind = marks[i].name.slice('begin '.length);
    kinds.set(kind, [...(kinds.get(kind) ?? []), { clock: longest('dur'), processor: longest('tdur') }]);
  }
  return kinds;
}

async function report(browser, title, site, walk, file) {
  const page = await browser.newPage();
  await page.goto(site.address);
  await settled(page);
  await browser.startTracing(page, { categories: TRACED });
  await walk(page, driverOf(page), file);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  await page.close();
  for (const [kind, times] of longestTasks(traceEvents)) {
    const longest = (field) => Math.max(...times.map((time) => time[field])).toFixed(0);
    console.log(`| ${title} | ${kind} | ${times.length} | ${longest('clock')} | ${longest('processor')} |`);
  }
}

const [browser, shop, configurator] = await Promise.all([launch(), serveShop(), serveConfigurator()]);
try {
  console.log(
    '| Page | Action | Times | Longest task, ms | Processor time, ms |\n| --- | --- | --: | --: | --: |',
  );
  await report(browser, 'shop', shop, walkShop);
  for (const file of [undefined, ...process.argv.slice(2)]) {
    await report(browser, file ? basename(file) : 'bicycle', configurator, walkConfigurator, file);
  }
} finally {
  await Promise.all([browser.close(), shop.close(), configurator.close()]);
}
