import { total } from '../../problems/support.js';
import { holdersOf } from '../support.js';

/** A selection of sets, with the weight of the elements that it leaves uncovered. */
export class Coverage {
  constructor(sets, weights) {
    this.sets = sets;
    this.weights = weights;
    this.holders = holdersOf(sets, weights.length);
    this.isChosen = new Uint8Array(sets.length);
    this.counts = new Int32Array(weights.length);
    this.uncovered = total(weights);
  }

  flipDelta(set) {
    const { counts, weights } = this;
    const elements = this.sets[set];
    const isChosen = this.isChosen[set];
    let atStake = 0;
    for (let i = 0; i < elements.length; i++)
      if (counts[elements[i]] === isChosen) atStake += weights[elements[i]];
    return isChosen ? atStake : -atStake;
  }

  flip(set) {
    const elements = this.sets[set];
    const change = this.isChosen[set] ? -1 : 1;
    this.uncovered += this.flipDelta(set);
    this.isChosen[set] += change;
    for (let i = 0; i < elements.length; i++) this.counts[elements[i]] += change;
  }

  /** A random set that shares an element with `set`; it may be `set` itself. */
  neighbourOf(set, below) {
    const elements = this.sets[set];
    if (elements.length === 0) return set;
    const holders = this.holders[elements[below(elements.length)]];
    return holders[below(holders.length)];
  }
}
