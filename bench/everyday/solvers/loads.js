import { listOf } from '../support.js';

/**
 * Items in groups, where each group's energy depends on the totals of its items.
 * `sizesIn(group)` lists an array of sizes by item for each total; `energyOf(totals, group)` may include penalties.
 * `swapPercent` of the moves swap two items, and the rest move one.
 */
export class Loads {
  constructor({ itemCount, groupCount, sizesIn, energyOf, swapPercent, below }) {
    this.groupCount = groupCount;
    this.energyOf = energyOf;
    this.swapPercent = swapPercent;
    this.below = below;
    this.sizes = listOf(groupCount, (group) => sizesIn(group).map((sizes) => Int32Array.from(sizes)));
    this.groupOf = Int32Array.from({ length: itemCount }, (_, item) => item % groupCount);
    this.totals = this.sizes.map(({ length }) => new Int32Array(length));
    this.energies = Float64Array.from(this.totals, energyOf);
    this.trial = new Int32Array(this.sizes[0].length);
    this.groupOf.forEach((group, item) => this.#add(item, group, 1));
  }

  step(allowance) {
    const { below, groupOf, energies } = this;
    const item = below(groupOf.length);
    const partner = below(100) < this.swapPercent ? below(groupOf.length) : -1;
    const from = groupOf[item];
    const to = partner < 0 ? below(this.groupCount) : groupOf[partner];
    if (from === to) return false;
    const after = this.#energyAfter(from, item, partner) + this.#energyAfter(to, partner, item);
    if (after - energies[from] - energies[to] > allowance) return false;
    this.move(item, to);
    if (partner >= 0) this.move(partner, from);
    return true;
  }

  move(item, to) {
    this.#add(item, this.groupOf[item], -1);
    this.#add(item, to, 1);
    this.groupOf[item] = to;
  }

  /** The sum of `costOf(totals, group)` over the groups. */
  sum(costOf) {
    let sum = 0;
    for (let group = 0; group < this.groupCount && sum < Infinity; group++)
      sum += costOf(this.totals[group], group);
    return sum;
  }

  /** A group's energy if one item left and one came; -1 stands for none. */
  #energyAfter(group, leaving, coming) {
    const { trial } = this;
    const sizes = this.sizes[group];
    const totals = this.totals[group];
    for (let i = 0; i < trial.length; i++) {
      trial[i] = totals[i] - (leaving < 0 ? 0 : sizes[i][leaving]) + (coming < 0 ? 0 : sizes[i][coming]);
    }
    return this.energyOf(trial, group);
  }

  #add(item, group, sign) {
    const totals = this.totals[group];
    for (let i = 0; i < totals.length; i++) totals[i] += sign * this.sizes[group][i][item];
    this.energies[group] = this.energyOf(totals, group);
  }
}
