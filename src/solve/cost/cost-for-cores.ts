import type { Steps } from '../../budget.js';
import type { Compiled } from '../../compiler/compile.js';
import type { IR } from '../../ir/nodes.js';
import { propagateInSteps } from '../../kernel/core/fixpoint.js';
import { atLeast } from '../../kernel/variables/bound-literals.js';
import { type Cost, costOf, negatedCost } from './cost.js';
import { findHierarchy } from './hierarchy.js';
import { rebalance } from './rebalance.js';

/**
 * The objective as a cost to minimise, in the form that cores bound best; undefined if there is no solution. It is
 * lowered into `compiled`, which is the model without its objective.
 */
export function* costForCores(ir: IR, compiled: Compiled): Steps<Cost | undefined> {
  const { k, lowering } = compiled;
  if (!(yield* propagateInSteps(k))) return undefined;
  const [given, groups] = yield* costOf(lowering, ir, ir.objective!.value);
  const cost = ir.objective!.direction === 'minimize' ? given : negatedCost(given);
  // A variable that nothing reads may be left unfixed, so the terms are given a reader before that is settled.
  for (const { item } of cost.terms) if (item < 0) atLeast(k, ~item, k.max(~item));
  lowering.finish();
  yield;
  if (!(yield* propagateInSteps(k))) return undefined;
  const hierarchy = findHierarchy(ir, compiled);
  yield;
  return { ...cost, ...rebalance(k, cost, groups.concat(hierarchy)) };
}
