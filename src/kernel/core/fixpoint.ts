import { type Budget, FUEL_PER_SLICE, type Steps } from '../../budget.js';
import { firstAtLeast } from './arrays.js';
import type { Engine } from './engine.js';
import { type IntView, literalAt, lowestBit, withoutLowestBit, type Word } from './literals.js';
import { type Subscribers, WAKE } from './network.js';
import { condenseLevel, isOverlong } from './condense.js';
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
export function propagate(k: Engine): Outcome {
  const { trail, queue, costlyQueue } = k;
  if (k.level === 0) {
    k.reserve();
    k.clauses.load(k);
  }
  if (k.failed) return Outcome.Failed;
  for (;;) {
    if (--k.fuel < 0) return pause(k);
    if (trail.head < trail.size) {
      const entry = trail.head++;
      const target = trail.targets[entry];
      const consistent =
        target >= 0 ? announceBits(k, target, trail.changes[entry]) : announceBound(k, ~target, entry);
      if (!consistent) return Outcome.Failed;
      continue;
    }
    k.lastRun = -1;
    if (k.level === 0) trail.size = trail.head = 0;
    else if (isOverlong(k)) condenseLevel(k);
    if (k.starting.length > 0) startPropagators(k);
    if (queue.size + costlyQueue.size === 0) return Outcome.Stable;
    const id = (queue.size > 0 ? queue : costlyQueue).pop();
    if (!k.net.propagators[id].propagate(k) || k.failed) return Outcome.Failed;
    k.lastRun = id;
    k.lastRunEnd = trail.size;
  }
}

function propagateSlice(k: Engine): Outcome {
  k.fuel = FUEL_PER_SLICE;
  return propagate(k);
}

/** Propagates to the end, and tells whether that is no failure. After `OverBudget` it can be called again. */
export function propagateFully(k: Engine, budget: Pick<Budget, 'check'> | undefined = k.budget): boolean {
  while (propagateSlice(k) === Outcome.Paused) budget?.check();
  return !k.failed;
}

/** Like `propagateFully`, in steps. */
export function* propagateInSteps(k: Engine): Steps<boolean> {
  while (propagateSlice(k) === Outcome.Paused) yield;
  return !k.failed;
}

/** For propagation that only sharpens bounds: it gives up after a few sweeps of the network, as bounds may creep. */
export function propagateBriefly(k: Engine): Outcome {
  for (let slices = BRIEF_SLICES + k.growth / PARTS_PER_BRIEF_SLICE; slices > 0; slices--) {
    const outcome = propagateSlice(k);
    if (outcome !== Outcome.Paused) return outcome;
    k.charge(FUEL_PER_SLICE);
  }
  return Outcome.Paused;
}

/**
 * A chain x₁ < x₂ < … settles in one sweep each way, but takes quadratic time in a queue that only runs
 * forward. So a long propagation at the root turns round, at ever longer intervals.
 */
function pause(k: Engine): Outcome {
  if (k.level === 0 && withoutLowestBit(++k.rootPauses) === 0) k.queue.reverse();
  return Outcome.Paused;
}

function startPropagators(k: Engine): void {
  for (const id of k.starting) {
    k.net.propagators[id].start(k);
    k.queue.push(id);
  }
  k.starting = [];
}

function announceBits(k: Engine, word: Word, fresh: number): boolean {
  const hooks = k.net.words[word];
  const { implied } = hooks;
  for (let i = 0; i < implied.length; i++) {
    if (!k.setBits(implied[i], fresh, Reason.SameBit, word)) return false;
  }
  if (!tell(k, hooks.subscribers, fresh)) return false;
  for (let rest = fresh & k.clauses.watchedBits[word]; rest !== 0; rest = withoutLowestBit(rest)) {
    if (!k.clauses.propagate(k, literalAt(word, lowestBit(rest)))) return false;
  }
  for (let rest = fresh & hooks.singleMask; rest !== 0; rest = withoutLowestBit(rest)) {
    const bit = lowestBit(rest);
    if (hooks.boundViews.length > 0) {
      if (!k.setMin(hooks.boundViews[bit], hooks.boundValues[bit], Reason.Literal, literalAt(word, bit))) {
        return false;
      }
    }
    const subscribers = hooks.singles[bit];
    if (subscribers !== undefined && !tell(k, subscribers, 1 << bit)) return false;
  }
  return true;
}

function announceBound(k: Engine, view: IntView, entry: number): boolean {
  const { thresholds, literals, subscribers } = k.net.bounds[view];
  const before = k.trail.oldBounds[entry];
  const after = k.trail.newBounds[entry];
  for (let i = firstAtLeast(thresholds, before + 1); i < thresholds.length && thresholds[i] <= after; i++) {
    if (!k.set(literals[i], Reason.Bound)) return false;
  }
  return tell(k, subscribers, after - before);
}

function tell(k: Engine, subscribers: Subscribers, change: number): boolean {
  const { propagators } = k.net;
  k.fuel -= subscribers.length >> 2;
  for (let i = 0; i < subscribers.length; i += 2) {
    const id = subscribers[i];
    const tag = subscribers[i + 1];
    if (tag < 0) (tag === WAKE ? k.queue : k.costlyQueue).push(id);
    else if (!propagators[id].notify(k, tag, change)) return false;
  }
  return true;
}
