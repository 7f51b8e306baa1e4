import { everyPair, randomIntegers } from '../../problems/support.js';
import { indices, isSplit, listOf, splitModel, totalOf } from '../support.js';

const WEEK = 120;
export const CONTRACT = 36;
export const OVERTIME_COST = 6;

/**
 * Tasks at fixed hours, each for one qualified person, who does one at a time.
 * It costs each person's price for a task, and the hours beyond their contract.
 */
export function tasks(scale = 1) {
  const random = randomIntegers(205);
  const staffCount = Math.round(18 * scale);
  const taskCount = 9 * staffCount;
  const starts = listOf(taskCount, () => 24 * random(0, WEEK / 24 - 1) + random(6, 18));
  const hours = starts.map(() => random(2, 6));
  const hoursOf = (task) => hours[task];
  const qualified = listOf(staffCount, () => indices(taskCount).filter(() => random(0, 9) < 7));
  const prices = listOf(staffCount, () => listOf(taskCount, () => random(1, 20)));
  const runsAt = (task, hour) => starts[task] <= hour && hour < starts[task] + hours[task];
  const simultaneous = [...new Set(starts)].map((hour) =>
    indices(taskCount).filter((task) => runsAt(task, hour)),
  );
  return {
    name: `tasks-${taskCount}`,
    data: { hours, qualified, prices, simultaneous },
    build(setwise) {
      const { domain, max, sum } = setwise;
      return splitModel(setwise, 'duties', taskCount, staffCount)
        .require(({ duties }) => duties.map((own, person) => own.subsetOf(domain(qualified[person]))))
        .require(({ duties }) =>
          duties.map((own) => simultaneous.map((now) => own.intersect(domain(now)).card().le(1))),
        )
        .minimize(({ duties }) =>
          sum(
            duties.map((own, person) => [
              own.sum((task) => prices[person][task]),
              max([own.sum(hoursOf).minus(CONTRACT), 0]).times(OVERTIME_COST),
            ]),
          ),
        );
    },
    costOf({ duties }) {
      const canDo = (own, person) =>
        own.every((task) => qualified[person].includes(task)) &&
        everyPair(own, (a, b) => !runsAt(a, starts[b]) && !runsAt(b, starts[a]));
      if (!isSplit(duties, taskCount, staffCount) || !duties.every(canDo)) return NaN;
      return totalOf(
        duties,
        (own, person) =>
          totalOf(own, (task) => prices[person][task]) +
          OVERTIME_COST * Math.max(0, totalOf(own, hoursOf) - CONTRACT),
      );
    },
  };
}
