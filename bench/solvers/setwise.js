import * as setwise from '../../dist/index.js';
import { Session } from '../../dist/session.js';

/** The problem's model; with `branch`, under the search order of its MiniZinc twin. */
export function modelOf(problem, branch) {
  const model = problem.build(setwise);
  return branch ? model.branch(problem.decision, problem.strategy) : model;
}

/**
 * Solves a problem in this process. It drives the loop behind `solve` and `solutions`, since those give no
 * statistics for an enumeration and do not tell compiling from searching.
 */
export function runSetwise(problem, { branch, ...options }) {
  const { ir } = modelOf(problem, branch);
  const session = new Session(ir, options, { enumerate: problem.kind === 'all' });
  if (!('compiled' in session)) throw new Error('Cannot tell when the session has compiled its model.');
  let event;
  while (!session.compiled && event !== 'stopped') event = session.step();
  const setup = session.stats().time;

  const found = [];
  const isDone = () => event === 'exhausted' || (event === 'solution' && problem.kind === 'first');
  while (!isDone() && (event = session.step()) !== 'stopped') {
    if (event === 'solution') found.push(session.values()[problem.decision]);
  }
  const { time, failures } = session.stats();
  const { shape = [] } = ir.variables.find(({ name }) => name === problem.decision);
  const solutions = found.map((value) => [value].flat(shape.length));
  return { finished: isDone(), solutions, objective: session.objective, setup, time: time - setup, failures };
}
