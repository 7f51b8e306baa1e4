import { onBounds } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, negate } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';

/** x · y = z, by interval arithmetic. A product past 2⁵³ is inexact, but lies far outside any z. */
export class Product extends Propagator {
  constructor(
    readonly x: IntView,
    readonly y: IntView,
    readonly z: IntView,
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const view of [this.x, this.y, this.z]) onBounds(engine, view, this.id);
  }

  propagate(engine: Engine): boolean {
    const { x, y, z } = this;
    return (
      this.boundProduct(engine, x, z) &&
      this.boundProduct(engine, negate(x), negate(z)) &&
      this.boundFactor(engine, x, y, z) &&
      this.boundFactor(engine, negate(x), y, negate(z)) &&
      this.boundFactor(engine, y, x, z) &&
      this.boundFactor(engine, negate(y), x, negate(z)) &&
      (x !== y || this.boundRoot(engine))
    );
  }

  private boundProduct(engine: Engine, x: IntView, z: IntView): boolean {
    const { y } = this;
    const least = Math.min(
      engine.min(x) * engine.min(y),
      engine.min(x) * engine.max(y),
      engine.max(x) * engine.min(y),
      engine.max(x) * engine.max(y),
    );
    engine.because().bounds(x).bounds(y);
    return engine.setMin(z, Math.min(least, engine.max(z) + 1) + 0);
  }

  /** Raises `factor`, where factor · other = z. */
  private boundFactor(engine: Engine, factor: IntView, other: IntView, z: IntView): boolean {
    const [low, high] = [engine.min(other), engine.max(other)];
    const mayBeZero = engine.min(z) <= 0 && engine.max(z) >= 0;
    if (mayBeZero && low <= 0 && high >= 0) return true;
    let least = engine.max(factor) + 1;
    // The quotient is monotone on each side of zero, so its extremes are at these divisors.
    for (const divisor of [low, -1, 1, high]) {
      if (divisor === 0 || divisor < low || divisor > high) continue;
      least = Math.min(least, Math.ceil(engine.min(z) / divisor), Math.ceil(engine.max(z) / divisor));
    }
    engine.because().bounds(other).bounds(z).bounds(factor);
    if (!engine.setMin(factor, least + 0)) return false;
    engine.because().bounds(z).min(factor);
    return mayBeZero || engine.min(factor) !== 0 || engine.setMin(factor, 1);
  }

  private boundRoot(engine: Engine): boolean {
    const { x, z } = this;
    if (engine.min(x) < 0) return true;
    engine.because().atLeast(x, 0).bounds(z);
    // Rounding can only loosen these.
    return (
      engine.setMin(x, Math.ceil(Math.sqrt(engine.min(z)))) &&
      engine.setMax(x, Math.floor(Math.sqrt(engine.max(z))))
    );
  }
}
