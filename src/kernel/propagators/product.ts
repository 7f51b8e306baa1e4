import { onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';

/** x · y = z, by interval arithmetic. A product past 2⁵³ is inexact, but lies far outside any z. */
export class Product extends Propagator {
  constructor(
    private readonly x: IntView,
    private readonly y: IntView,
    private readonly z: IntView,
  ) {
    super();
  }

  attach(k: Engine): void {
    for (const view of [this.x, this.y, this.z]) onBounds(k, view, this.id);
  }

  propagate(k: Engine): boolean {
    const { x, y, z } = this;
    return (
      this.boundProduct(k, x, z) &&
      this.boundProduct(k, x ^ 1, z ^ 1) &&
      this.boundFactor(k, x, y, z) &&
      this.boundFactor(k, x ^ 1, y, z ^ 1) &&
      this.boundFactor(k, y, x, z) &&
      this.boundFactor(k, y ^ 1, x, z ^ 1) &&
      (x !== y || this.boundRoot(k))
    );
  }

  private boundProduct(k: Engine, x: IntView, z: IntView): boolean {
    const { y } = this;
    const least = Math.min(
      k.min(x) * k.min(y),
      k.min(x) * k.max(y),
      k.max(x) * k.min(y),
      k.max(x) * k.max(y),
    );
    k.because().bounds(x).bounds(y);
    return k.setMin(z, Math.min(least, k.max(z) + 1) + 0);
  }

  /** Raises `factor`, where factor · other = z. */
  private boundFactor(k: Engine, factor: IntView, other: IntView, z: IntView): boolean {
    const [low, high] = [k.min(other), k.max(other)];
    const mayBeZero = k.min(z) <= 0 && k.max(z) >= 0;
    if (mayBeZero && low <= 0 && high >= 0) return true;
    let least = k.max(factor) + 1;
    // The quotient is monotone on each side of zero, so its extremes are at these divisors.
    for (const divisor of [low, -1, 1, high]) {
      if (divisor === 0 || divisor < low || divisor > high) continue;
      least = Math.min(least, Math.ceil(k.min(z) / divisor), Math.ceil(k.max(z) / divisor));
    }
    k.because().bounds(other).bounds(z).bounds(factor);
    if (!k.setMin(factor, least + 0)) return false;
    k.because().bounds(z).min(factor);
    return mayBeZero || k.min(factor) !== 0 || k.setMin(factor, 1);
  }

  private boundRoot(k: Engine): boolean {
    const { x, z } = this;
    if (k.min(x) < 0) return true;
    k.because().atLeast(x, 0).bounds(z);
    // Rounding can only loosen these.
    return k.setMin(x, Math.ceil(Math.sqrt(k.min(z)))) && k.setMax(x, Math.floor(Math.sqrt(k.max(z))));
  }
}
