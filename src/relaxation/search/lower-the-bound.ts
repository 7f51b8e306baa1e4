import type { Steps } from '../../budget.js';
import type { Relaxation } from '../relaxation.js';
import { type Context, Subproblem } from './subproblem.js';

/**
 * Looks only for solutions close to the bound, and then for ever worse ones. A high target lets reduced costs fix most
 * columns, so its tree is small; each tree that is empty lowers the bound, and the first that is not holds the optimum.
 */
export function* lowerTheBound(root: Relaxation, context: Context): Steps<void> {
  const { incumbent, objective } = context;
  if (objective === undefined) {
    yield* new Subproblem(root, context).explore();
    return incumbent.limit(-Infinity);
  }
  const least = root.engine.min(objective);
  for (let step = 1, turnsBefore = 0; !incumbent.isSettled();) {
    const gap = incumbent.bound - Math.max(least, incumbent.required) + 1;
    const target = incumbent.bound + 1 - (gap <= 2 * step ? gap : step);
    const subproblem = new Subproblem(root, context, target);
    yield* subproblem.explore();
    incumbent.limit(target > least ? target - 1 : -Infinity);
    step = nextStep(step, (subproblem.turns + 1) / (turnsBefore + 1));
    turnsBefore = subproblem.turns;
  }
}

/** Aims at trees that each take about three times the work of the last, so that little of it is done twice. */
function nextStep(step: number, growth: number): number {
  const factor = growth < 1.3 ? 3 : Math.log(3) / Math.log(growth);
  return Math.max(1, Math.round(step * Math.max(0.5, Math.min(3, factor))));
}
