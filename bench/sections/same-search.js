import { agreedAnswer, checkSameFirst } from '../answers.js';
import { paragraph, solveTime, Speedups, table, whole } from '../report.js';
import { gecode, runPeer } from '../solvers/peers.js';
import { runScript } from '../solvers/process.js';

const timeLimit = 30_000;

export const title = 'The same search, without learning';
export const peers = [gecode];

export async function run({ problems, reusePeers }) {
  paragraph(`Both solvers follow the model's search order depth-first. Failures differ where one propagates more
    than the other. The limit is ${timeLimit / 1000} s.`);
  const speedups = new Speedups(timeLimit);
  const headings = [
    'problem',
    'answer',
    'Gecode ms',
    'Setwise ms',
    'speed-up',
    'Gecode failures',
    'Setwise failures',
  ];
  const rowOf = (problem) => {
    const peer = runPeer(gecode, problem, { search: 'model', timeLimit }, reusePeers);
    const ours = runScript('one.js', [
      problem.name,
      '--json',
      '--branch',
      '--no-learning',
      '--time-limit',
      timeLimit,
    ]);
    checkSameFirst(problem, [peer, ours]);
    const measured = [solveTime(peer), solveTime(ours), speedups.add(problem, peer, ours)];
    return [
      problem.name,
      agreedAnswer(problem, [peer, ours]),
      ...measured,
      whole(peer.failures),
      whole(ours.failures),
    ];
  };
  await table(headings, problems, rowOf, 2);
  paragraph(`${speedups}`);
}
