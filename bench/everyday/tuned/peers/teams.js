import { ones } from '../../solvers/linear-program.js';
import { Loads } from '../../solvers/loads.js';
import { groupsOf, indices } from '../../support.js';

export const tuning = { hot: 4, cold: 0.9 };

/** Swaps two players. */
export function walk({ playerCount, teamCount, attributes, targets }, below) {
  function distanceOf(totals) {
    let distance = 0;
    for (let a = 0; a < totals.length; a++) distance += Math.abs(totals[a] - targets[a]);
    return distance;
  }
  const loads = new Loads({
    itemCount: playerCount,
    groupCount: teamCount,
    sizesIn: () => attributes,
    energyOf: distanceOf,
    swapPercent: 100,
    below,
  });
  return {
    values: loads.groupOf,
    solutionOf: (values) => ({ teams: groupsOf(values, teamCount) }),
    cost: () => loads.sum(distanceOf),
    step: (allowance) => loads.step(allowance),
  };
}

export function linear({ playerCount, teamCount, attributes, targets }, program) {
  const { isIn, groupOf } = program.assignment(playerCount, teamCount);
  for (const team of indices(teamCount)) {
    program.add(ones(isIn.map((row) => row[team])), '=', playerCount / teamCount);
    attributes.forEach((values, a) => {
      const terms = values.map((value, player) => [value, isIn[player][team]]);
      program.add([...terms, [1, program.continuous(1)], [-1, program.continuous(1)]], '=', targets[a]);
    });
  }
  return (valueOf) => ({ teams: groupsOf(groupOf(valueOf), teamCount) });
}
