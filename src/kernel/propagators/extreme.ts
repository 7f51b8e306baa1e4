import { MAX_ELEMENT } from '../../limits.js';
import { onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView, SetId } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { onSet } from '../variables/set-layout.js';
import { nthElement, seek, Status, type Step } from '../variables/set-reading.js';
import { cite, decide, FAR } from '../variables/set-writing.js';

/** The minimum of the empty set. Its maximum is the negation. */
export const BEYOND = MAX_ELEMENT + 1;

/**
 * least = min(set); with a step of -1, least = −max(set). Bounds consistent. It also leaves room for `card`
 * elements, and allows the empty set, whose minimum is `BEYOND`.
 */
export class Extreme extends Propagator {
  constructor(
    private readonly set: SetId,
    private readonly least: IntView,
    private readonly step: Step,
    private readonly card: IntView,
  ) {
    super();
  }

  attach(engine: Engine): void {
    onSet(engine, this.set, this.id);
    onBounds(engine, this.least, this.id);
    onBounds(engine, this.card, this.id);
  }

  propagate(engine: Engine): boolean {
    const { set, least, step, card } = this;
    engine.fuel -= 4 + (engine.net.sets[set].slots.length >> 2);

    let low = engine.min(least);
    engine.because().min(least);
    if (!decide(engine, set, Status.Out, -FAR, low - 1, step)) return false;
    const possible = Math.min(seek(engine, set, Status.Possible, low, step), BEYOND);
    cite(engine, set, Status.Out, low, possible - 1, step);
    if (!engine.setMin(least, (low = possible))) return false;

    const required = seek(engine, set, Status.In, low, step);
    if (required < engine.max(least)) {
      engine.because();
      cite(engine, set, Status.In, required, required, step);
      if (!engine.setMax(least, required)) return false;
    }
    if (!this.leaveRoom(engine, card)) return false;
    if (!engine.isFixed(least) || low === BEYOND) return true;
    engine.because().bounds(least);
    return decide(engine, set, Status.In, low, low, step);
  }

  private leaveRoom(engine: Engine, card: IntView): boolean {
    const { set, least, step } = this;
    const back = -step as Step;
    const needed = engine.min(card);
    const latest = needed > 0 ? 0 - nthElement(engine, set, Status.Possible, needed - 1, back) : BEYOND;
    if (latest < engine.max(least)) {
      engine.because().min(card);
      cite(engine, set, Status.Out, Math.max(latest, -FAR), FAR, step);
      if (!engine.setMax(least, Math.max(latest, -BEYOND))) return false;
    }
    const high = engine.max(least);
    if (high === BEYOND) return true;
    engine.because().atMost(least, high);
    if (!engine.setMin(card, 1)) return false;
    const possible = Math.max(0 - seek(engine, set, Status.Possible, 0 - high, back), -BEYOND);
    cite(engine, set, Status.Out, possible + 1, high, step);
    return engine.setMax(least, possible);
  }
}
