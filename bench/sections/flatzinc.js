import { agreedAnswer, checkSameFirst } from '../answers.js';
import { paragraph, solveTime, Speedups, table } from '../report.js';
import { readOutput } from '../solvers/flatzinc-output.js';
import { flatten } from '../solvers/minizinc.js';
import { commonFlags, gecode, runPeer } from '../solvers/peers.js';
import { benchFile, run as runCommand } from '../solvers/process.js';

const timeLimit = 20_000;
const MODES = [['--no-learning'], [], ['-f']];

export const title = 'The same FlatZinc, through the command';
export const peers = [gecode];

export async function run({ problems, reusePeers }) {
  paragraph(`MiniZinc flattens each model with its standard library alone, and \`fzn-gecode\` and \`setwise\` get
    that one file. Setwise's times include compiling here. Each is followed by its speed-up over Gecode, which
    follows the annotation. The limit is ${timeLimit / 1000} s.`);
  const speedups = MODES.map(() => new Speedups(timeLimit));
  const commands = MODES.map((flags) => `\`${['setwise', ...flags].join(' ')}\``);
  const rowOf = (problem) => {
    const peer = runPeer(gecode, problem, { search: 'model', timeLimit, library: 'std' }, reusePeers);
    const args = [
      benchFile('../dist/cli.js'),
      flatten(problem, 'std'),
      ...commonFlags(problem),
      '-t',
      timeLimit,
    ];
    const ours = MODES.map((flags) => readOutput(problem, runCommand(process.execPath, [...args, ...flags])));
    checkSameFirst(problem, [peer, ours[0], ours[1]]);
    const cells = ours.map(
      (outcome, i) => `${solveTime(outcome)} (${speedups[i].add(problem, peer, outcome)})`,
    );
    return [problem.name, agreedAnswer(problem, [peer, ...ours]), solveTime(peer), ...cells];
  };
  await table(
    ['problem', 'answer', 'Gecode ms', ...commands.map((name) => `${name} ms`)],
    problems,
    rowOf,
    2,
  );
  commands.forEach((name, i) => paragraph(`${name}: ${speedups[i]}`));
}
