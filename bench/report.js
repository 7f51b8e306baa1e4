export const paragraph = (text) => console.log(`${text.trim().replace(/\s*\n\s*/g, ' ')}\n`);

/** Prints a Markdown table, each row as soon as `rowOf` has measured it. The first columns are text. */
export async function table(headings, items, rowOf, textColumns = 1) {
  const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
  print(headings);
  print(headings.map((_, i) => (i < textColumns ? '---' : '--:')));
  for (const item of items) print(await rowOf(item));
  console.log();
}

export const whole = (number) => (Number.isFinite(number) ? Math.round(number).toLocaleString('en-US') : '–');
export const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const solveTime = (outcome) =>
  outcome.finished ? whole(outcome.time) : outcome.silent ? 'no output' : 'unfinished';

/** Collects how many times faster Setwise was than a peer. A run that did not finish counts as its limit. */
export class Speedups {
  #rows = [];

  constructor(timeLimit) {
    this.timeLimit = timeLimit;
  }

  /** Records a pair of outcomes, and returns their cell. */
  add(problem, peer, ours) {
    if (!peer.finished && !ours.finished) return '–';
    // The peers report whole milliseconds.
    const cost = ({ finished, time }, extra = 0) => (finished ? Math.max(time + extra, 1) : this.timeLimit);
    const ratio = cost(peer) / cost(ours);
    const withSetup = cost(peer, peer.setup) / cost(ours, ours.setup);
    this.#rows.push({ name: problem.name, ratio, withSetup, finished: ours.finished });
    return `${!ours.finished ? '< ' : !peer.finished ? '> ' : ''}${times(ratio)}`;
  }

  toString() {
    const rows = this.#rows;
    if (rows.length === 0) return 'Nothing finished.';
    const mean = (key) =>
      times(Math.exp(rows.reduce((sum, row) => sum + Math.log(row[key]), 0) / rows.length));
    const names = (test) =>
      rows
        .filter(test)
        .map(({ name }) => name)
        .join(', ') || 'none';
    return `Geometric mean of ${rows.length}: **${mean('ratio')}** (${mean('withSetup')} with each side's set-up
      added). Slower on: ${names((row) => row.ratio < 1)}. Unfinished: ${names((row) => !row.finished)}.`;
  }
}
