import { listOf } from '../support.js';

/**
 * Keeps what each item would cost in each group, so that a move is priced by two look-ups.
 * A pair `[a, b, weight]` costs its weight times `factors[d]` when its groups are `d` apart.
 */
export class PairCosts {
  total = 0;

  constructor(groupOf, groupCount, pairs, factors = [1]) {
    this.groupCount = groupCount;
    this.factors = factors;
    this.table = new Int32Array(groupOf.length * groupCount);
    this.neighbours = listOf(groupOf.length, () => []);
    this.weights = listOf(groupOf.length, () => []);
    for (const [a, b, weight] of pairs) {
      this.neighbours[a].push(b);
      this.neighbours[b].push(a);
      this.weights[a].push(weight);
      this.weights[b].push(weight);
      this.total += weight * (factors[Math.abs(groupOf[a] - groupOf[b])] ?? 0);
    }
    groupOf.forEach((group, item) => this.#spread(item, group, 1));
  }

  moveDelta(item, from, to) {
    return this.table[item * this.groupCount + to] - this.table[item * this.groupCount + from];
  }

  /** The change if `a` in group `from` and `b` in group `to` change places. */
  swapDelta(a, from, b, to) {
    const { factors } = this;
    const separately = this.moveDelta(a, from, to) + this.moveDelta(b, to, from);
    const link = this.neighbours[a].indexOf(b);
    if (link < 0) return separately;
    // Each move alone would bring the two together, but they stay as far apart as they were.
    const distance = Math.abs(from - to);
    return (
      separately -
      2 * this.weights[a][link] * (factors[0] - (distance < factors.length ? factors[distance] : 0))
    );
  }

  move(item, from, to) {
    this.total += this.moveDelta(item, from, to);
    this.#spread(item, from, -1);
    this.#spread(item, to, 1);
  }

  #spread(item, group, sign) {
    const { table, factors, groupCount } = this;
    const neighbours = this.neighbours[item];
    const weights = this.weights[item];
    const last = Math.min(groupCount - 1, group + factors.length - 1);
    for (let other = Math.max(0, group - factors.length + 1); other <= last; other++) {
      const factor = sign * factors[Math.abs(other - group)];
      for (let i = 0; i < neighbours.length; i++)
        table[neighbours[i] * groupCount + other] += factor * weights[i];
    }
  }
}
