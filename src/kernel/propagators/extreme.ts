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
 * least = min(set); with a step of -1, least = −max(set). Bounds consistent. Given the set's cardinality, it
 * also leaves room for that many elements, and allows the empty set, whose minimum is `BEYOND`.
 */
export class Extreme extends Propagator {
  constructor(
    private readonly set: SetId,
    private readonly least: IntView,
    private readonly step: Step,
    private readonly card?: IntView,
  ) {
    super();
  }

  attach(k: Engine): void {
    onSet(k, this.set, this.id);
    onBounds(k, this.least, this.id);
    if (this.card !== undefined) onBounds(k, this.card, this.id);
  }

  propagate(k: Engine): boolean {
    const { set, least, step, card } = this;
    const whenEmpty = card === undefined ? FAR : BEYOND;
    k.fuel -= 4 + (k.net.sets[set].slots.length >> 2);

    let low = k.min(least);
    k.because().min(least);
    if (!decide(k, set, Status.Out, -FAR, low - 1, step)) return false;
    const possible = Math.min(seek(k, set, Status.Possible, low, step), whenEmpty);
    cite(k, set, Status.Out, low, possible - 1, step);
    if (!k.setMin(least, (low = possible))) return false;

    const required = seek(k, set, Status.In, low, step);
    if (required < k.max(least)) {
      k.because();
      cite(k, set, Status.In, required, required, step);
      if (!k.setMax(least, required)) return false;
    }
    if (card !== undefined && !this.leaveRoom(k, card)) return false;
    if (!k.isFixed(least) || low === whenEmpty) return true;
    k.because().bounds(least);
    return decide(k, set, Status.In, low, low, step);
  }

  private leaveRoom(k: Engine, card: IntView): boolean {
    const { set, least, step } = this;
    const back = -step as Step;
    const needed = k.min(card);
    const latest = needed > 0 ? 0 - nthElement(k, set, Status.Possible, needed - 1, back) : BEYOND;
    if (latest < k.max(least)) {
      k.because().min(card);
      cite(k, set, Status.Out, Math.max(latest, -FAR), FAR, step);
      if (!k.setMax(least, Math.max(latest, -BEYOND))) return false;
    }
    const high = k.max(least);
    if (high === BEYOND) return true;
    k.because().atMost(least, high);
    if (!k.setMin(card, 1)) return false;
    const possible = Math.max(0 - seek(k, set, Status.Possible, 0 - high, back), -BEYOND);
    cite(k, set, Status.Out, possible + 1, high, step);
    return k.setMax(least, possible);
  }
}
