import { onBounds } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import type { IntView } from '../core/literals.js';
import { Propagator } from '../core/propagator.js';
import { removeValue } from '../variables/ints.js';

/** The integers, some of them wide, all differ. Removes the value of each fixed one from the others. */
export class DistinctValues extends Propagator {
  constructor(private readonly variables: readonly IntView[]) {
    super();
  }

  attach(engine: Engine): void {
    for (const x of this.variables) onBounds(engine, x, this.id);
  }

  propagate(engine: Engine): boolean {
    const owners = new Map<number, IntView>();
    const open: IntView[] = [];
    engine.fuel -= this.variables.length;
    for (const x of this.variables) {
      if (!engine.isFixed(x)) open.push(x);
      else if (owners.has(engine.min(x))) return this.take(engine, owners.get(engine.min(x)), x);
      else owners.set(engine.min(x), x);
    }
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
    engine.because().bounds(owner);
    return removeValue(engine, from, engine.min(owner));
  }
}
