import { rangeIndex } from '../../domain/ranges.js';
import { onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';

/** A wide integer's bounds lie in its range list. */
export class DomainGaps extends Propagator {
  constructor(private readonly x: IntView) {
    super();
  }

  attach(k: Engine): void {
    onBounds(k, this.x, this.id);
  }

  propagate(k: Engine): boolean {
    const { x } = this;
    const domain = k.net.holes.get(x >> 1)!.domain!;
    k.because().min(x);
    if (!k.setMin(x, domain[rangeIndex(domain, k.min(x))][0])) return false;
    const last = rangeIndex(domain, k.max(x));
    k.because().min(x ^ 1);
    return domain[last][0] <= k.max(x) || k.setMax(x, domain[last - 1][1]);
  }
}
