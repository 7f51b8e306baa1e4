import { onMin } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import type { IntView, SetId } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { onSet } from '../../variables/set-layout.js';
import { seek, Status } from '../../variables/set-reading.js';
import { cite, decide, FAR } from '../../variables/set-writing.js';

/** Each run of consecutive members is at least `length` long. Only rules out runs of possible elements. */
export class LongRuns extends Propagator {
  constructor(
    private readonly set: SetId,
    private readonly length: IntView,
  ) {
    super();
  }

  attach(engine: Engine): void {
    onSet(engine, this.set, this.id);
    onMin(engine, this.length, this.id);
  }

  propagate(engine: Engine): boolean {
    const { set, length } = this;
    if (engine.min(length) < 2) return true;
    for (let start, end = -FAR; (start = seek(engine, set, Status.Possible, end)) < FAR;) {
      end = seek(engine, set, Status.Out, start);
      if (end - start >= engine.min(length)) continue;
      engine.because().atLeast(length, end - start + 1);
      cite(engine, set, Status.Out, start - 1, end);
      if (!decide(engine, set, Status.Out, start, end - 1)) return false;
    }
    return true;
  }
}
