import { randomIntegers } from '../../problems/support.js';
import { indices, listOf, shuffled, totalOf, WeightedPairs } from '../support.js';

const SEATS = 10;

/** Wishes `[a, b, weight]`, to sit together if the weight is positive and apart if it is negative. */
function wishesOf(guestCount) {
  const random = randomIntegers(101);
  const guests = shuffled(random, indices(guestCount));
  const wishes = new WeightedPairs();
  for (let first = 0; first < guestCount;) {
    const household = guests.slice(first, first + random(1, 4));
    for (const other of household) wishes.add(household[0], other, random(6, 9));
    first += household.length;
  }
  guests.forEach((guest, place) => {
    wishes.add(guest, guests[(place + random(1, 15)) % guestCount], random(1, 5));
    if (random(0, 1)) wishes.add(guest, random(0, guestCount - 1), random(1, 3));
    if (random(0, 1)) wishes.add(guest, guests[(place + random(1, 25)) % guestCount], -random(2, 8));
  });
  return wishes.list;
}

/** Named guests at full tables. The cost is the weight of the wishes that are not met. */
export function seating(scale = 1) {
  const tableCount = Math.round(12 * scale);
  const guests = listOf(tableCount * SEATS, (i) => `guest ${i}`);
  const wishes = wishesOf(guests.length);
  return {
    name: `seating-${guests.length}`,
    data: { guests, tableCount, wishes },
    build: ({ model, any, sum }) =>
      model()
        .sets('tables', tableCount)
        .of(guests)
        .card(SEATS)
        .set('everyone')
        .of(guests)
        .including(guests)
        .partitionOf('tables')
        .minimize(({ tables }) =>
          sum(
            wishes.map(([a, b, weight]) => {
              const together = any(tables.map((table) => table.has(guests[a]).and(table.has(guests[b]))));
              return (weight > 0 ? together.not() : together).toInt().times(Math.abs(weight));
            }),
          ),
        ),
    costOf({ tables }) {
      const tableOf = guests.map((guest) => tables.findIndex((table) => table.includes(guest)));
      const areFull = tables.length === tableCount && tables.every((table) => table.length === SEATS);
      if (!areFull || tableOf.includes(-1)) return NaN;
      return totalOf(wishes, ([a, b, weight]) => Math.max(0, tableOf[a] === tableOf[b] ? -weight : weight));
    },
  };
}
