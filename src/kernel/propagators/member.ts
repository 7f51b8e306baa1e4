import { onBounds, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not, type SetId } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { onSet } from '../variables/set-layout.js';
import { otherThan, seek, Status, type Step } from '../variables/set-reading.js';
import { cite, decide, opposite, type Verdict } from '../variables/set-writing.js';

/** guard → x is in the set, or is out of it. Bounds consistent; `values` lets it see the holes of `x`. */
export class Member extends Propagator {
  constructor(
    private readonly x: IntView,
    private readonly values: SetId | undefined,
    private readonly set: SetId,
    private readonly verdict: Verdict,
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(k: Engine): void {
    onSet(k, this.set, this.id);
    if (this.values !== undefined) onSet(k, this.values, this.id);
    onBounds(k, this.x, this.id);
    onTrue(k, this.guard, this.id);
  }

  propagate(k: Engine): boolean {
    const { x, guard } = this;
    if (k.isFalse(guard)) return true;
    if (!this.skipBadValues(k, x, 1)) return false;
    if (!k.isTrue(guard)) return true;
    if (!this.skipBadValues(k, x ^ 1, -1)) return false;
    if (!k.isFixed(x)) return true;
    k.because().literal(guard).bounds(x);
    return decide(k, this.set, this.verdict, k.min(x), k.min(x));
  }

  private skipBadValues(k: Engine, view: IntView, step: Step): boolean {
    const { set, values, guard } = this;
    const contrary = opposite(this.verdict);
    const high = k.max(view);
    const why = k.because().min(view);
    let candidate = k.min(view);
    for (let from = -Infinity; candidate > from && candidate <= high;) {
      from = candidate;
      const allowed = Math.min(seek(k, set, otherThan(contrary), from, step), high + 1);
      cite(k, set, contrary, from, allowed - 1, step);
      candidate = allowed;
      if (values === undefined) break;
      candidate = Math.min(seek(k, values, Status.Possible, allowed, step), high + 1);
      cite(k, values, Status.Out, allowed, candidate - 1, step);
    }
    if (candidate > high) {
      why.min(view ^ 1);
      return k.set(not(guard));
    }
    if (!k.isTrue(guard)) return true;
    why.literal(guard);
    return k.setMin(view, candidate);
  }
}
