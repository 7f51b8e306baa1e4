import { range } from '../problems/support.js';

const SEPARATOR = '----------\n';

/** The sets or integers of a printed variable, as one flat list. */
function readValues(text) {
  const items = text.replace(/^array\dd\((\d+\.\.\d+,\s*)+/, '').replaceAll(' union ', '+');
  const elements = (set) =>
    [...set.matchAll(/(\d+)(?:\.\.(\d+))?/g)].flatMap(([, low, high = low]) => range(+low, +high));
  return items
    .match(/(?:\+?(?:\{[^}]*\}|\d+\.\.\d+))+|\d+/g)
    .map((item) => (/^\d+$/.test(item) ? +item : elements(item)));
}

/** What a FlatZinc solver printed, as an outcome. No output means that the solver had to be ended. */
export function readOutput(problem, output = '') {
  const statistics = Object.fromEntries(
    [...output.matchAll(/^%%%mzn-stat: (\w+)=(.*)$/gm)].map((m) => m.slice(1)),
  );
  const printed = output.split(SEPARATOR).slice(0, -1);
  const assignment = new RegExp(`^${problem.decision} =\\s*([^;]*);`, 'm');
  const exhausted = /^(==========|=====UNSATISFIABLE=====)$/m.test(output);
  return {
    finished: exhausted || (problem.kind === 'first' && printed.length > 0),
    silent: output === '',
    solutions: printed.map((solution) => readValues(solution.match(assignment)[1])),
    setup: 1000 * (statistics.initTime - (statistics.flatTime ?? 0)),
    time: 1000 * statistics.solveTime,
    failures: Number(statistics.failures),
  };
}
