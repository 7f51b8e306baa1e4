import { writeFileSync } from 'node:fs';
import { paragraph, whole } from '../report.js';
import { benchFile } from '../solvers/process.js';
import { SOLVERS } from './solvers/index.js';

const FILE = 'docs/everyday.svg';
// Middle tones on no background, so that they show on light and dark pages alike.
const GREY = '#7a828c';
const COLOURS = { setwise: '#2f81f7', annealer: '#d1700a' };
const PLOT = { width: 215, height: 170, left: 62, right: 18, top: 58, bottom: 46 };
const PANEL_WIDTH = PLOT.left + PLOT.width + PLOT.right;
const PANEL_COUNT = 3;
const EARLIEST = 10;

const text = (x, y, words, attributes = '') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${attributes}>${words}</text>`;
const line = (path, colour, attributes) => `<path d="${path}" fill="none" stroke="${colour}" ${attributes}/>`;
const rule = (path) => line(path, GREY, 'stroke-opacity="0.3"');

/** Round costs from below the best known to well above the worst final one. Dearer solutions are off the top. */
function costTicks(best, traces) {
  const finals = traces.flatMap((trace) => trace.at(-1)?.[1] ?? []);
  const span = Math.max(1.5 * (Math.max(...finals) - best), 0.2 * Math.abs(best), 4);
  const power = 10 ** Math.floor(Math.log10(span / 4));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= span / 4);
  const ticks = [step * Math.floor(best / step)];
  while (ticks.at(-1) < best + span) ticks.push(ticks.at(-1) + step);
  return ticks;
}

/** A staircase through the points, without the steps that are too small to see. */
function staircase(points) {
  const onGrid = points.map(([x, y]) => [Math.round(x), y.toFixed(1)]);
  const [first, ...rest] = onGrid.filter(([x], i) => x !== onGrid[i + 1]?.[0]);
  return `M${first.join(' ')}${rest.map(([x, y]) => `H${x}V${y}`).join('')}H${PLOT.width}`;
}

function panel({ name, best, traces }, timeLimit) {
  const { width, height } = PLOT;
  const title = text(0, -12, name, 'font-weight="600"');
  if (best === undefined) return [title, text(0, height / 2, 'no solution')];
  const costs = costTicks(best, Object.values(traces));
  const times = [10, 100, 1000, 10_000, 100_000].filter((time) => time <= timeLimit);
  const xOf = (time) =>
    (width * Math.log(Math.max(time, EARLIEST) / EARLIEST)) / Math.log(timeLimit / EARLIEST);
  const yOf = (cost) => (height * (costs.at(-1) - cost)) / (costs.at(-1) - costs[0]);
  const pointOf = ([time, cost]) => [Math.min(width, xOf(time)), Math.max(-5, yOf(cost))];
  const curve = ([solver, trace], i) =>
    trace.length > 0
      ? line(staircase(trace.map(pointOf)), COLOURS[solver], 'stroke-width="2" clip-path="url(#plot)"')
      : text(6, 16 + 15 * i, `${SOLVERS[solver].title}: no solution`, `fill="${COLOURS[solver]}"`);
  return [
    title,
    ...costs.flatMap((cost) => [
      rule(`M0 ${yOf(cost).toFixed(1)}H${width}`),
      text(-6, yOf(cost) + 4, whole(cost), 'text-anchor="end"'),
    ]),
    ...times.flatMap((time) => [
      rule(`M${xOf(time).toFixed(1)} 0V${height}`),
      text(xOf(time), height + 17, time / 1000, 'text-anchor="middle"'),
    ]),
    text(width / 2, height + 36, 'seconds', 'text-anchor="middle"'),
    line(`M0 ${yOf(best).toFixed(1)}H${width}`, GREY, 'stroke-dasharray="4 3"'),
    ...Object.entries(traces).map(curve),
  ];
}

function legend() {
  const entry = (x, label, colour, attributes) => [
    line(`M${x} 12h22`, colour, attributes),
    text(x + 28, 16, label),
  ];
  return [
    ...entry(PLOT.left, 'Setwise', COLOURS.setwise, 'stroke-width="2"'),
    ...entry(PLOT.left + 100, 'hand-written annealer', COLOURS.annealer, 'stroke-width="2"'),
    ...entry(PLOT.left + 290, 'best known cost', GREY, 'stroke-dasharray="4 3"'),
  ];
}

function svgOf(panels, timeLimit) {
  const width = Math.max(2, panels.length) * PANEL_WIDTH;
  const height = PLOT.top + PLOT.height + PLOT.bottom;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="${GREY}">`,
    '<title>The cost of the best solution against time, for Setwise and a hand-written annealer</title>',
    `<clipPath id="plot"><rect width="${PLOT.width}" height="${PLOT.height + 2}"/></clipPath>`,
    ...legend(),
    ...panels.flatMap((data, i) => [
      `<g transform="translate(${i * PANEL_WIDTH + PLOT.left} ${PLOT.top})">`,
      ...panel(data, timeLimit),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}

/** Draws cost against time for the first few problems, from one run each under the longest limit. */
export async function chart(problems, { runner, limits, seeds, bestKnown }) {
  const options = { timeLimit: Math.max(...limits), seed: seeds[0], isTraced: true };

  async function measure(problem) {
    const [annealer, setwise] = await Promise.all(
      ['annealer', 'setwise'].map((solver) => runner.run(problem, solver, options)),
    );
    return {
      name: problem.name,
      best: bestKnown.of(problem)?.cost,
      traces: { annealer: annealer.trace, setwise: setwise.trace },
    };
  }

  const panels = await Promise.all(problems.slice(0, PANEL_COUNT).map(measure));
  writeFileSync(benchFile(`../${FILE}`), svgOf(panels, options.timeLimit));
  paragraph(
    `Wrote ${FILE}. The annealer cools over the whole run, so a shorter run would beat its early costs.`,
  );
}
