// Drives the shop in Chromium: npm run test:browser.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { configure, model } from '../../dist/index.js';
import { condition, integer } from '../../dist/text.js';
import { endStoreWorker, serveShop, settled, snapshotIn, withPage } from '../testing/pages.js';

const MARKUP = '<img src=x onerror=alert(1)>';

let page, address;
withPage(serveShop, (...given) => ([page, address] = given));

const press = (name) => page.getByRole('button', { name, exact: true }).click();
const open = (title) => page.locator('nav button', { hasText: title }).click();
const card = (name) => page.locator('.card').filter({ has: page.getByText(name, { exact: true }) });
// Each of these waits until the page shows it, and fails if it never does.
const seeStatus = (name, status) =>
  card(name)
    .and(page.locator(`[data-status=${status}]`))
    .waitFor();
const seePrice = (price) => page.locator('#price').getByText(price, { exact: true }).waitFor();

async function setBudget(euros) {
  await page.getByLabel('Budget').fill(euros);
  await page.keyboard.press('Enter');
}

/** A shop to work out on paper. The cheapest PC is Small, Narrow and a Stick; the dearest Big, Wide and four. */
async function openSmallShop(big = 'Big') {
  const table = (name, title, key, rows, more) => {
    return { name, title, labels: { [key]: `${key} #` }, columns: ['id', 'price', key], rows, ...more };
  };
  // prettier-ignore
  const catalogue = [
    table('cpu', 'Processor', 'socket', [['Small', 99.9, 'A'], [big, 300, 'B']]),
    table('board', 'Motherboard', 'socket', [['Narrow', 50.2, 'A'], ['Wide', 120, 'B']]),
    table('memory', 'Memory', 'gb', [['Stick', 19.99, 8]], { quantity: [1, 4] }),
  ];
  const rules = [
    { label: 'Sockets match', text: 'cpu.socket = board.socket' },
    { label: 'Narrow has two slots', text: 'board = "Narrow" implies memory.quantity <= 2' },
  ];
  await page.route('**/catalogue.json', (route) => route.fulfill({ json: catalogue }));
  await page.route('**/rules.json', (route) => route.fulfill({ json: rules }));
  await page.goto(address);
  await seePrice('€170.09 – €499.96');
}

/** The shop's model, built here from its two files. */
function referenceShop() {
  const read = (name) => JSON.parse(readFileSync(new URL(`public/${name}.json`, import.meta.url), 'utf8'));
  let pc = model();
  const costs = [];
  for (const { name, columns, rows, quantity, several } of read('catalogue')) {
    const parts = rows.map((row) => Object.fromEntries(row.map((value, i) => [columns[i], value])));
    pc = several ? pc.set(name).of(parts) : pc.choice(name, parts);
    if (quantity) pc = pc.int(`${name}.quantity`).within([quantity]);
    costs.push(several ? `sum(${name}.price)` : `${name}.price * ${quantity ? `${name}.quantity` : 1}`);
  }
  for (const { label, text } of read('rules')) pc = pc.rule(label, condition(text));
  return { pc, price: integer(costs.join(' + '), { decimals: 2 }) };
}

test('after 50 quick clicks the page and its snapshot are as configure says', async () => {
  await page.goto(address);
  await page.getByPlaceholder(/^Search 1,\d+ parts$/).waitFor();
  await settled(page);
  // The cheapest of these three kinds all fit each other, so no click is refused, however late the answers are.
  const clicks = await page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const made = [];
    for (let i = 0; i < 50; i++) {
      const name = ['cpu', 'storage', 'extras'][Math.floor(i / 6) % 3];
      document.querySelector(`nav [data-name=${name}]`).closest('button').click();
      while (!document.querySelector(`.card [data-name=${name}]`)) await frame();
      const picked = document.querySelectorAll('.card')[(i * i) % 5];
      made.push([name, picked.querySelector('.name').textContent]);
      picked.click();
      if (i % 2 === 0) await frame();
    }
    return made;
  });
  const { pc, price } = referenceShop();
  let order = configure(pc);
  for (const [name, id] of clicks) {
    const made = order.choices.find(({ value, include }) => (value ?? include) === id);
    if (made) order = order.retract(made);
    else order = name === 'extras' ? order.include(name, id) : order.choose(name, id);
  }
  const [options, alternatives, range] = [order.options(), order.alternatives(), order.range(price)];
  const expected = { choices: order.choices, valid: true, options, alternatives, ranges: { price: range } };
  assert.deepEqual(await snapshotIn(page), { ...expected, pending: false });
  await page.locator('nav').getByText(`${options.board.length} of 210 fit`).waitFor();
  const shown = (await page.locator('#price').textContent()).replace(/[€,.]/g, '');
  assert.equal(shown, range.join(' – '));
});

test('shows what can be switched to, says why not, and repairs', async () => {
  await openSmallShop();
  await card('Small').click();
  await seePrice('€170.09 – €190.08');
  await seeStatus('Big', 'fits');
  await open('Motherboard');
  await seeStatus('Narrow', 'needed');
  await seeStatus('Wide', 'unfit');
  await open('Memory');
  await page.locator('.quantity [data-status=unfit]').getByText('3').click();
  await page.getByRole('dialog', { name: 'Why not 3 × memory?' }).getByText('Narrow has two slots').waitFor();
  await press('Give up Small');
  await seePrice('€479.97');
  await press('Undo');
  await seePrice('€170.09 – €190.08');
});

test('keeps to a budget, finishes at the lowest price, and survives a reload', async () => {
  await openSmallShop();
  await setBudget('400');
  await seePrice('€170.09 – €400.00');
  await seeStatus('Big', 'unfit');
  await setBudget('170');
  await seePrice('Over budget');
  await press('Give up a budget of €170.00');
  await setBudget('1.5');
  await page.getByText('Give whole euros').waitFor();
  await setBudget('171');
  await press('Finish at the lowest price');
  await seePrice('€170.09');
  await page.reload();
  await seeStatus('Small', 'chosen');
  assert.equal(await page.getByLabel('Budget').inputValue(), '171');
});

test('searches all categories, by name and by attribute', async () => {
  await openSmallShop();
  await page.getByLabel('Search').fill('Socket');
  await page.getByRole('heading', { name: 'Results' }).waitFor();
  assert.deepEqual(await page.locator('.name').allTextContents(), ['Narrow', 'Small', 'Wide', 'Big']);
  await page.getByLabel('Search').fill('wid');
  await card('Big').waitFor({ state: 'detached' });
  await card('Wide').click();
  await seePrice('€439.99 – €499.96');
});

test('marks a mistake in a rule at its place, and applies the mended rule to the same choices', async () => {
  await openSmallShop();
  await card('Small').click();
  await press('Rules');
  const rule = page.getByLabel('Sockets match', { exact: true });
  await rule.fill('cpu.price > 0 and\ncpu.socket != board.soket');
  await page.getByText(/line 2, column 21: .*did you mean "socket"/).waitFor();
  assert.equal(await page.locator('mark').textContent(), 'soket');
  await page.getByRole('button', { name: 'Apply' }).click({ force: true });
  await rule.and(page.locator(':focus')).waitFor();
  await rule.fill('cpu.socket != board.socket');
  await press('Apply');
  await seePrice('€239.89 – €299.86');
  await page.reload();
  await seePrice('€239.89 – €299.86');
  await press('Rules');
  await press("Restore the shop's rules");
  await press('Apply');
  await seePrice('€170.09 – €190.08');
});

test('shows markup in the catalogue and in rules as text', async () => {
  await openSmallShop(MARKUP);
  await press('Rules');
  await press('Add a rule');
  await page.getByLabel('Name of the rule').first().fill(`<b>${MARKUP}`);
  await page.locator('textarea').first().fill(MARKUP);
  await page.locator('mark').getByText('<').waitFor();
  await page.locator('textarea').first().fill(`cpu != "${MARKUP}"`);
  await press('Apply');
  await seeStatus(MARKUP, 'unfit');
  await card(MARKUP).click();
  await page.getByRole('dialog').getByText(`<b>${MARKUP}`).waitFor();
  assert.equal(await page.locator('img, b').count(), 0);
});

test('a dead worker is reported, and the next click starts a new one', async () => {
  await openSmallShop();
  await card('Big').click();
  await seePrice('€439.99 – €499.96');
  await endStoreWorker(page);
  await page.getByRole('alert').getByText('worker died').waitFor();
  await seeStatus('Big', 'chosen');
  await open('Memory');
  await press('2');
  await seePrice('€459.98');
  assert.equal(await page.getByRole('alert').textContent(), '');
});

test('says what is wrong with a saved state, or with the catalogue', async () => {
  await openSmallShop();
  await page.evaluate(() => {
    localStorage.setItem('setwise-shop-choices', '{"format');
    localStorage.setItem('setwise-shop-rules', '[{"label":"old","text":"fan.size > 1"}]');
  });
  await page.reload();
  await seePrice('€170.09 – €499.96');
  await page.getByText('Your saved build cannot be read').waitFor();
  await page.getByText('Your edited rules cannot be read').waitFor();
  const json = [{ name: 'cpu', columns: ['id'], rows: [['twin'], ['twin']] }];
  await page.route('**/catalogue.json', (route) => route.fulfill({ json }));
  await page.reload();
  await page.getByText(/The shop cannot open.*twin/).waitFor();
});
