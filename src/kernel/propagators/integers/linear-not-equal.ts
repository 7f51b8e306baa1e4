import { onBounds, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, not } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { removeValue } from '../../variables/ints.js';

/** guard → Σ weight·variable ≠ value. Removes the one bad value once a single variable is left. */
export class LinearNotEqual extends Propagator {
  constructor(
    private readonly weights: readonly number[],
    private readonly variables: readonly IntView[],
    private readonly value: number,
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const x of this.variables) onBounds(engine, x, this.id);
    onTrue(engine, this.guard, this.id);
  }

  propagate(engine: Engine): boolean {
    const { weights, variables, guard } = this;
    let open = -1;
    let rest = this.value;
    for (let i = 0; i < variables.length; i++) {
      if (engine.isFixed(variables[i])) rest -= weights[i] * engine.min(variables[i]);
      else if (open >= 0) return true;
      else open = i;
    }
    if (open < 0 ? rest !== 0 : !engine.isTrue(guard) || rest % weights[open] !== 0) return true;
    const why = engine.because();
    for (let i = 0; i < variables.length; i++) if (i !== open) why.bounds(variables[i]);
    if (open < 0) return engine.set(not(guard));
    why.literal(guard);
    return removeValue(engine, variables[open], rest / weights[open] + 0);
  }
}
