import { onBounds } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import type { IntView } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';

/** base^exponent, truncated; exact up to 2⁵³ and merely huge beyond. Zero to a negative power gives 0. */
export function power(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (Math.abs(base) <= 1) return exponent % 2 === 0 ? Math.abs(base) : base;
  if (exponent < 0) return 0;
  let result = 1;
  for (let done = 0; done < Math.min(exponent, 64); done++) result *= base;
  return result;
}

/** result = base^exponent. Bounds the result where the power is monotone, and fixes it with the arguments. */
export class Power extends Propagator {
  constructor(
    private readonly base: IntView,
    private readonly exponent: IntView,
    private readonly result: IntView,
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const view of [this.base, this.exponent]) onBounds(engine, view, this.id);
  }

  propagate(engine: Engine): boolean {
    const { base, exponent, result } = this;
    const isMonotone = engine.min(base) >= 1 && engine.min(exponent) >= 0;
    if (!isMonotone && !(engine.isFixed(base) && engine.isFixed(exponent))) return true;
    engine.because().bounds(base).bounds(exponent);
    return (
      engine.setMin(
        result,
        Math.min(power(engine.min(base), engine.min(exponent)), engine.max(result) + 1),
      ) &&
      engine.setMax(result, Math.max(power(engine.max(base), engine.max(exponent)), engine.min(result) - 1))
    );
  }
}
