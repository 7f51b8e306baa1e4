import { answerOf } from '../answers.js';
import { inFreshProcess } from '../probes.js';
import { golfers } from '../problems/golfers.js';
import { paragraph, solveTime, table, whole } from '../report.js';
import { runSetwise } from '../solvers/setwise.js';

const timeLimit = 60_000;

const problemOf = (size) => ({ ...golfers(...size), kind: 'first', strategy: { variable: 'smallestValue' } });

export const title = 'Two hard golfer schedules';

export const measure = (size, learning) => runSetwise(problemOf(size), { branch: true, learning, timeLimit });

export async function run() {
  paragraph(`Kirkman's schoolgirls (5-3-7) and 32 golfers for nine weeks, with the first week fixed, branching on the
    smallest undecided golfer. The limit is ${timeLimit / 1000} s.`);
  const cases = [
    [5, 3, 7],
    [8, 4, 9],
  ].flatMap((size) => [
    [size, false],
    [size, true],
  ]);
  const rowOf = ([size, learning]) => {
    const [problem, outcome] = [problemOf(size), inFreshProcess(import.meta.url, [size, learning])];
    const effort = [whole(outcome.setup), solveTime(outcome), whole(outcome.failures)];
    return [problem.name, learning ? 'on' : 'off', answerOf(problem, outcome), ...effort];
  };
  await table(['problem', 'learning', 'answer', 'compile ms', 'solve ms', 'failures'], cases, rowOf, 3);
}
