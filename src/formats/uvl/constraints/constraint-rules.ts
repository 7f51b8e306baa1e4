import { LimitError } from '../../../errors.js';
import type { Constraint } from '../../../ir/nodes.js';
import type { Allowance } from '../allowance.js';
import type { Selections } from '../selections.js';
import type { Module } from '../tree/graft.js';
import { locate } from '../tree/load-files.js';
import { Atoms } from './atoms.js';
import { lowerPlain, lowerRepeated } from './lower.js';
import { planConstraint } from './plan.js';
import { Resolver } from './resolve.js';
import type { Values } from './values.js';

/** The rules for the constraints of every file in the tree. */
export function constraintRules(
  modules: readonly Module[],
  hasCopies: boolean,
  selections: Selections,
  values: Values,
  allowance: Allowance,
): Constraint[] {
  const atoms = new Atoms(selections, values, allowance);
  // All are planned before any is made, so that too many repetitions are refused at once.
  const planned = modules.flatMap((module) => {
    const resolver = new Resolver(module, values, allowance);
    return module.constraints.map(({ expression, label }) => {
      const { line } = expression;
      const condition = atLine(module, line, () => resolver.condition(expression));
      const plan = hasCopies ? planConstraint(condition) : undefined;
      if (plan) atLine(module, line, () => allowance.spend(plan.cost));
      return {
        module,
        line,
        condition,
        plan,
        label: module.alias === '' ? label : `${label} (in ${module.alias})`,
      };
    });
  });
  const rules: Constraint[] = [];
  for (const { module, line, condition, plan, label } of planned) {
    atLine(module, line, () => {
      if (plan) for (const rule of lowerRepeated(plan, label, atoms)) rules.push(rule);
      else rules.push({ condition: lowerPlain(condition, atoms), label });
    });
  }
  return rules;
}

/** Does some work on one constraint, whose place its errors then name. */
function atLine<T>({ chain }: Module, line: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(
      error instanceof LimitError ? new LimitError(`line ${line}: ${error.message}`) : error,
      chain,
    );
  }
}
