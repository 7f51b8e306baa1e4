// One run of Setwise on a UVL file, in a process of its own: node configure-setwise.js FILE CLICKS
import { readFileSync } from 'node:fs';
import { configure } from '../dist/index.js';
import { fromUVL } from '../dist/uvl.js';
import { digest, timed } from './configure-shared.js';

const [file, clickCount] = process.argv.slice(2);
const WHYS = 10;

let state = 20_240_607;
const random = (count) => (state = (state * 48_271) % 2_147_483_647) % count;

const bytes = readFileSync(file);
const [model, read] = timed(() => fromUVL(bytes));
const [first, firstTime] = timed(() => configure(model).options('features'));

// A click includes or excludes a random open feature. Once none is open, it takes back a random choice.
const queries = [{ time: firstTime, choices: [], answer: digest(first) }];
const states = [];
for (let order = configure(model), options = first; queries.length <= clickCount && first.open.length > 0;) {
  const { open } = options;
  const click = open.length
    ? () => order[random(2) ? 'include' : 'exclude']('features', open[random(open.length)])
    : () => order.retract(order.choices[random(order.choices.length)]);
  const [, time] = timed(() => (options = (order = click()).options('features')));
  queries.push({ time, choices: order.choices, answer: digest(options) });
  states.push({ order, options });
}

// Asks why features are excluded that the user did not exclude.
const whys = [];
for (const { order, options } of states.slice(-WHYS)) {
  const chosen = new Set(order.choices.map((choice) => choice.exclude));
  const implied = options.excluded.filter((name) => !chosen.has(name));
  if (implied.length === 0) continue;
  const fact = { variable: 'features', exclude: implied[random(implied.length)] };
  const [explanation, time] = timed(() => order.why(fact));
  if (!explanation) throw new Error(`${fact.exclude} is excluded, but why() gives no reason`);
  whys.push(time);
}

console.log(JSON.stringify({ read, first, queries, whys, megabytes: process.resourceUsage().maxRSS / 1024 }));
