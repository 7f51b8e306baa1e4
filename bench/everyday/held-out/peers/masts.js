import { Coverage } from '../../solvers/coverage.js';
import { ones } from '../../solvers/linear-program.js';
import { chosenIn, holdersOf, indices } from '../../support.js';

export const tuning = { hot: 700, cold: 80 };

/** Moves one mast, usually to a site nearby. */
export function walk({ people, reaches, mastCount }, below) {
  const coverage = new Coverage(reaches, people);
  const built = Int32Array.from(indices(mastCount));
  for (const site of built) coverage.flip(site);
  return {
    values: built,
    solutionOf: (values) => ({ built: values }),
    cost: () => coverage.uncovered,
    step(allowance) {
      const mast = below(mastCount);
      const from = built[mast];
      const to = below(4) ? coverage.neighbourOf(from, below) : below(reaches.length);
      if (coverage.isChosen[to]) return false;
      const before = coverage.uncovered;
      coverage.flip(from);
      const isAccepted = coverage.uncovered + coverage.flipDelta(to) - before <= allowance;
      if (isAccepted) built[mast] = to;
      coverage.flip(built[mast]);
      return isAccepted;
    },
  };
}

export function linear({ people, reaches, mastCount }, program) {
  const isBuilt = reaches.map(() => program.binary());
  program.add(ones(isBuilt), '=', mastCount);
  holdersOf(reaches, people.length).forEach((sites, village) => {
    const isMissed = program.continuous(people[village]);
    program.add(ones([isMissed, ...sites.map((site) => isBuilt[site])]), '>=', 1);
  });
  return (valueOf) => ({ built: chosenIn(isBuilt.map(valueOf)) });
}
