import { agreedAnswer } from '../answers.js';
import { paragraph, solveTime, Speedups, table, whole } from '../report.js';
import { chuffed, gecode, GRACE, runPeer } from '../solvers/peers.js';
import { runScript } from '../solvers/process.js';

const timeLimit = 10_000;

export const title = 'Default search';
export const peers = [gecode, chuffed];

const fastest = (outcomes) =>
  outcomes.filter(({ finished }) => finished).sort((a, b) => a.time - b.time)[0] ?? outcomes[0];

/** Runs each of a peer's searches. One that is well past the best so far cannot count, so it is cut short. */
function runSearches(peer, problem, reusePeers) {
  const outcomes = [];
  for (const search of peer.searches(problem)) {
    const best = fastest(outcomes);
    const limit = best?.finished ? Math.min(timeLimit, Math.ceil(best.time * 1.2 + 200)) : timeLimit;
    outcomes.push(runPeer(peer, problem, { search, timeLimit: limit }, reusePeers));
    if (outcomes[0].silent) break;
  }
  return outcomes;
}

export async function run({ problems, reusePeers }) {
  paragraph(`Setwise gets the model with no \`branch\` and no option but the limit of ${timeLimit / 1000} s, once.
    Each peer gets that limit for each of several searches, and its best counts. Gecode: the model's annotation
    (model), no annotation (free), and, unless it lists all solutions, no annotation with Luby restarts and
    no-goods (restarts). Chuffed: the annotation's order over the sets' memberships (model), that with \`-f\`
    (alternating), and \`-f\` with no annotation (free). The speed-up is over the better peer.
    "No output" means that a peer printed nothing in a further ${GRACE / 1000} s, as when MiniZinc is still flattening.`);
  const speedups = new Speedups(timeLimit);
  const headings = [
    'problem',
    'answer',
    'Gecode ms',
    'Chuffed ms',
    'Setwise ms',
    'speed-up',
    'Setwise failures',
  ];
  const cell = (best) => (best.finished ? `${solveTime(best)} (${best.search})` : solveTime(best));
  const rowOf = (problem) => {
    const runs = peers.map((peer) => runSearches(peer, problem, reusePeers));
    const ours = runScript('one.js', [problem.name, '--json', '--time-limit', timeLimit]);
    const answer = agreedAnswer(problem, [...runs.flat(), ours]);
    const speedup = speedups.add(problem, fastest(runs.flat()), ours);
    return [
      problem.name,
      answer,
      ...runs.map(fastest).map(cell),
      solveTime(ours),
      speedup,
      whole(ours.failures),
    ];
  };
  await table(headings, problems, rowOf, 2);
  paragraph(`${speedups}`);
}
