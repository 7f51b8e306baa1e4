import * as setwise from '../../dist/index.js';
import { timedRun } from '../../dist/timed-run.js';

/** The problem's model; with `branch`, under the search order of its MiniZinc twin. */
export function modelOf(problem, branch) {
  const model = problem.build(setwise);
  return branch ? model.branch(problem.decision, problem.strategy) : model;
}

/** Solves a problem in this process. */
export function runSetwise(problem, { branch, ...options }) {
  const { ir } = modelOf(problem, branch);
  const found = [];
  const keep = (solution) => found.push(solution[problem.decision]);
  const {
    isFinished: finished,
    objective,
    compileTime: setup,
    stats: { time, failures },
  } = timedRun(ir, options, problem.kind === 'all', keep);
  const { shape = [] } = ir.variables.find(({ name }) => name === problem.decision);
  const solutions = found.map((value) => [value].flat(shape.length));
  return { finished, solutions, objective, setup, time: time - setup, failures };
}
