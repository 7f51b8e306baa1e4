import { onBounds, onTrue } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';

/** literal ⇔ x = value, for a wide integer. Bounds consistent. */
export class EqualsValue extends Propagator {
  constructor(
    private readonly x: IntView,
    private readonly value: number,
    private readonly literal: Literal,
  ) {
    super();
  }

  attach(k: Engine): void {
    onBounds(k, this.x, this.id);
    onTrue(k, this.literal, this.id);
    onTrue(k, not(this.literal), this.id);
  }

  propagate(k: Engine): boolean {
    const { x, value, literal } = this;
    if (!this.propagateSide(k, x, value) || !this.propagateSide(k, x ^ 1, 0 - value)) return false;
    k.because().bounds(x);
    return !k.isFixed(x) || k.min(x) !== value || k.set(literal);
  }

  private propagateSide(k: Engine, view: IntView, value: number): boolean {
    const { literal } = this;
    if (k.min(view) > value) {
      k.because().atLeast(view, value + 1);
      return k.set(not(literal));
    }
    if (k.isTrue(literal)) {
      k.because().literal(literal);
      return k.setMin(view, value);
    }
    if (k.isOpen(literal) || k.min(view) < value) return true;
    k.because().literal(not(literal)).min(view);
    return k.setMin(view, value + 1);
  }
}
