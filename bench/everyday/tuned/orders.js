import { randomIntegers, total } from '../../problems/support.js';
import { listOf, totalOf } from '../support.js';

/** Generalised assignment: each order goes to a plant with few hours to spare. Quicker plants charge more. */
export function orders(scale = 1) {
  const random = randomIntegers(105);
  const orderCount = Math.round(120 * scale);
  const plants = listOf(8, (p) => `plant ${p}`);
  const hours = plants.map(() => listOf(orderCount, () => random(4, 40)));
  const prices = hours.map((row) => row.map((needed) => 70 - needed + random(-15, 15)));
  const capacities = hours.map((row) => Math.floor((0.7 * total(row)) / plants.length));
  const priceList = (order) => Object.fromEntries(plants.map((plant, p) => [plant, prices[p][order]]));
  return {
    name: `orders-${orderCount}`,
    data: { orderCount, plants, hours, prices, capacities },
    build({ model, sum }) {
      const names = listOf(orderCount, (order) => `order ${order}`);
      const hoursAt = (vars, p) =>
        sum(names.map((name, o) => vars[name].eq(plants[p]).toInt().times(hours[p][o])));
      return names
        .reduce((declared, name) => declared.choice(name, plants), model())
        .require((vars) => capacities.map((capacity, p) => hoursAt(vars, p).le(capacity)))
        .minimize((vars) => sum(names.map((name, order) => vars[name].map(priceList(order)))));
    },
    costOf(solution) {
      const plantOf = listOf(orderCount, (order) => plants.indexOf(solution[`order ${order}`]));
      const hoursAt = (p) => totalOf(plantOf, (at, order) => (at === p ? hours[p][order] : 0));
      if (plantOf.includes(-1) || capacities.some((capacity, p) => hoursAt(p) > capacity)) return NaN;
      return totalOf(plantOf, (p, order) => prices[p][order]);
    },
  };
}
