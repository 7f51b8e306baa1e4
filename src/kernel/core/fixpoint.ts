import { type Budget, FUEL_PER_SLICE, type Steps } from '../../budget.js';
import { firstAtLeast } from './arrays.js';
import { condenseLevel, isOverlong } from './condense.js';
import { mayBeCreeping, refuteCycle } from './cycles.js';
import type { Engine } from './engine.js';
import {
  holdsView,
  type IntView,
  literalAt,
  lowestBit,
  unpackView,
  withoutLowestBit,
  type Word,
} from './literals.js';
import { type Subscribers, WAKE } from './network.js';
import { Reason } from './trail.js';

/** A brief propagation gets this many slices, and one more for so many parts of the network. */
const BRIEF_SLICES = 8;
const PARTS_PER_BRIEF_SLICE = 1500;

export const enum Outcome {
  Stable,
  Failed,
  /** The fuel ran out. Another call goes on from there. */
  Paused,
}

/** Delivers events and runs propagators until nothing changes. Events go first, so counters are up to date. */
export function propagate(engine: Engine): Outcome {
  const { trail, queue, costlyQueue } = engine;
  if (engine.level === 0) {
    engine.reserve();
    if (!engine.clauses.load(engine) && !engine.failed) return Outcome.Paused;
  }
  if (engine.failed) return Outcome.Failed;
  for (;;) {
    if (--engine.fuel < 0) return pause(engine);
    if (trail.head < trail.size) {
      const entry = trail.head++;
      const target = trail.targets[entry];
      const consistent = !holdsView(target)
        ? announceBits(engine, target, trail.changes[entry])
        : announceBound(engine, unpackView(target), entry);
      if (!consistent) return fail(engine, engine.failedPropagator);
      continue;
    }
    engine.lastRun = -1;
    if (engine.level === 0) trail.size = trail.head = 0;
    else if (isOverlong(engine)) condenseLevel(engine);
    if (engine.starting.length > 0 && !startPropagators(engine)) return Outcome.Paused;
    if (queue.size + costlyQueue.size === 0) {
      engine.raisedBounds = engine.raisedAtLastLook = 0;
      return Outcome.Stable;
    }
    if (mayBeCreeping(engine)) {
      if (!refuteCycle(engine)) return Outcome.Failed;
      continue;
    }
    const id = (queue.size > 0 ? queue : costlyQueue).pop();
    if (!engine.net.propagators[id].propagate(engine) || engine.failed) return fail(engine, id);
    engine.lastRun = id;
    engine.lastRunEnd = trail.size;
  }
}

function fail(engine: Engine, propagator: number | undefined): Outcome {
  engine.failureListener?.onFailure(engine, propagator);
  engine.failedPropagator = undefined;
  return Outcome.Failed;
}

function propagateSlice(engine: Engine): Outcome {
  engine.fuel = FUEL_PER_SLICE;
  return propagate(engine);
}

/** Propagates to the end, and tells whether that is no failure. After `OverBudget` it can be called again. */
export function propagateFully(
  engine: Engine,
  budget: Pick<Budget, 'check'> | undefined = engine.budget,
): boolean {
  while (propagateSlice(engine) === Outcome.Paused) budget?.check();
  return !engine.failed;
}

/** Like `propagateFully`, in steps. */
export function* propagateInSteps(engine: Engine): Steps<boolean> {
  while (propagateSlice(engine) === Outcome.Paused) yield;
  return !engine.failed;
}

/** For propagation that only sharpens bounds: it gives up after a few sweeps of the network, as bounds may creep. */
export function propagateBriefly(engine: Engine): Outcome {
  for (let slices = BRIEF_SLICES + engine.growth / PARTS_PER_BRIEF_SLICE; slices > 0; slices--) {
    const outcome = propagateSlice(engine);
    if (outcome !== Outcome.Paused) return outcome;
    engine.charge(FUEL_PER_SLICE);
  }
  return Outcome.Paused;
}

/**
 * A chain x₁ < x₂ < … settles in one sweep each way, but takes quadratic time in a queue that only runs
 * forward. So a long propagation at the root turns round, at ever longer intervals.
 */
function pause(engine: Engine): Outcome {
  if (engine.level === 0 && withoutLowestBit(++engine.rootPauses) === 0) engine.queue.reverse();
  return Outcome.Paused;
}

/** Tells whether the fuel was enough to start them all. */
function startPropagators(engine: Engine): boolean {
  const { starting } = engine;
  while (engine.started < starting.length) {
    const id = starting[engine.started++];
    engine.net.propagators[id].start(engine);
    engine.queue.push(id);
    if (--engine.fuel < 0) return false;
  }
  engine.starting = [];
  engine.started = 0;
  return true;
}

function announceBits(engine: Engine, word: Word, fresh: number): boolean {
  const hooks = engine.net.words[word];
  const { implied } = hooks;
  engine.fuel -= implied.length >> 2;
  for (let i = 0; i < implied.length; i++) {
    if (!engine.setBits(implied[i], fresh, Reason.SameBit, word)) return false;
  }
  if (!tell(engine, hooks.subscribers, fresh)) return false;
  for (let rest = fresh & engine.clauses.watchedBits[word]; rest !== 0; rest = withoutLowestBit(rest)) {
    if (!engine.clauses.propagate(engine, literalAt(word, lowestBit(rest)))) return false;
  }
  for (let rest = fresh & hooks.singleMask; rest !== 0; rest = withoutLowestBit(rest)) {
    const bit = lowestBit(rest);
    if (hooks.boundViews.length > 0) {
      if (
        !engine.setMin(hooks.boundViews[bit], hooks.boundValues[bit], Reason.Literal, literalAt(word, bit))
      ) {
        return false;
      }
    }
    const subscribers = hooks.singles[bit];
    if (subscribers !== undefined && !tell(engine, subscribers, 1 << bit)) return false;
  }
  return true;
}

function announceBound(engine: Engine, view: IntView, entry: number): boolean {
  const { thresholds, literals, subscribers } = engine.net.bounds[view];
  engine.raisedBounds++;
  const before = engine.trail.oldBounds[entry];
  const after = engine.trail.newBounds[entry];
  for (let i = firstAtLeast(thresholds, before + 1); i < thresholds.length && thresholds[i] <= after; i++) {
    if (!engine.set(literals[i], Reason.Bound)) return false;
  }
  return tell(engine, subscribers, after - before);
}

function tell(engine: Engine, subscribers: Subscribers, change: number): boolean {
  const { propagators } = engine.net;
  engine.fuel -= subscribers.length >> 2;
  for (let i = 0; i < subscribers.length; i += 2) {
    const id = subscribers[i];
    const tag = subscribers[i + 1];
    if (tag < 0) (tag === WAKE ? engine.queue : engine.costlyQueue).push(id);
    else if (!propagators[id].notify(engine, tag, change)) {
      engine.failedPropagator = id;
      return false;
    }
  }
  return true;
}
