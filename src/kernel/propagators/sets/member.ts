import { onBounds, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, negate, not, type SetId } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { onSet } from '../../variables/set-layout.js';
import { otherThan, seek, Status, type Step } from '../../variables/set-reading.js';
import { cite, decide, opposite, type Verdict } from '../../variables/set-writing.js';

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

  attach(engine: Engine): void {
    onSet(engine, this.set, this.id);
    if (this.values !== undefined) onSet(engine, this.values, this.id);
    onBounds(engine, this.x, this.id);
    onTrue(engine, this.guard, this.id);
  }

  propagate(engine: Engine): boolean {
    const { x, guard } = this;
    if (engine.isFalse(guard)) return true;
    if (!this.skipBadValues(engine, x, 1)) return false;
    if (!engine.isTrue(guard)) return true;
    if (!this.skipBadValues(engine, negate(x), -1)) return false;
    if (!engine.isFixed(x)) return true;
    engine.because().literal(guard).bounds(x);
    return decide(engine, this.set, this.verdict, engine.min(x), engine.min(x));
  }

  private skipBadValues(engine: Engine, view: IntView, step: Step): boolean {
    const { set, values, guard } = this;
    const contrary = opposite(this.verdict);
    const high = engine.max(view);
    const why = engine.because().min(view);
    let candidate = engine.min(view);
    for (let from = -Infinity; candidate > from && candidate <= high;) {
      from = candidate;
      const allowed = Math.min(seek(engine, set, otherThan(contrary), from, step), high + 1);
      cite(engine, set, contrary, from, allowed - 1, step);
      candidate = allowed;
      if (values === undefined) break;
      candidate = Math.min(seek(engine, values, Status.Possible, allowed, step), high + 1);
      cite(engine, values, Status.Out, allowed, candidate - 1, step);
    }
    if (candidate > high) {
      why.min(negate(view));
      return engine.set(not(guard));
    }
    if (!engine.isTrue(guard)) return true;
    why.literal(guard);
    return engine.setMin(view, candidate);
  }
}
