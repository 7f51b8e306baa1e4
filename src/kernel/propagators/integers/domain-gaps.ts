import { rangeIndex } from '../../../domain/ranges.js';
import { onBounds } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, negate, variableIndex } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';

/** A wide integer's bounds lie in its range list. */
export class DomainGaps extends Propagator {
  constructor(private readonly x: IntView) {
    super();
  }

  attach(engine: Engine): void {
    onBounds(engine, this.x, this.id);
  }

  propagate(engine: Engine): boolean {
    const { x } = this;
    const domain = engine.net.holes.get(variableIndex(x))!.domain!;
    engine.because().min(x);
    if (!engine.setMin(x, domain[rangeIndex(domain, engine.min(x))][0])) return false;
    const last = rangeIndex(domain, engine.max(x));
    engine.because().min(negate(x));
    return domain[last][0] <= engine.max(x) || engine.setMax(x, domain[last - 1][1]);
  }
}
