// Drives the page in Chromium: npm run test:browser. CHROMIUM names the browser if it is not on the PATH.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after, afterEach, before, beforeEach, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { launchChromium } from '../../scripts/package/browser.js';

let server, address, browser, page, errors;

before(async () => {
  browser = await launchChromium(['--disable-gpu', '--disable-quic']);
  const script = fileURLToPath(new URL('serve.js', import.meta.url));
  server = spawn(process.execPath, [script], { env: { ...process.env, PORT: '0' } });
  [address] = /http\S+/.exec(await once(server.stdout, 'data'));
});
after(async () => {
  server?.kill();
  await browser?.close();
});
beforeEach(async () => {
  errors = [];
  page = await browser.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(address);
});
afterEach(async () => {
  await page.close();
  assert.deepEqual(errors, []);
});

const item = (name) => page.locator('.item > button').filter({ has: page.getByText(name, { exact: true }) });
const press = (name) => page.getByRole('button', { name, exact: true }).click();
// Each of these waits until the page shows it, and fails if it never does.
const seeState = (name, state) =>
  item(name)
    .and(page.locator(`[data-state=${state}]`))
    .waitFor();
const seePrice = (price) => page.locator('#price').getByText(price, { exact: true }).waitFor();
const seeNotice = (text) => page.getByRole('alert').filter({ hasText: text }).waitFor();
const open = (name, text, encoding) =>
  page.setInputFiles('#file', { name, mimeType: 'text/plain', buffer: Buffer.from(text, encoding) });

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

test('works by keyboard alone', async () => {
  const { keyboard } = page;
  await seePrice(FULL_RANGE);
  for (const key of ['Tab', 'Tab', 'Space']) await keyboard.press(key);
  await seeState('Road', 'chosen');
  for (let presses = 0; presses < 16; presses++) await keyboard.press('Tab');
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
  await page.getByLabel('Parts of Milk').click();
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
