// One run, in this process: `node bench/everyday/one.js PROBLEM SOLVER MILLISECONDS SEED [traced]`. Prints JSON.
import { quit } from '../solvers/process.js';
import { peersOf, PROBLEMS } from './problems.js';
import { SOLVERS } from './solvers/index.js';

const [name, solver, timeLimit, seed, traced] = process.argv.slice(2);
const problem = PROBLEMS.find((candidate) => candidate.name === name);
if (!problem || !Object.hasOwn(SOLVERS, solver) || !(timeLimit > 0) || !(seed >= 0)) {
  quit('Usage: node bench/everyday/one.js PROBLEM SOLVER MILLISECONDS SEED [traced]');
}

const solve = await SOLVERS[solver].load(problem, await peersOf(problem));
const isTraced = traced !== undefined;
const trace = [];
const start = performance.now();

function onCost(cost) {
  if (isTraced && cost !== trace.at(-1)?.[1]) trace.push([performance.now() - start, cost]);
}

const { solution, objective, isOptimal } = await solve({
  timeLimit: Number(timeLimit),
  seed: Number(seed),
  onCost,
  isTraced,
});
const time = performance.now() - start;
const cost = solution && problem.costOf(solution);
if (solution && (Number.isNaN(cost) || cost !== objective)) {
  throw new Error(`${solver} gave ${name} a solution of ${objective}, but the check gives ${cost}.`);
}
if (solution) onCost(cost);
console.log(JSON.stringify({ cost, isOptimal, time, trace, memory: 1024 * process.resourceUsage().maxRSS }));
