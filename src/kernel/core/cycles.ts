import { greatestDivisor } from './divisors.js';
import type { Engine } from './engine.js';
import type { IntView } from './literals.js';
import type { BoundStep } from './propagator.js';
import { Queue } from './queue.js';

/** A propagation that has raised this many bounds, and each view twice besides, may be creeping. */
const FIRST_SUSPICION = 64;
/** One look for a cycle follows this many subscriptions for each part of the network, and this many besides. */
const WORK_PER_PART = 4;
const LEAST_WORK = 10_000;

/** Steps that cannot all hold, unless `exitStep` does by one of its alternatives among `exits`. */
interface Trap {
  readonly steps: Iterable<BoundStep>;
  readonly exitStep?: BoundStep;
  readonly exits: readonly IntView[];
}

/** Whether the present propagation has raised so many bounds that it is time to look for a cycle, or to look again. */
export function mayBeCreeping(engine: Engine): boolean {
  return engine.raisedBounds > FIRST_SUSPICION + 2 * (engine.net.bounds.length + engine.raisedAtLastLook);
}

/**
 * Bounds that push each other round a cycle, as in x < y < x, would creep through a wide domain a step at a time.
 * This finds such a cycle, adds up its inequalities, and fails if they contradict each other, or goes to the only
 * way out. No event may be outstanding. It returns false on a conflict.
 */
export function refuteCycle(engine: Engine): boolean {
  engine.raisedAtLastLook = engine.raisedBounds;
  const raisedBy = lastSteps(engine);
  for (const cycle of cyclesAmong(raisedBy)) {
    if (cycle.some((step) => step.alternatives?.length)) {
      const trap = trapAround(engine, cycle[0], raisedBy);
      if (trap) return leave(engine, trap);
    } else if (isContradictory(cycle)) return leave(engine, { steps: cycle, exits: [] });
  }
  return true;
}

/** Runs the linear steps ahead on a copy of the bounds, as Bellman–Ford does, and keeps the last that raised each. */
function lastSteps(engine: Engine): Map<IntView, BoundStep> {
  const { bounds, propagators } = engine.net;
  const lower = engine.lower.slice(0, bounds.length);
  const raisedBy = new Map<IntView, BoundStep>();
  const pending = new Queue();
  pending.reserve(bounds.length);
  for (let view = 0; view < bounds.length; view++) if (!engine.isFixed(view)) pending.push(view);

  const allowance = Math.min(
    16 * engine.raisedBounds,
    LEAST_WORK + WORK_PER_PART * (bounds.length + propagators.length),
  );
  let work = 0;
  while (pending.size > 0 && work < allowance) {
    const from: IntView = pending.pop();
    const { subscribers } = bounds[from];
    for (let i = 0; i < subscribers.length; i += 2) {
      const steps =
        propagators[subscribers[i]].stepsFrom?.(engine, from, subscribers[i + 1], lower[from]) ?? [];
      work += 1 + steps.length;
      for (const step of steps) {
        let least = lower[from];
        for (const other of step.alternatives ?? []) least = Math.min(least, lower[other]);
        work += step.alternatives?.length ?? 0;
        const value = Math.ceil((step.fromWeight * least + step.offset) / step.toWeight);
        if (step.to === from || value <= lower[step.to] || value > engine.max(step.to)) continue;
        lower[step.to] = value;
        raisedBy.set(step.to, step);
        pending.push(step.to);
      }
    }
  }
  engine.fuel -= work;
  return raisedBy;
}

/** The cycles that the steps form, each in the order in which its bounds rise. */
function cyclesAmong(raisedBy: ReadonlyMap<IntView, BoundStep>): BoundStep[][] {
  const cycles: BoundStep[][] = [];
  const seen = new Set<IntView>();
  for (const start of raisedBy.keys()) {
    const path: BoundStep[] = [];
    let view = start;
    for (; raisedBy.has(view) && !seen.has(view); view = raisedBy.get(view)!.from) {
      seen.add(view);
      path.push(raisedBy.get(view)!);
    }
    const closing = path.findIndex(({ to }) => to === view);
    if (closing >= 0) cycles.push(path.slice(closing).reverse());
  }
  return cycles;
}

/**
 * The steps behind `start`, if each is a plain difference, and at most one has alternatives that lead out of the
 * cycles. The others lead back into one, and a cycle among the last steps of Bellman–Ford is positive.
 */
function trapAround(
  engine: Engine,
  start: BoundStep,
  raisedBy: ReadonlyMap<IntView, BoundStep>,
): Trap | undefined {
  const leadsIntoCycle = (view: IntView): boolean => {
    const seen = new Set<IntView>();
    for (; raisedBy.has(view) && !seen.has(view); view = raisedBy.get(view)!.from) seen.add(view);
    engine.fuel -= 1 + seen.size;
    return seen.has(view);
  };
  const steps = new Set([start]);
  let exits: IntView[] = [];
  let exitStep: BoundStep | undefined;
  for (const step of steps) {
    if (step.fromWeight !== 1 || step.toWeight !== 1 || !Number.isSafeInteger(step.offset)) return undefined;
    steps.add(raisedBy.get(step.from)!);
    const ownExits: IntView[] = [];
    for (const view of step.alternatives ?? []) {
      if (leadsIntoCycle(view)) steps.add(raisedBy.get(view)!);
      else ownExits.push(view);
    }
    if (ownExits.length === 0) continue;
    if (exitStep) return undefined;
    [exitStep, exits] = [step, ownExits];
  }
  return { steps, exitStep, exits };
}

/** Fails, or takes the exit step at once to where creeping would bring it. */
function leave(engine: Engine, { steps, exitStep, exits }: Trap): boolean {
  const why = engine.because();
  for (const step of steps) step.cite();
  if (!exitStep) return engine.fail();
  for (const view of exits) why.min(view);
  const least = exits.reduce((bound, view) => Math.min(bound, engine.min(view)), Infinity);
  return engine.setMin(exitStep.to, least + exitStep.offset);
}

/** Whether the steps of a cycle add up to x ≥ x + something positive. */
function isContradictory(cycle: readonly BoundStep[]): boolean {
  // So far: reached · (the latest view) ≥ start · x + offset.
  let [reached, start, offset] = [1n, 1n, 0n];
  for (const step of cycle) {
    if (!Number.isSafeInteger(step.offset)) return false;
    offset = BigInt(step.fromWeight) * offset + reached * BigInt(step.offset);
    reached *= BigInt(step.toWeight);
    start *= BigInt(step.fromWeight);
    if (reached > Number.MAX_SAFE_INTEGER || start > Number.MAX_SAFE_INTEGER) return false;
    const divisor = BigInt(greatestDivisor(Number(reached), Number(start)));
    reached /= divisor;
    start /= divisor;
    offset = offset / divisor + (offset % divisor > 0n ? 1n : 0n);
  }
  return reached === start && offset > 0n;
}
