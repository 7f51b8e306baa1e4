import { randomIntegers, range, sample, shared, total } from './support.js';

export function packing(bidCount, itemCount) {
  const random = randomIntegers(2);
  const bids = range(1, bidCount)
    .map(() => sample(random, random(2, 5), itemCount))
    .map((items) => ({ items, price: total(items.map(() => random(5, 25))) }))
    .sort((a, b) => b.price - a.price);
  const price = bids.map((bid) => bid.price);
  const bidders = range(1, itemCount).map((item) =>
    range(1, bidCount).filter((b) => bids[b - 1].items.includes(item)),
  );
  return {
    name: `packing-${bidCount}-${itemCount}`,
    file: 'packing.mzn',
    data: { price, bidders: bidders.map((item) => new Set(item)) },
    decision: 'accepted',
    build: ({ model, count }) =>
      model()
        .set('accepted')
        .within([[1, bidCount]])
        .require(({ accepted }) => bidders.map((item) => count(item.map((b) => accepted.has(b))).le(1)))
        .maximize(({ accepted }) => accepted.sum((b) => price[b - 1])),
    isValid: ([accepted]) => bidders.every((item) => shared(item, accepted) <= 1),
    objectiveOf: ([accepted]) => total(accepted.map((b) => price[b - 1])),
  };
}
