import { randomIntegers, total } from '../../problems/support.js';
import { listOf, totalOf } from '../support.js';

/** A knapsack with eight limits: the projects to fund from yearly budgets. The cost is minus their return. */
export function projects(scale = 1) {
  const random = randomIntegers(203);
  const projectCount = Math.round(200 * scale);
  const outlays = listOf(8, () => listOf(projectCount, () => random(0, 900)));
  const budgets = outlays.map((year) => Math.floor(total(year) / 4));
  const returns = listOf(
    projectCount,
    (p) => Math.round(totalOf(outlays, (year) => year[p]) / 8) + random(0, 400),
  );
  return {
    name: `projects-${projectCount}`,
    data: { outlays, budgets, returns },
    build({ model, sum }) {
      const weigh = (funded, amounts) => sum(funded.map((isFunded, p) => isFunded.toInt().times(amounts[p])));
      return model()
        .bools('funded', projectCount)
        .require(({ funded }) => outlays.map((year, y) => weigh(funded, year).le(budgets[y])))
        .minimize(({ funded }) => weigh(funded, returns).neg());
    },
    costOf({ funded }) {
      const weigh = (amounts) => totalOf(amounts, (amount, p) => (funded[p] ? amount : 0));
      return outlays.every((year, y) => weigh(year) <= budgets[y]) ? -weigh(returns) : NaN;
    },
  };
}
