import { onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';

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

  attach(k: Engine): void {
    for (const view of [this.base, this.exponent]) onBounds(k, view, this.id);
  }

  propagate(k: Engine): boolean {
    const { base, exponent, result } = this;
    const isMonotone = k.min(base) >= 1 && k.min(exponent) >= 0;
    if (!isMonotone && !(k.isFixed(base) && k.isFixed(exponent))) return true;
    k.because().bounds(base).bounds(exponent);
    return (
      k.setMin(result, Math.min(power(k.min(base), k.min(exponent)), k.max(result) + 1)) &&
      k.setMax(result, Math.max(power(k.max(base), k.max(exponent)), k.min(result) - 1))
    );
  }
}
