import type { Engine } from './engine.js';
import type { IntView } from './literals.js';

/** That toWeight · to ≥ fromWeight · from + offset, given what else is known now. The weights are positive. */
export interface BoundStep {
  readonly from: IntView;
  readonly fromWeight: number;
  /** If there are any, the step is only known to hold for `from` or for one of these in its place. */
  readonly alternatives?: readonly IntView[];
  readonly to: IntView;
  readonly toWeight: number;
  readonly offset: number;
  /** Adds to the engine's premises what else the step rests on. */
  cite(): void;
}

/**
 * Enforces one relation. Clones share their propagators, so whatever changes during search lives in the
 * engine's cells and not on the object. A method that prunes returns false on a conflict.
 */
export abstract class Propagator {
  /** Set when the propagator is added. Giving it as the reason of a pruning defers to `explain`. */
  id = -1;

  /** Subscribes to the changes that matter, once. */
  abstract attach(engine: Engine): void;

  /** Recomputes incremental state from scratch, with no event outstanding. `propagate` follows. */
  start(_k: Engine): void {}

  /**
   * Hears at once of a change subscribed to with a tag: the new bits of a word, or how far a bound rose.
   * It may come before `start`, so it may prune on incremental state only when `k.starting` is empty.
   */
  notify(engine: Engine, _tag: number, _change: number): boolean {
    return this.propagate(engine);
  }

  /**
   * The steps by which other lower bounds would rise if that of `from`, subscribed to under `tag`, rose to `value`.
   * It is asked with no event outstanding, to find bounds that push each other round a cycle.
   */
  stepsFrom?(engine: Engine, from: IntView, tag: number, value: number): BoundStep[];

  /** Prunes. Once all its variables are fixed, it must fail unless the relation holds. */
  abstract propagate(engine: Engine): boolean;

  /**
   * Adds to `k.premises` facts that held before a pruning and imply it. `hint` is what the pruning passed;
   * `fact` is the literal that was set, or the part of the new lower bound that is needed.
   */
  explain(_k: Engine, _hint: number, _fact: number): void {}
}
