import { onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import {
  ALL_BITS,
  type IntView,
  type Literal,
  lowestBit,
  negate,
  not,
  type SetId,
} from '../../core/literals.js';
import type { SetLayout } from '../../core/network.js';
import type { Premises } from '../../core/premises.js';
import { Propagator } from '../../core/propagator.js';
import { elementAt } from '../../variables/blocks.js';
import { onSet } from '../../variables/set-layout.js';
import { hasStatus, otherThan, pieceMask, seek, Status } from '../../variables/set-reading.js';
import { cite, decide, FAR, type Verdict } from '../../variables/set-writing.js';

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

  attach(engine: Engine): void {
    onSet(engine, this.x, this.id);
    onSet(engine, this.y, this.id);
    onMin(engine, this.maxX, this.id);
    onMin(engine, negate(this.maxY), this.id);
    onTrue(engine, this.guard, this.id);
  }

  propagate(engine: Engine): boolean {
    const { x, y, maxX, maxY, guard } = this;
    if (engine.isFalse(guard)) return true;
    const at = firstDisagreement(engine, engine.net.sets[x], engine.net.sets[y]);
    if (at === FAR) return !this.strict || (this.citeUpTo(engine, FAR), engine.set(not(guard)));
    const inX = hasStatus(engine, x, Status.In, at);
    const inY = hasStatus(engine, y, Status.In, at);
    const outOfX = hasStatus(engine, x, Status.Out, at);
    const outOfY = hasStatus(engine, y, Status.Out, at);

    // Only x having the element needs y to go on; only y having it needs x to have ended.
    if ((inX || outOfY) && engine.max(maxY) <= at) {
      this.citeUpTo(engine, at).atMost(maxY, at);
      if (inX && outOfY) return engine.set(not(guard));
      return inX
        ? this.follow(engine, y, x, Status.In, at, FAR)
        : this.follow(engine, x, y, Status.Out, at, FAR);
    }
    if ((outOfX || inY) && engine.min(maxX) >= at) {
      const why = this.citeUpTo(engine, at);
      if (outOfX && inY) return (why.atLeast(maxX, at), engine.set(not(guard)));
      why.min(maxX);
      const end = engine.min(maxX);
      return inY
        ? this.follow(engine, x, y, Status.In, at, end)
        : this.follow(engine, y, x, Status.Out, at, end);
    }
    if (!engine.isTrue(guard)) return true;
    if (inX && outOfY && engine.min(maxY) <= at)
      return (this.citeUpTo(engine, at).literal(guard), engine.setMin(maxY, at + 1));
    if (outOfX && inY && engine.max(maxX) >= at)
      return (this.citeUpTo(engine, at).literal(guard), engine.setMax(maxX, at - 1));
    return true;
  }

  private citeUpTo(engine: Engine, element: number): Premises {
    const why = engine.because();
    cite(engine, this.x, Status.Decided, -FAR, element);
    cite(engine, this.y, Status.Decided, -FAR, element);
    return why;
  }

  /** Makes `follower` agree with `leader` for as long as that keeps its verdict, from `from` up to `to`. */
  private follow(
    engine: Engine,
    follower: SetId,
    leader: SetId,
    verdict: Verdict,
    from: number,
    to: number,
  ): boolean {
    if (!engine.isTrue(this.guard)) return true;
    const end = Math.min(
      to,
      seek(engine, leader, otherThan(verdict), from) - 1,
      seek(engine, follower, Status.Decided, from) - 1,
    );
    engine.premises.literal(this.guard);
    cite(engine, leader, verdict, from, end);
    return decide(engine, follower, verdict, from, end);
  }
}

/** The first element that is not decided alike in both sets, or `FAR`. */
function firstDisagreement(engine: Engine, x: SetLayout, y: SetLayout): number {
  const xCount = x.slots.length;
  const yCount = y.slots.length;
  for (let i = 0, j = 0, from = -FAR; i < xCount || j < yCount;) {
    const xStart = i < xCount ? Math.max(x.firstBlocks[i], from) : FAR;
    const yStart = j < yCount ? Math.max(y.firstBlocks[j], from) : FAR;
    const block = Math.min(xStart, yStart);
    const hasX = xStart === block;
    const hasY = yStart === block;
    const bothIn = hasX && hasY ? pieceMask(engine, x, i, Status.In) & pieceMask(engine, y, j, Status.In) : 0;
    const bothOut =
      (hasX ? pieceMask(engine, x, i, Status.Out) : ALL_BITS) &
      (hasY ? pieceMask(engine, y, j, Status.Out) : ALL_BITS);
    if ((bothIn | bothOut) !== ALL_BITS) return elementAt(block, lowestBit(~(bothIn | bothOut)));
    from = Math.min(hasX ? x.lastBlocks[i] + 1 : xStart, hasY ? y.lastBlocks[j] + 1 : yStart);
    if (hasX && x.lastBlocks[i] < from) i++;
    if (hasY && y.lastBlocks[j] < from) j++;
  }
  return FAR;
}
