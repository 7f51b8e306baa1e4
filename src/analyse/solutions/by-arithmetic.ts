import type { Budget, Steps } from '../../budget.js';
import { subsetsBetween } from '../../counting/binomials.js';
import { countLoneMember, type LoneMember } from '../../counting/lone-member.js';
import { contains, type Domain, fromValues, sizeOf, subtract, unite, valuesOf } from '../../domain/ranges.js';
import { LimitError, show } from '../../errors.js';
import { MAX_LISTED } from '../../limits.js';
import type { Random } from '../random.js';
import { drawSubset } from './draw-subset.js';
import type { Draw, Solutions, Tally } from './solutions.js';

/** The values of a member that only constants constrain. */
export class ArithmeticSolutions implements Solutions {
  readonly count: bigint;

  constructor(
    private readonly lone: LoneMember,
    private readonly budget: Budget,
  ) {
    this.count = countLoneMember(lone, budget);
  }

  *tally(): Steps<Tally> {
    const { member, required, open, sizes } = this.lone;
    if (member.isHidden) return new Map();
    let withOne = 0n;
    for (const [least, most] of sizes)
      withOne += subsetsBetween(sizeOf(open) - 1, least - 1, most - 1, this.budget);
    const countOf = (code: number): bigint =>
      contains(required, code) ? this.count : contains(open, code) ? withOne : 0n;
    yield;
    return new Map([[member, valuesOf(member.domain).map(countOf)]]);
  }

  *draw(draws: readonly Draw[], random: Random): Steps<void> {
    const { budget } = this;
    const { member, required, open, sizes } = this.lone;
    if (member.isHidden) return;
    const size = sizeOf(open);
    // It is the same to draw the elements that are left out, which may be far fewer.
    const leavesOut = size - sizes[0][0] < sizes.at(-1)![1];
    const drawnSizes = leavesOut
      ? sizes.map(([least, most]) => [size - most, size - least] as const).reverse()
      : sizes;
    if (drawnSizes.at(-1)![1] > 2 * MAX_LISTED) {
      throw new LimitError(
        `a random value of ${show(member.variable.name)} is too large to write down; give the set narrower bounds`,
      );
    }
    for (const draw of draws) {
      const drawn = elementsAt(open, drawSubset(size, drawnSizes, this.count, random, budget));
      draw.set(member, unite([required, leavesOut ? subtract(open, drawn) : drawn]));
      budget.charge(30 + open.length);
      if (budget.isPauseDue()) yield;
    }
  }
}

function elementsAt(domain: Domain, positions: Iterable<number>): Domain {
  let range = 0;
  let skipped = 0;
  const elements = Float64Array.from(positions)
    .sort()
    .map((position) => {
      while (position - skipped > domain[range][1] - domain[range][0]) {
        skipped += domain[range][1] - domain[range][0] + 1;
        range++;
      }
      return domain[range][0] + position - skipped;
    });
  return fromValues(elements);
}
