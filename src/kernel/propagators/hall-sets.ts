import { sizeOf, valuesOf } from '../../domain/ranges.js';
import { onBits, onMin } from '../core/build.js';
import type { Engine } from '../core/engine.js';
import { complement, type IntView, negate } from '../core/literals.js';
import { WAKE_LAST } from '../core/network.js';
import { Propagator } from '../core/propagator.js';
import { citeDomain, domainOf, knownValues, removeValue } from '../variables/ints.js';

/**
 * The integers all differ. Domain consistent, by a matching: n variables that have only n values between them
 * (a Hall set) take those from all the others. It counts on another propagator to handle fixed variables.
 */
export class HallSets extends Propagator {
  constructor(private readonly variables: readonly IntView[]) {
    super();
  }

  attach(engine: Engine): void {
    for (const x of this.variables) {
      const values = knownValues(engine, x);
      if (values === undefined) for (const view of [x, negate(x)]) onMin(engine, view, this.id, WAKE_LAST);
      else
        for (const word of engine.net.sets[values].slots)
          onBits(engine, complement(word), this.id, WAKE_LAST);
    }
  }

  propagate(engine: Engine): boolean {
    const open = this.variables.filter((x) => !engine.isFixed(x));
    // A variable with a value for each open variable is in no Hall set that could prune.
    const choices = new Map<IntView, number[]>();
    for (const x of open) {
      const domain = domainOf(engine, x);
      engine.fuel -= open.length;
      if (sizeOf(domain) < open.length) choices.set(x, valuesOf(domain));
    }
    const owners = new Map<number, IntView>();
    const matched = new Map<IntView, number>();
    for (const x of choices.keys()) {
      const { reached, free } = explore(x, choices, owners);
      if (free === undefined) return (citeAll(engine, reached), engine.fail());
      for (let [y, value]: [IntView | undefined, number] = free; y !== undefined; y = reached.get(y)) {
        const released = matched.get(y)!;
        owners.set(value, y);
        matched.set(y, value);
        value = released;
      }
    }
    const done = new Set<string>();
    for (const x of choices.keys()) {
      const { reached, free } = explore(x, choices, owners);
      const key = free ? '' : [...reached.keys()].sort().join();
      if (free || done.has(key)) continue;
      done.add(key);
      citeAll(engine, reached);
      for (const y of open) {
        if (reached.has(y)) continue;
        for (const member of reached.keys()) if (!removeValue(engine, y, matched.get(member)!)) return false;
      }
    }
    return true;
  }
}

interface Exploration {
  /** Each variable reached, and the one that could take its value. */
  readonly reached: Map<IntView, IntView | undefined>;
  /** A reached variable and an unowned value of it, if there is one. */
  readonly free?: [IntView, number];
}

/** Goes breadth first from a variable to the owners of its values, and so on, until a value has no owner. */
function explore(start: IntView, choices: Map<IntView, number[]>, owners: Map<number, IntView>): Exploration {
  const reached = new Map<IntView, IntView | undefined>([[start, undefined]]);
  for (const x of reached.keys()) {
    for (const value of choices.get(x)!) {
      const owner = owners.get(value);
      if (owner === undefined) return { reached, free: [x, value] };
      if (!reached.has(owner)) reached.set(owner, x);
    }
  }
  return { reached };
}

function citeAll(engine: Engine, variables: Map<IntView, unknown>): void {
  engine.because();
  for (const x of variables.keys()) citeDomain(engine, x);
}
