// One task of analyse.js on one UVL file.
import { readFileSync } from 'node:fs';
import { audit, countExactly, frequencies, pairwise, sample } from '../dist/analyse.js';
import { configure, isSolution, LimitError } from '../dist/index.js';
import { fromUVL } from '../dist/uvl.js';

const CLICKS = 20;

function timed(call) {
  const start = performance.now();
  return [call(), performance.now() - start];
}

/** Rows that are no solutions, and missing pairs that the configurator finds possible. It shares no pairing code. */
function faultsOf(model, plan) {
  const { names } = model.ir.variables.find(({ name }) => name === 'features');
  const rows = plan.map(({ features }) => new Set(features));
  const everyRow = (1n << BigInt(rows.length)) - 1n;
  const rowsWith = new Map(
    names.map((name) => [name, BigInt(`0b0${rows.map((row) => +row.has(name)).join('')}`)]),
  );
  let faults = plan.filter((row) => !isSolution(model, row)).length;
  for (const name of names) {
    for (const verb of ['include', 'exclude']) {
      const own = verb === 'include' ? rowsWith.get(name) : everyRow ^ rowsWith.get(name);
      const { included, excluded, open } = configure(model)[verb]('features', name).options('features');
      if (included.length + open.length === 0) continue;
      faults += [...included, ...open].filter((other) => (own & rowsWith.get(other)) === 0n).length;
      faults += [...excluded, ...open].filter((other) => (own & ~rowsWith.get(other)) === 0n).length;
    }
  }
  return faults;
}

const TASKS = {
  counts(model, options) {
    const [count, first] = timed(() => countExactly(model, options));
    const [, tallying] = timed(() => frequencies(model, options));
    const [[product], drawing] = timed(() => sample(model, 100, options));
    let order = configure(model);
    const clicks = Array.from({ length: CLICKS }, (_, click) => {
      order = order.include(
        'features',
        product.features[Math.floor((click * product.features.length) / CLICKS)],
      );
      return timed(() => countExactly(order, options))[1];
    }).sort((a, b) => a - b);
    return { count: `${count}`, times: [first, clicks[CLICKS / 2], clicks.at(-1), tallying, drawing] };
  },
  audit(model, options) {
    const [found, time] = timed(() => audit(model, options));
    return { sizes: Object.values(found).map(({ length }) => length), time };
  },
  pairwise(model, options) {
    const [plan, time] = timed(() => pairwise(model, options));
    return { size: plan.length, time, faults: faultsOf(model, plan) };
  },
};

export function measure(task, file, timeLimit) {
  let found = { isCutShort: true };
  try {
    found = TASKS[task](fromUVL(readFileSync(file)), { timeLimit });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return { ...found, peakMegabytes: process.resourceUsage().maxRSS / 1024 };
}
