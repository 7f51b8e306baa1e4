// What the peers of the packing problems share. `needs` has an array of sizes by item for each resource.
import { total } from '../../problems/support.js';
import { indices, listOf } from '../support.js';
import { Loads } from './loads.js';

const fewestBins = (needs, capacities) =>
  Math.max(...needs.map((need, r) => Math.ceil(total(need) / capacities[r])));

/** Anneals the overflow away, and gives up a bin whenever none is left. The cost is the number of bins. */
export function packingWalk({ needs, capacities, binCount }, below) {
  function overflowOf(totals) {
    let overflow = 0;
    for (let r = 0; r < totals.length; r++)
      overflow += Math.max(0, totals[r] - capacities[r]) / capacities[r];
    return overflow;
  }
  const loads = new Loads({
    itemCount: needs[0].length,
    groupCount: binCount,
    sizesIn: () => needs,
    energyOf: overflowOf,
    swapPercent: 80,
    below,
  });
  const floor = fewestBins(needs, capacities);
  let fits = false;

  function giveUpLastBin() {
    const last = --loads.groupCount;
    loads.groupOf.forEach((bin, item) => bin === last && loads.move(item, below(last)));
    return true;
  }

  return {
    values: loads.groupOf,
    floor,
    step: (allowance) => (fits && loads.groupCount > floor ? giveUpLastBin() : loads.step(allowance)),
    cost() {
      fits = loads.energies.every((overflow) => overflow === 0);
      return fits ? new Set(loads.groupOf).size : Infinity;
    },
  };
}

/** The assignment formulation, with bins used in order. Returns the reader of each item's bin. */
export function packingProgram({ needs, capacities, binCount }, program) {
  const { isIn, groupOf } = program.assignment(needs[0].length, binCount);
  const isUsed = listOf(binCount, () => program.binary(1));
  for (const bin of indices(binCount)) {
    needs.forEach((need, r) =>
      program.add(
        [...need.map((size, item) => [size, isIn[item][bin]]), [-capacities[r], isUsed[bin]]],
        '<=',
        0,
      ),
    );
    if (bin > 0)
      program.add(
        [
          [1, isUsed[bin]],
          [-1, isUsed[bin - 1]],
        ],
        '<=',
        0,
      );
  }
  return groupOf;
}
