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

  attach(k: Engine): void {
    for (const x of this.variables) onBounds(k, x, this.id);
  }

  propagate(k: Engine): boolean {
    const owners = new Map<number, IntView>();
    const open: IntView[] = [];
    k.fuel -= this.variables.length;
    for (const x of this.variables) {
      if (!k.isFixed(x)) open.push(x);
      else if (owners.has(k.min(x))) return this.take(k, owners.get(k.min(x)), x);
      else owners.set(k.min(x), x);
    }
    for (const x of open) {
      const isConsistent =
        k.level === 0
          ? [...owners.values()].every((owner) => this.take(k, owner, x))
          : this.take(k, owners.get(k.min(x)), x) && this.take(k, owners.get(k.max(x)), x);
      if (!isConsistent) return false;
    }
    return true;
  }

  private take(k: Engine, owner: IntView | undefined, from: IntView): boolean {
    if (owner === undefined) return true;
    k.because().bounds(owner);
    return removeValue(k, from, k.min(owner));
  }
}
