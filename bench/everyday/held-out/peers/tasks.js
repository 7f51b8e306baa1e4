import { ones } from '../../solvers/linear-program.js';
import { PairCosts } from '../../solvers/pair-costs.js';
import { groupsOf, holdersOf, indices, pairsWithin, totalOf } from '../../support.js';
import { CONTRACT, OVERTIME_COST } from '../tasks.js';

export const tuning = { hot: 6, cold: 0.6, penalty: 22 };

const overtimeCost = (load) => OVERTIME_COST * Math.max(0, load - CONTRACT);

/** Moves or swaps tasks among qualified people. Overlaps are allowed, at a penalty. */
export function walk({ hours, qualified, prices, simultaneous }, below, { penalty }) {
  const able = holdersOf(qualified, hours.length);
  const priceOf = prices.map((own, person) =>
    own.map((price, task) => (able[task].includes(person) ? price : Infinity)),
  );
  const personOf = Int32Array.from(able, (people) => people[below(people.length)]);
  const overlaps = new PairCosts(personOf, prices.length, pairsWithin(simultaneous));
  const loads = groupsOf(personOf, prices.length).map((own) => totalOf(own, (task) => hours[task]));
  let cost = totalOf(loads, overtimeCost) + totalOf([...personOf], (person, task) => prices[person][task]);
  const overtimeDelta = (person, extra) => overtimeCost(loads[person] + extra) - overtimeCost(loads[person]);

  function move(task, from, to) {
    overlaps.move(task, from, to);
    personOf[task] = to;
    loads[from] -= hours[task];
    loads[to] += hours[task];
  }

  return {
    values: personOf,
    solutionOf: (values) => ({ duties: groupsOf(values, prices.length) }),
    cost: () => (overlaps.total > 0 ? Infinity : cost),
    step(allowance) {
      const a = below(hours.length);
      const b = below(3) ? below(hours.length) : -1;
      const from = personOf[a];
      const to = b < 0 ? able[a][below(able[a].length)] : personOf[b];
      if (from === to) return false;
      const shifted = hours[a] - (b < 0 ? 0 : hours[b]);
      const repricing = priceOf[to][a] - priceOf[from][a] + (b < 0 ? 0 : priceOf[from][b] - priceOf[to][b]);
      const change = repricing + overtimeDelta(from, -shifted) + overtimeDelta(to, shifted);
      const overlapDelta = b < 0 ? overlaps.moveDelta(a, from, to) : overlaps.swapDelta(a, from, b, to);
      if (change + penalty * overlapDelta > allowance) return false;
      move(a, from, to);
      if (b >= 0) move(b, to, from);
      cost += change;
      return true;
    },
  };
}

export function linear({ hours, qualified, prices, simultaneous }, program) {
  const { isIn, groupOf } = program.assignment(
    hours.length,
    prices.length,
    (task, person) => prices[person][task],
  );
  qualified.forEach((allowed, person) => {
    const does = (task) => isIn[task][person];
    const barred = indices(hours.length).filter((task) => !allowed.includes(task));
    program.add(ones(barred.map(does)), '=', 0);
    for (const now of simultaneous) program.add(ones(now.map(does)), '<=', 1);
    const overtime = program.continuous(OVERTIME_COST);
    program.add([...hours.map((length, task) => [length, does(task)]), [-1, overtime]], '<=', CONTRACT);
  });
  return (valueOf) => ({ duties: groupsOf(groupOf(valueOf), prices.length) });
}
