import { onMin, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { ALL_BITS, type IntView, type Literal, lowestBit, not, type SetId } from '../core/literals.js';
import type { SetLayout } from '../core/network.js';
import type { Premises } from '../core/premises.js';
import { Propagator } from '../core/propagator.js';
import { elementAt } from '../variables/blocks.js';
import { onSet } from '../variables/set-layout.js';
import { hasStatus, otherThan, pieceMask, seek, Status } from '../variables/set-reading.js';
import { cite, decide, FAR, type Verdict } from '../variables/set-writing.js';

/**
 * guard → x comes before y (or equals it, unless strict) as sorted lists. At the first element that tells them
 * apart, either x has it and y goes on past it, or y has it and x has ended. Prunes at that element.
 */
export class SetOrder extends Propagator {
  constructor(
    private readonly x: SetId,
    private readonly y: SetId,
    private readonly maxX: IntView,
    private readonly maxY: IntView,
    private readonly strict: boolean,
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(k: Engine): void {
    onSet(k, this.x, this.id);
    onSet(k, this.y, this.id);
    onMin(k, this.maxX, this.id);
    onMin(k, this.maxY ^ 1, this.id);
    onTrue(k, this.guard, this.id);
  }

  propagate(k: Engine): boolean {
    const { x, y, maxX, maxY, guard } = this;
    if (k.isFalse(guard)) return true;
    const at = firstDisagreement(k, k.net.sets[x], k.net.sets[y]);
    if (at === FAR) return !this.strict || (this.citeUpTo(k, FAR), k.set(not(guard)));
    const inX = hasStatus(k, x, Status.In, at);
    const inY = hasStatus(k, y, Status.In, at);
    const outOfX = hasStatus(k, x, Status.Out, at);
    const outOfY = hasStatus(k, y, Status.Out, at);

    // Only x having the element needs y to go on; only y having it needs x to have ended.
    if ((inX || outOfY) && k.max(maxY) <= at) {
      this.citeUpTo(k, at).atMost(maxY, at);
      if (inX && outOfY) return k.set(not(guard));
      return inX ? this.follow(k, y, x, Status.In, at, FAR) : this.follow(k, x, y, Status.Out, at, FAR);
    }
    if ((outOfX || inY) && k.min(maxX) >= at) {
      const why = this.citeUpTo(k, at);
      if (outOfX && inY) return (why.atLeast(maxX, at), k.set(not(guard)));
      why.min(maxX);
      const end = k.min(maxX);
      return inY ? this.follow(k, x, y, Status.In, at, end) : this.follow(k, y, x, Status.Out, at, end);
    }
    if (!k.isTrue(guard)) return true;
    if (inX && outOfY && k.min(maxY) <= at)
      return (this.citeUpTo(k, at).literal(guard), k.setMin(maxY, at + 1));
    if (outOfX && inY && k.max(maxX) >= at)
      return (this.citeUpTo(k, at).literal(guard), k.setMax(maxX, at - 1));
    return true;
  }

  private citeUpTo(k: Engine, element: number): Premises {
    const why = k.because();
    cite(k, this.x, Status.Decided, -FAR, element);
    cite(k, this.y, Status.Decided, -FAR, element);
    return why;
  }

  /** Makes `follower` agree with `leader` for as long as that keeps its verdict, from `from` up to `to`. */
  private follow(
    k: Engine,
    follower: SetId,
    leader: SetId,
    verdict: Verdict,
    from: number,
    to: number,
  ): boolean {
    if (!k.isTrue(this.guard)) return true;
    const end = Math.min(
      to,
      seek(k, leader, otherThan(verdict), from) - 1,
      seek(k, follower, Status.Decided, from) - 1,
    );
    k.premises.literal(this.guard);
    cite(k, leader, verdict, from, end);
    return decide(k, follower, verdict, from, end);
  }
}

/** The first element that is not decided alike in both sets, or `FAR`. */
function firstDisagreement(k: Engine, x: SetLayout, y: SetLayout): number {
  const xCount = x.slots.length;
  const yCount = y.slots.length;
  for (let i = 0, j = 0, from = -FAR; i < xCount || j < yCount;) {
    const xStart = i < xCount ? Math.max(x.firstBlocks[i], from) : FAR;
    const yStart = j < yCount ? Math.max(y.firstBlocks[j], from) : FAR;
    const block = Math.min(xStart, yStart);
    const hasX = xStart === block;
    const hasY = yStart === block;
    const bothIn = hasX && hasY ? pieceMask(k, x, i, Status.In) & pieceMask(k, y, j, Status.In) : 0;
    const bothOut =
      (hasX ? pieceMask(k, x, i, Status.Out) : ALL_BITS) & (hasY ? pieceMask(k, y, j, Status.Out) : ALL_BITS);
    if ((bothIn | bothOut) !== ALL_BITS) return elementAt(block, lowestBit(~(bothIn | bothOut)));
    from = Math.min(hasX ? x.lastBlocks[i] + 1 : xStart, hasY ? y.lastBlocks[j] + 1 : yStart);
    if (hasX && x.lastBlocks[i] < from) i++;
    if (hasY && y.lastBlocks[j] < from) j++;
  }
  return FAR;
}
