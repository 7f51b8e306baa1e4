import { onMin } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView, SetId } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { onSet } from '../variables/set-layout.js';
import { seek, Status } from '../variables/set-reading.js';
import { cite, decide, FAR } from '../variables/set-writing.js';

/** Each run of consecutive members is at least `length` long. Only rules out runs of possible elements. */
export class LongRuns extends Propagator {
  constructor(
    private readonly set: SetId,
    private readonly length: IntView,
  ) {
    super();
  }

  attach(k: Engine): void {
    onSet(k, this.set, this.id);
    onMin(k, this.length, this.id);
  }

  propagate(k: Engine): boolean {
    const { set, length } = this;
    if (k.min(length) < 2) return true;
    for (let start, end = -FAR; (start = seek(k, set, Status.Possible, end)) < FAR;) {
      end = seek(k, set, Status.Out, start);
      if (end - start >= k.min(length)) continue;
      k.because().atLeast(length, end - start + 1);
      cite(k, set, Status.Out, start - 1, end);
      if (!decide(k, set, Status.Out, start, end - 1)) return false;
    }
    return true;
  }
}
