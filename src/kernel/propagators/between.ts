import { onMin } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView, SetId } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { onSet } from '../variables/set-layout.js';
import { seek, Status, type Step } from '../variables/set-reading.js';
import { cite, decide, opposite, type Verdict } from '../variables/set-writing.js';

/** All from `low` to `high` is in the set, or all strictly between them is out. Bounds consistent. */
export class Between extends Propagator {
  private readonly margin: number;

  constructor(
    private readonly set: SetId,
    private readonly verdict: Verdict,
    private readonly low: IntView,
    private readonly high: IntView,
  ) {
    super();
    this.margin = verdict === Status.In ? 0 : 1;
  }

  attach(k: Engine): void {
    onSet(k, this.set, this.id);
    onMin(k, this.low ^ 1, this.id);
    onMin(k, this.high, this.id);
  }

  propagate(k: Engine): boolean {
    const { low, high, margin } = this;
    if (!this.stopShort(k, low, high, 1) || !this.stopShort(k, high ^ 1, low ^ 1, -1)) return false;
    k.because()
      .min(low ^ 1)
      .min(high);
    return decide(k, this.set, this.verdict, k.max(low) + margin, k.min(high) - margin);
  }

  /** The range cannot reach over the first element after its start that is decided the other way. */
  private stopShort(k: Engine, start: IntView, end: IntView, step: Step): boolean {
    const { set, margin } = this;
    const contrary = opposite(this.verdict);
    const obstacle = seek(k, set, contrary, k.max(start) + margin, step);
    if (obstacle - 1 + margin >= k.max(end)) return true;
    k.because().atMost(start, obstacle - margin);
    cite(k, set, contrary, obstacle, obstacle, step);
    return k.setMax(end, obstacle - 1 + margin);
  }
}
