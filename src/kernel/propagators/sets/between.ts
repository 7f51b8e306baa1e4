import { onMin, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, negate, not, type SetId, TRUE } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { onSet } from '../../variables/set-layout.js';
import { seek, Status, type Step } from '../../variables/set-reading.js';
import { cite, decide, opposite, type Verdict } from '../../variables/set-writing.js';

/** guard → all from `low` to `high` is in the set, or all strictly between them is out. Bounds consistent. */
export class Between extends Propagator {
  private readonly margin: number;

  constructor(
    private readonly set: SetId,
    private readonly verdict: Verdict,
    private readonly low: IntView,
    private readonly high: IntView,
    private readonly guard: Literal = TRUE,
  ) {
    super();
    this.margin = verdict === Status.In ? 0 : 1;
  }

  attach(engine: Engine): void {
    onSet(engine, this.set, this.id);
    onMin(engine, negate(this.low), this.id);
    onMin(engine, this.high, this.id);
    onTrue(engine, this.guard, this.id);
  }

  propagate(engine: Engine): boolean {
    const { low, high, margin, guard } = this;
    if (engine.isFalse(guard)) return true;
    if (!this.stopShort(engine, low, high, 1) || !this.stopShort(engine, negate(high), negate(low), -1))
      return false;
    if (!engine.isTrue(guard)) return true;
    engine.because().literal(guard).min(negate(low)).min(high);
    return decide(engine, this.set, this.verdict, engine.max(low) + margin, engine.min(high) - margin);
  }

  /** The range cannot reach over the first element after its start that is decided the other way. */
  private stopShort(engine: Engine, start: IntView, end: IntView, step: Step): boolean {
    const { set, margin, guard } = this;
    const contrary = opposite(this.verdict);
    const obstacle = seek(engine, set, contrary, engine.max(start) + margin, step);
    const furthest = obstacle - 1 + margin;
    const isOn = engine.isTrue(guard);
    if (furthest >= (isOn ? engine.max(end) : engine.min(end))) return true;
    const why = engine.because().atMost(start, obstacle - margin);
    cite(engine, set, contrary, obstacle, obstacle, step);
    if (isOn) {
      why.literal(guard);
      return engine.setMax(end, furthest);
    }
    why.atLeast(end, furthest + 1);
    return engine.set(not(guard));
  }
}
