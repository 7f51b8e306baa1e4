import { Budget, finish, type Steps } from '../../budget.js';
import { scale } from '../../compiler/affine.js';
import { compile } from '../../compiler/compile.js';
import type { IR } from '../../ir/nodes.js';
import type { Engine } from '../../kernel/core/engine.js';
import { propagateFully } from '../../kernel/core/fixpoint.js';
import { Incumbent } from '../../search/incumbent.js';
import { planSearch } from '../../solve/plan.js';
import type { RelaxedRun } from '../relaxation-runner.js';
import { inTurns } from '../turns.js';

/** What turns the objective into the gain. */
export const signOf = (ir: IR): number => (ir.objective?.direction === 'minimize' ? -1 : 1);

/** A model as a race would hand it over. */
export function prepare(ir: IR): RelaxedRun {
  const compiled = finish(compile(ir, { looseObjective: true }));
  const { k: engine, declarations, objective } = compiled;
  const plan = planSearch(ir, compiled, { enumerate: false });
  propagateFully(engine);
  const members = ir.variables.flatMap((variable) => declarations.membersOf(variable));
  const incumbent = new Incumbent(members, objective && scale(objective.sum, signOf(ir)));
  return { engine, plan, incumbent, budget: new Budget() };
}

export const runOn = <T>(engine: Engine, steps: Steps<T>): T => finish(inTurns(engine, steps));
