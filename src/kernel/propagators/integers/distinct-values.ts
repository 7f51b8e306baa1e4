import { onBounds, onTrue } from '../../core/build.js';
import type { Engine } from '../../core/engine.js';
import { type IntView, type Literal, not } from '../../core/literals.js';
import { Propagator } from '../../core/propagator.js';
import { removeValue } from '../../variables/ints.js';

/** guard → the integers, some of them wide, all differ. Removes the value of each fixed one from the others. */
export class DistinctValues extends Propagator {
  constructor(
    private readonly variables: readonly IntView[],
    private readonly guard: Literal,
  ) {
    super();
  }

  attach(engine: Engine): void {
    for (const x of this.variables) onBounds(engine, x, this.id);
    onTrue(engine, this.guard, this.id);
  }

  propagate(engine: Engine): boolean {
    const { variables, guard } = this;
    if (engine.isFalse(guard)) return true;
    const owners = new Map<number, IntView>();
    const open: IntView[] = [];
    engine.fuel -= variables.length;
    for (const x of variables) {
      if (!engine.isFixed(x)) {
        open.push(x);
        continue;
      }
      const owner = owners.get(engine.min(x));
      if (owner !== undefined) {
        engine.because().bounds(owner).bounds(x);
        return engine.set(not(guard));
      }
      owners.set(engine.min(x), x);
    }
    if (!engine.isTrue(guard)) return true;
    for (const x of open) {
      const isConsistent =
        engine.level === 0
          ? [...owners.values()].every((owner) => this.take(engine, owner, x))
          : this.take(engine, owners.get(engine.min(x)), x) &&
            this.take(engine, owners.get(engine.max(x)), x);
      if (!isConsistent) return false;
    }
    return true;
  }

  private take(engine: Engine, owner: IntView | undefined, from: IntView): boolean {
    if (owner === undefined) return true;
    engine.because().literal(this.guard).bounds(owner);
    return removeValue(engine, from, engine.min(owner));
  }
}
