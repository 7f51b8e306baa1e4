// One problem on Setwise alone, in this process, so that `node --cpu-prof bench/one.js PROBLEM` profiles it.
import { parseArgs } from 'node:util';
import { answerOf } from './answers.js';
import { problemNamed } from './problems/index.js';
import { runSetwise } from './solvers/setwise.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    branch: { type: 'boolean' },
    learning: { type: 'boolean' },
    'no-learning': { type: 'boolean' },
    'time-limit': { type: 'string', default: '60000' },
    seed: { type: 'string' },
    json: { type: 'boolean' },
  },
});
const problem = problemNamed(positionals[0]);
const outcome = runSetwise(problem, {
  branch: values.branch,
  learning: values['no-learning'] ? false : values.learning,
  timeLimit: Number(values['time-limit']),
  seed: values.seed && Number(values.seed),
});

if (values.json) console.log(JSON.stringify(outcome));
else {
  const { setup, time, failures } = outcome;
  const effort = `${failures} failures, ${setup.toFixed(0)} ms to compile, ${time.toFixed(0)} ms to solve`;
  console.log(`${problem.name}: ${answerOf(problem, outcome)}; ${effort}`);
}
