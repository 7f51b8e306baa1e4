// Drives the configurator in Chromium: npm run test:browser.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { configure } from '../../dist/index.js';
import { fromUVL } from '../../dist/uvl.js';
import { endStoreWorker, serveConfigurator, settled, snapshotIn, withPage } from '../testing/pages.js';

let page;
withPage(serveConfigurator, (tab, address) => (page = tab).goto(address));

const item = (name) => page.locator('.toggle').filter({ has: page.getByText(name, { exact: true }) });
const press = (name) => page.getByRole('button', { name, exact: true }).click();
// Each of these waits until the page shows it, and fails if it never does.
const seeState = (name, state) =>
  item(name)
    .and(page.locator(`[data-state=${state}]`))
    .waitFor();
const seePrice = (price) => page.locator('#price').getByText(price, { exact: true }).waitFor();
const seeNotice = (text) => page.getByRole('alert').filter({ hasText: text }).waitFor();
const seeCount = (text) => page.locator('#count').getByText(text, { exact: true }).waitFor();
const fileOf = (name, text, encoding) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text, encoding),
});
const open = (...file) => page.setInputFiles('#file', fileOf(...file));

async function shownNames() {
  await settled(page);
  return page.locator('.name').allTextContents();
}

// A steel city bike with one gear and rim brakes; a titanium mountain bike with all that fits it.
const FULL_RANGE = '€610 – €4,860';

test('greys out what is unavailable, says why, and narrows the price', async () => {
  await seePrice(FULL_RANGE);
  await item('Carbon').click();
  await seeState('Child seat', 'unavailable');
  await item('Child seat')
    .getByText('You chose Frame: Carbon; carbon takes no rack; a child seat sits on the rack')
    .waitFor();
  await seeState('Steel', 'open');
  await seePrice('€1,810 – €4,180');
});

test('offers repairs for a click that conflicts, and undoes', async () => {
  await item('Carbon').click();
  await item('Child seat').click();
  await press('Give up Frame: Carbon');
  await seeState('Rack', 'implied');
  await seeState('Carbon', 'unavailable');
  await press('Undo');
  await seeState('Carbon', 'chosen');
  await press('Undo');
  await seePrice(FULL_RANGE);
});

test('completes at the least price, and survives a reload', async () => {
  await item('Motor').click();
  await press('Auto-complete');
  await seePrice('€1,900');
  await page.reload();
  await seePrice('€1,900');
  await seeState('Motor', 'chosen');
  await seeState('Hydraulic disc', 'implied');
});

test("keeps auto-complete's choices apart from the user's, which outrank them", async () => {
  await item('Motor').click();
  await press('Auto-complete');
  await seeState('Steel', 'auto');
  assert.deepEqual(await page.locator('#choices li').allTextContents(), ['Motor×']);
  await item('Steel').click();
  await seeState('Aluminium', 'auto');
  await seePrice('€2,020');
  await press('Undo');
  await seeState('Steel', 'auto');
  await press('Undo');
  await seeState('Steel', 'open');
  await seeState('Motor', 'chosen');
});

test('works by keyboard alone', async () => {
  const { keyboard } = page;
  await seePrice(FULL_RANGE);
  const tabTo = async (name) => {
    for (let presses = 0; presses < 50; presses++) {
      if (await item(name).evaluate((node) => node === document.activeElement)) return;
      await keyboard.press('Tab');
    }
    assert.fail(`Tab does not reach ${name}`);
  };
  await tabTo('Road');
  await keyboard.press('Space');
  await seeState('Road', 'chosen');
  await tabTo('40 mm');
  await keyboard.press('Enter');
  await page.getByRole('dialog').getByText('road bikes take 28 mm tyres').waitFor();
  await keyboard.press('Enter');
  await seeState('40 mm', 'chosen');
  await item('40 mm').and(page.locator(':focus')).waitFor();
  await keyboard.press('Control+z');
  await seeState('Road', 'chosen');
});

test('opens a UVL file, shows its names as text, and keeps it', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const lines = [
    'features',
    ' Café',
    '  optional',
    `   "${markup}" {price 5}`,
    '   Milk {price 1}',
    '    alternative',
  ];
  lines.push('     Oat {price 2}', '     Soy', 'constraints', ` "${markup}" => !Oat`);
  await open('cafe.uvl', `\uFEFF${lines.join('\r\n')}`, 'utf16le');
  await seePrice('0 – 6');
  await item(markup).click();
  await item('Oat').getByText(`You chose ${markup}`).waitFor();
  await item('Oat').click();
  await page.getByRole('button', { name: `Give up ${markup}` }).waitFor();
  assert.equal(await page.locator('img').count(), 0);
  await page.reload();
  await page.getByRole('heading', { name: 'Café' }).waitFor();
  await seeState(markup, 'chosen');
  await press('Back to the bicycle');
  await seePrice(FULL_RANGE);
});

test('a bad file is named with its line, and loses nothing', async () => {
  await item('Carbon').click();
  await open('bad.uvl', 'features\n\tCar\n\t\tWheels');
  await seeNotice('bad.uvl cannot be opened: line 3');
  await page.reload();
  await seeState('Carbon', 'chosen');
});

test('says so when a model has no configuration, or a saved state no longer fits', async () => {
  const store = (text) =>
    page.evaluate((value) => localStorage.setItem('setwise-configurator-order', value), text);
  const choices = [{ variable: 'Frame', value: 'Bamboo' }];
  await store(JSON.stringify({ format: 'setwise-configuration', version: 1, choices }));
  await page.reload();
  await seeNotice('"Frame" has no value "Bamboo"');
  await store('{"format');
  await page.reload();
  await seeNotice('The saved state cannot be read');
  await seePrice(FULL_RANGE);
  await open('void.uvl', 'features\n\tCar\nconstraints\n\t!Car');
  await seeNotice('No configuration is possible. Car is the root; !Car');
});

test('shows integer features and decimal prices', async () => {
  const text = `
features
  Van {price 19999.90}
    mandatory
      Integer Seats
      String Paint
    optional
      Bunk {price 249.99}
      Real Awning {price 'on request'}
constraints
  Seats >= 2 & Seats <= 5
  Bunk => Seats <= 3
  Bunk => Paint == 'green'
  Awning => Awning >= 1 & Awning <= Seats / 2`;
  const setValue = async (name, value) => {
    await page.getByLabel(`Value of ${name}`).fill(value);
    await page.keyboard.press('Enter');
  };
  await open('van.uvl', text);
  await seePrice('19,999.90 – 20,249.89');
  await seeCount('4 selections remain');
  await page.getByText('2 to 5', { exact: true }).waitFor();
  await setValue('Awning', '2.25');
  await seeState('Bunk', 'unavailable');
  await setValue('Seats', '3');
  await press('Give up Awning: 2.25');
  await page.getByText('0, 1 to 1.5', { exact: true }).waitFor();
  assert.equal(await page.getByLabel('Value of Awning').inputValue(), '');
  await page.getByLabel('Value of Paint').selectOption('(other)');
  await seePrice('19,999.90');
});

test('opens a model with its imports, from several files or from a folder', async (t) => {
  const wheel = 'features\n Wheel\n  optional\n   Dynamo {cost 0.5}';
  const bike = 'imports\n parts.wheel as front\nfeatures\n Bike\n  mandatory\n   front.Wheel';
  await open('bike.uvl', bike);
  await seeNotice(/bike.uvl cannot be opened.*parts\/wheel.uvl/);
  await page.setInputFiles('#file', [fileOf('a.uvl', wheel), fileOf('b.uvl', wheel)]);
  await seeNotice('a.uvl and b.uvl are separate models');
  await page.setInputFiles('#file', [fileOf('wheel.uvl', wheel), fileOf('bike.uvl', bike)]);
  await item('front.Dynamo').click();
  await seePrice('0.50');
  await page.reload();
  await seeState('front.Dynamo', 'chosen');

  const folder = mkdtempSync(join(tmpdir(), 'setwise-'));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'parts'));
  const files = { 'bike.uvl': bike, 'parts/wheel.uvl': wheel, 'notes.txt': 'not a model' };
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  await page.setInputFiles('#folder', folder);
  await seePrice('0.00 – 0.50');
});

/** So many modules, each left out or in one of three modes. Each one's first mode needs the next module. */
function largeModel(size) {
  const numbers = Array.from({ length: size }, (_, i) => i);
  const modules = numbers.map((i) => `   M${i}\n    alternative\n     A${i}\n     B${i}\n     C${i}`);
  const rules = numbers.filter((i) => i % 2 === 0).map((i) => ` A${i} => M${i + 1}`);
  return ['features', ' Large', '  optional', ...modules, 'constraints', ...rules].join('\n');
}

test('a large model has a short page, a search, a filter, reasons on demand and a count', async () => {
  await open('large.uvl', largeModel(1500));
  // A pair of modules has 4 × 4 states, less one.
  await page.locator(`#count[title="${15n ** 750n}"]`).waitFor();
  assert.equal((await shownNames()).length, 50);
  await press('Show more (1,450 left)');
  assert.equal((await shownNames()).length, 100);

  await page.getByLabel('Parts of M0', { exact: true }).click();
  await item('A0').click();
  await seeState('M1', 'implied');
  await page.locator(`#count[title="${3n * 15n ** 749n}"]`).waitFor();
  assert.equal(await page.locator('.reason li').count(), 0);
  await press('Why? M1');
  await page.locator('.reason').getByText('A0 => M1').waitFor();
  await seeState('B0', 'open');

  await press('Leave out M3');
  await page.getByLabel('Only what is still open').check();
  assert.deepEqual((await shownNames()).slice(0, 3), ['M1', 'M2', 'M4']);
  await page.getByLabel('Search').fill('1499');
  assert.deepEqual(await shownNames(), ['M1499', 'A1499', 'B1499', 'C1499']);
  await page.getByLabel('Search').fill('a2');
  assert.equal((await shownNames())[0], 'A20');
  await page.getByLabel('Only what is still open').uncheck();
  await seeState('A2', 'unavailable');
});

test('after 50 quick clicks the page and its snapshot are as configure says', async () => {
  const text = largeModel(1500);
  await open('large.uvl', text);
  await item('M0').waitFor();
  await page.getByLabel('Search').fill('a');
  await item('A0').waitFor();
  await settled(page);
  // Every first mode up to A39, and then the first ten again, which takes them back.
  await page.evaluate(async () => {
    const toggles = document.querySelectorAll('.toggle');
    for (let i = 0; i < 50; i++) {
      toggles[i % 40].click();
      if (i % 3 === 0) await new Promise(requestAnimationFrame);
    }
  });
  let order = configure(fromUVL(text));
  for (let i = 10; i < 40; i++) order = order.include('features', `A${i}`);
  const { choices, valid } = order;
  const [options, alternatives] = [order.options(), order.alternatives()];
  assert.deepEqual(await snapshotIn(page), {
    choices,
    valid,
    options,
    alternatives,
    ranges: {},
    pending: false,
  });
  await page.getByLabel('Search').fill('m');
  await settled(page);
  const implied = await page.locator('[data-state=implied] .name').allTextContents();
  assert.deepEqual(
    implied,
    options.features.included.filter((name) => name.startsWith('M')),
  );
});

test('a dead worker is reported, and the next click starts a new one', async () => {
  await item('Carbon').click();
  await endStoreWorker(page);
  await seeNotice('worker died');
  await seeState('Carbon', 'chosen');
  await item('Motor').click();
  await seePrice('€3,100 – €4,180');
  assert.equal(await page.locator('#trouble').textContent(), '');
});

test('goes without a count if the counting worker fails', async () => {
  await page.route('**/count-worker.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'onmessage = () => { throw new Error("no memory"); };',
    }),
  );
  await page.reload();
  await page.locator('#count[aria-busy=false]:empty').waitFor({ state: 'attached' });
  await seePrice(FULL_RANGE);
});

test('still opens the one file that the page used to save', async () => {
  await page.evaluate(() =>
    localStorage.setItem('setwise-configurator-file', 'features\n Tea\n  optional\n   Milk'),
  );
  await page.reload();
  await seeCount('2 products remain');
});
