import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { maskOf, not, wordOf } from '../../kernel/core/literals.js';
import type { Incumbent, Solution } from '../incumbent.js';

/** Makes another brancher's choices, but first takes the branch that holds the best solution so far. */
export class TowardBest implements Brancher {
  constructor(
    private readonly brancher: Brancher,
    private readonly incumbent: Incumbent,
  ) {}

  hasWork(k: Engine): boolean {
    return this.brancher.hasWork(k);
  }

  choose(k: Engine, choice: Choice, inBulk: boolean): boolean {
    if (!this.brancher.choose(k, choice, inBulk)) return false;
    const { best } = this.incumbent;
    if (best && excludes(k, choice, best)) choice.swapBranches();
    return true;
  }
}

/** Whether the first branch rules out the solution. What an engine added by itself may be misjudged, at no harm. */
function excludes(k: Engine, { target, value }: Choice, { bits, lower }: Solution): boolean {
  if (target < 0) return 0 - lower[~target ^ 1] < value;
  const { boundViews, boundValues } = k.net.words[wordOf(target)];
  if (boundViews.length > 0) return 0 - lower[boundViews[target & 31] ^ 1] < boundValues[target & 31];
  return (bits[wordOf(not(target))] & maskOf(target)) !== 0;
}
