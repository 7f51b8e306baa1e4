import { randomIntegers, total } from '../../problems/support.js';
import { isSplit, listOf, totalOf } from '../support.js';

const TEAM_SIZE = 6;

/** Equal teams, level in four attributes. The cost is the sum of their distances from the mean totals. */
export function teams(scale = 1) {
  const random = randomIntegers(104);
  const teamCount = Math.round(14 * scale);
  const playerCount = teamCount * TEAM_SIZE;
  const attributes = [100, 60, 40, 20].map((highest) => listOf(playerCount, () => random(1, highest)));
  const targets = attributes.map((values) => Math.round(total(values) / teamCount));
  return {
    name: `teams-${playerCount}`,
    data: { playerCount, teamCount, attributes, targets },
    build: ({ model, allDisjoint, sum }) =>
      model()
        .sets('teams', teamCount)
        .within([[0, playerCount - 1]])
        .card(TEAM_SIZE)
        .require(({ teams }) => allDisjoint(teams))
        .minimize(({ teams }) =>
          sum(
            teams.map((team) =>
              attributes.map((values, a) =>
                team
                  .sum((p) => values[p])
                  .minus(targets[a])
                  .abs(),
              ),
            ),
          ),
        ),
    costOf({ teams }) {
      if (!isSplit(teams, playerCount, teamCount) || teams.some((team) => team.length !== TEAM_SIZE))
        return NaN;
      return totalOf(teams, (team) =>
        totalOf(attributes, (values, a) => Math.abs(totalOf(team, (p) => values[p]) - targets[a])),
      );
    },
  };
}
