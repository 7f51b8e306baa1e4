import { onBounds, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, negate, not } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';

/** literal ⇔ x = value, for a wide integer. Bounds consistent. */
export class EqualsValue extends Propagator {
  constructor(
    private readonly x: IntView,
    private readonly value: number,
    private readonly literal: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    onBounds(engine, this.x, this.id);
    onTrue(engine, this.literal, this.id);
    onTrue(engine, not(this.literal), this.id);
  }

  propagate(engine: Engine): boolean {
    const { x, value, literal } = this;
    if (!this.propagateSide(engine, x, value) || !this.propagateSide(engine, negate(x), 0 - value))
      return false;
    engine.because().bounds(x);
    return !engine.isFixed(x) || engine.min(x) !== value || engine.set(literal);
  }

  private propagateSide(engine: Engine, view: IntView, value: number): boolean {
    const { literal } = this;
    if (engine.min(view) > value) {
      engine.because().atLeast(view, value + 1);
      return engine.set(not(literal));
    }
    if (engine.isTrue(literal)) {
      engine.because().literal(literal);
      return engine.setMin(view, value);
    }
    if (engine.isOpen(literal) || engine.min(view) < value) return true;
    engine.because().literal(not(literal)).min(view);
    return engine.setMin(view, value + 1);
  }
}
