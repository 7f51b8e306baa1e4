import { megabytes, paragraph, table, whole } from '../report.js';
import { peersOf } from './problems.js';
import { SOLVERS } from './solvers/index.js';

const LARGE_MOMENTS = [1000, 5000, 10_000, 20_000];
/** A run is marked if it took this many times its limit. */
const OVERRUN = 1.5;

const seconds = (milliseconds) => `${milliseconds / 1000} s`;
const percent = (gap) =>
  gap === Infinity ? 'none' : `${(100 * gap).toFixed(gap > 0 && gap < 0.001 ? 3 : 1)}%`;
const withoutHighs = (solvers) => solvers.filter((solver) => solver !== 'highs');

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function gapOf({ cost }, best) {
  return cost === undefined ? Infinity : (cost - best.cost) / Math.max(1, Math.abs(best.cost));
}

/** Says how many runs found a solution, if only some did. */
function solvedShare(outcomes) {
  const solved = outcomes.filter(({ cost }) => cost !== undefined).length;
  return solved > 0 && solved < outcomes.length ? ` (${solved}/${outcomes.length})` : '';
}

/** The outcomes of one cell: one for each seed, but one in all for HiGHS, and none if it has no model. */
async function outcomesOf(problem, { solver, timeLimit }, { runner, seeds }) {
  if (solver === 'highs' && !(await peersOf(problem)).linear) return [];
  const ownSeeds = solver === 'highs' ? [0] : seeds;
  return Promise.all(ownSeeds.map((seed) => runner.run(problem, solver, { timeLimit, seed })));
}

export async function gapTable(problems, settings) {
  const { solvers, limits, bestKnown } = settings;
  paragraph(`The gap to the best known cost, as the median over the seeds. A best cost in bold is proved optimal.
    "none" is no solution, (2/3) counts the seeds that found one, "–" has no linear model, and † took over
    ${OVERRUN} times its limit. The last rows are over the problems that each solver ran.`);
  const columns = limits.flatMap((timeLimit) => solvers.map((solver) => ({ solver, timeLimit, gaps: [] })));

  async function problemRow(problem) {
    const results = await Promise.all(columns.map((column) => outcomesOf(problem, column, settings)));
    const best = bestKnown.of(problem);
    const cells = results.map((outcomes, i) => {
      if (outcomes.length === 0) return '–';
      const { gaps, timeLimit } = columns[i];
      gaps.push(median(outcomes.map((outcome) => gapOf(outcome, best))));
      const isLate = outcomes.some(({ time }) => time > OVERRUN * timeLimit);
      return `${percent(gaps.at(-1))}${solvedShare(outcomes)}${isLate ? ' †' : ''}`;
    });
    return [problem.name, best?.provedBy ? `**${whole(best.cost)}**` : whole(best?.cost), ...cells];
  }

  const summaryRow = (label, summarise) => [
    `**${label}**`,
    '',
    ...columns.map(({ gaps }) => (gaps.length > 0 ? percent(summarise(gaps)) : '–')),
  ];
  const rows = [
    ...problems.map((problem) => () => problemRow(problem)),
    () => summaryRow('median', median),
    () => summaryRow('worst', (gaps) => Math.max(...gaps)),
  ];
  const headings = columns.map(({ solver, timeLimit }) => `${SOLVERS[solver].title} ${seconds(timeLimit)}`);
  await table(['problem', 'best known', ...headings], rows, (row) => row());
}

export async function satisfactionTable(problems, settings) {
  const timeLimit = Math.max(...settings.limits);
  const solvers = withoutHighs(settings.solvers);
  paragraph(
    `Milliseconds to a solution, as the median over the seeds, under a limit of ${seconds(timeLimit)}.`,
  );

  async function cellOf(problem, solver) {
    const outcomes = await outcomesOf(problem, { solver, timeLimit }, settings);
    const middle = median(outcomes.map(({ cost, time }) => (cost === undefined ? Infinity : time)));
    return `${middle === Infinity ? 'none' : whole(middle)}${solvedShare(outcomes)}`;
  }

  await table(['problem', ...solvers.map((solver) => SOLVERS[solver].title)], problems, async (problem) => [
    problem.name,
    ...(await Promise.all(solvers.map((solver) => cellOf(problem, solver)))),
  ]);
}

export async function largeTable(problems, { runner, solvers, seeds }) {
  const timeLimit = LARGE_MOMENTS.at(-1);
  paragraph(`The cost at moments of one run of ${seconds(timeLimit)}, building the model included, and the process's
    peak memory. The annealer cools over the whole run, so a shorter run would beat its early figures.`);
  const runs = problems.flatMap((problem) =>
    withoutHighs(solvers).map((solver) => ({
      problem,
      solver,
      outcome: runner.run(problem, solver, { timeLimit, seed: seeds[0], isTraced: true }),
    })),
  );
  const headings = ['problem', 'solver', 'first solution (ms)', ...LARGE_MOMENTS.map(seconds), 'memory (MB)'];

  async function rowOf({ problem, solver, outcome }) {
    const { trace, memory } = await outcome;
    const costs = LARGE_MOMENTS.map((moment) => trace.findLast(([time]) => time <= moment)?.[1]);
    return [
      problem.name,
      SOLVERS[solver].title,
      whole(trace[0]?.[0]),
      ...costs.map(whole),
      memory ? megabytes(memory) : '–',
    ];
  }

  await table(headings, runs, rowOf, 2);
}
