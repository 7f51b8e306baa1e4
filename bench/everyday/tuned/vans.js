import { randomIntegers, total } from '../../problems/support.js';
import { isSplit, listOf, shuffled, splitModel, totalOf } from '../support.js';

const CAPACITY = 1000;

/** Parcels for a fixed number of vans. They are cut from nearly full loads, so a solution exists. */
export function vans(scale = 1) {
  const random = randomIntegers(112);
  const vanCount = Math.round(30 * scale);
  const loads = listOf(vanCount, () => {
    const parts = [random(120, 320), random(120, 320), random(120, 320)];
    return [...parts, CAPACITY - random(0, 2) - total(parts)];
  });
  const weights = shuffled(random, loads.flat());
  const weightOf = (parcel) => weights[parcel];
  return {
    name: `vans-${weights.length}`,
    data: { weights, vanCount, capacity: CAPACITY },
    build: (setwise) =>
      splitModel(setwise, 'vans', weights.length, vanCount).require(({ vans }) =>
        vans.map((van) => van.sum(weightOf).le(CAPACITY)),
      ),
    costOf: ({ vans }) =>
      isSplit(vans, weights.length, vanCount) && vans.every((van) => totalOf(van, weightOf) <= CAPACITY)
        ? 0
        : NaN,
  };
}
