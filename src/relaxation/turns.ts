import type { Steps } from '../budget.js';
import type { Engine } from '../kernel/core/engine.js';
import { Outcome, propagate } from '../kernel/core/fixpoint.js';
import { thresholds } from '../thresholds.js';

/** Runs steps that draw on an engine's fuel, and gives it a turn's worth after each pause. A debt takes turns to pay. */
export function* inTurns<T>(engine: Engine, steps: Steps<T>): Steps<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    do yield;
    while ((engine.fuel = Math.min(engine.fuel, 0) + thresholds.fuelPerTurn) < 0);
  }
}

/** Propagates on the engine's own fuel, and tells whether that is no failure. */
export function* settle(engine: Engine): Steps<boolean> {
  while (propagate(engine) === Outcome.Paused) yield;
  return !engine.failed;
}
