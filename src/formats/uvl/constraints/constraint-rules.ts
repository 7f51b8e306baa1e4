import { LimitError } from '../../../errors.js';
import type { Constraint } from '../../../ir/nodes.js';
import { type Allowance, tokensOf } from '../allowance.js';
import type { Selections } from '../selections.js';
import { countBindings } from '../tree/copies.js';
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
  const rules = modules.flatMap((module) => {
    const resolver = new Resolver(module, values, allowance);
    return module.constraints.map(({ expression, label: text }) =>
      atLine(module, expression.line, (): Constraint | (() => Constraint[]) => {
        const label = module.alias === '' ? text : `${text} (in ${module.alias})`;
        const condition = resolver.condition(expression);
        const plan = hasCopies ? planConstraint(condition) : undefined;
        if (!plan) return { condition: lowerPlain(condition, atoms), label };
        const labelCost = tokensOf(label + plan.bound.map(({ name }) => name).join());
        allowance.spend(plan.cost + countBindings(plan.bound) * labelCost);
        return () => atLine(module, expression.line, () => lowerRepeated(plan, label, atoms));
      }),
    );
  });
  // Repetitions wait until all are allowed for, so that too many are refused at once.
  return rules.flatMap((rule) => (typeof rule === 'function' ? rule() : rule));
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
