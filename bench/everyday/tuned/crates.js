import { randomIntegers, total } from '../../problems/support.js';
import { isSplit, listOf, splitModel, totalOf } from '../support.js';

const CAPACITY = 1000;

/** Bin packing with about three items to a crate. The cost is the number of crates used. */
export function crates(scale = 1) {
  const random = randomIntegers(106);
  const weights = listOf(Math.round(140 * scale), () => random(150, 600));
  const weightOf = (item) => weights[item];
  const crateCount = Math.ceil((1.25 * total(weights)) / CAPACITY);
  return {
    name: `crates-${weights.length}`,
    data: { weights, crateCount, capacity: CAPACITY },
    build: (setwise) =>
      splitModel(setwise, 'crates', weights.length, crateCount)
        .require(({ crates }) => crates.map((crate) => crate.sum(weightOf).le(CAPACITY)))
        .minimize(({ crates }) => setwise.count(crates.map((crate) => crate.card().gt(0)))),
    costOf({ crates }) {
      if (!isSplit(crates, weights.length, crateCount)) return NaN;
      if (crates.some((crate) => totalOf(crate, weightOf) > CAPACITY)) return NaN;
      return crates.filter((crate) => crate.length > 0).length;
    },
  };
}
