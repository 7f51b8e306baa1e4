// A shopper's clicks through a generated catalogue: options and the price range, against HiGHS on the range alone.
import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { generateShop } from './catalogue/shop.js';
import { rangeByHighs } from './catalogue/with-highs.js';
import { timed } from './configure-shared.js';
import { paragraph, table, times, whole } from './report.js';
import { benchFile, quit, quitUnlessBuilt } from './solvers/process.js';

const USAGE = `Usage: npm run bench:catalogue -- [options]

  --scales A,B  sizes, in multiples of 1,350 rows (1,10)
  --seed N      of the generator (1)
  --peer-cap S  stop HiGHS after S seconds for each end of a range (60)
  --no-peer     time Setwise alone`;
const CLICKED = ['motor', 'frame', 'wheels', 'battery', 'tyres'];

function readArguments() {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const options = {
    scales: text('1,10'),
    seed: text('1'),
    'peer-cap': text('60'),
    'no-peer': { type: 'boolean' },
  };
  try {
    const { values } = parseArgs({ options });
    const [seed, cap, ...scales] = [values.seed, values['peer-cap'], ...values.scales.split(',')].map(Number);
    if (![seed, cap, ...scales].every((number) => Number.isInteger(number) && number > 0)) {
      throw new Error('Give positive integers.');
    }
    return { seed, cap, scales, hasPeer: !values['no-peer'] };
  } catch (error) {
    return quit(`${error.message}\n\n${USAGE}`);
  }
}

const { seed, cap, scales, hasPeer } = readArguments();
quitUnlessBuilt();
if (hasPeer && !existsSync(benchFile('node_modules/highs'))) {
  quit('highs is not installed. Run npm ci --prefix bench, or pass --no-peer.');
}
const { configureShop } = await import('./catalogue/with-setwise.js');
const highs = hasPeer && (await (await import('highs')).default());

/** Clicks the middle option of some categories. Under a budget it asks only for the least price. */
function walk(shop, budget) {
  const { order: start, price } = configureShop(shop, budget);
  const names = shop.categories.map(({ name }) => name);
  const states = [];
  let order = start;
  for (const clicked of [undefined, ...CLICKED]) {
    const offered = clicked && states.at(-1).options[clicked];
    if (clicked) order = order.choose(clicked, offered[offered.length >> 1]);
    const [options, optionsTime] = timed(() => order.options(names));
    const [prices, priceTime] = timed(() => (budget ? [order.least(price)] : order.range(price)));
    states.push({
      name: clicked ?? 'start',
      choices: order.choices,
      options,
      optionsTime,
      prices,
      priceTime,
    });
  }
  return states;
}

const cellsOf = ({ name, options, optionsTime, prices, priceTime }) => [
  name,
  whole(Object.values(options).flat().length),
  prices.map(whole).join(' to '),
  whole(optionsTime),
  whole(priceTime),
];

function comparison(shop, { choices, prices, optionsTime, priceTime }) {
  if (!highs) return ['–', '–', 'unchecked'];
  const [theirs, time] = timed(() => rangeByHighs(highs, shop, choices, cap));
  const ratio = times(time / (optionsTime + priceTime));
  if (!theirs) return [`> ${whole(time)}`, `> ${ratio}`, 'unchecked'];
  const agrees = `${theirs}` === `${prices}`;
  if (!agrees) process.exitCode = 1;
  return [whole(time), ratio, agrees ? 'same' : `HiGHS has ${theirs.join(' to ')}`];
}

const HEADINGS = ['click', 'rows left', 'price in cents', 'options, ms', 'price, ms'];
for (const scale of scales) {
  const shop = generateShop(scale, seed);
  const free = walk(shop);
  const budget = 2 * free[0].prices[0];
  const budgeted = walk(shop, budget);
  paragraph(`${whole(1350 * scale)} rows. The start includes compiling. The ratio is of HiGHS's time for the range to
    Setwise's for the options and the range together.`);
  await table([...HEADINGS, 'HiGHS, ms', 'ratio', 'range'], free, (state) => [
    ...cellsOf(state),
    ...comparison(shop, state),
  ]);
  paragraph(`The same under a budget of ${whole(budget)} cents, with the least price.`);
  await table(HEADINGS, budgeted, cellsOf);
}
