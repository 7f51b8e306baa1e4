import { standaloneConditions } from '../ir/analysis/listed-numbers.js';
import type { Objective } from '../ir/nodes.js';
import { printDeclaration, printNode } from '../ir/print.js';
import { readAssignment } from '../ir/satisfies.js';
import { variableLookup } from '../ir/structure.js';
import type { Model } from './model-type.js';
import { irOf } from './model.js';
import type { Complete } from './name-types.js';
import type { Assignment } from './types.js';

/** What some values break. `rules` is empty exactly if they are a solution. */
export interface Violations {
  /** Each broken rule by its label, or else printed. So is a declaration whose bounds a value leaves. */
  rules: string[];
  /** Each wish that is not met. `index` is its place in the flattened list that the callback of `prefer` gave. */
  preferences: { label: string; index: number; weight: number }[];
}

/**
 * The rules and the preferences that these values break. It does not use the solver.
 *
 * ```ts
 * import { model, violations } from 'setwise';
 *
 * const m = model()
 *   .set('x').within([[1, 5]])
 *   .rule('a pair', ({ x }) => x.card().eq(2))
 *   .prefer('odd numbers', ({ x }) => [x.has(1), x.has(3)], 10);
 * const { rules, preferences } = violations(m, { x: [1] });
 * console.log(rules, preferences);
 * // => [ 'a pair' ] [ { label: 'odd numbers', index: 1, weight: 10 } ]
 * ```
 */
export function violations<V, P, O>(
  model: Model<V, string, P, O> & Complete<P>,
  values: NoInfer<Assignment<V>>,
): Violations {
  const where = 'violations()';
  const ir = irOf(model, where);
  const { outOfBounds, valueOf } = readAssignment(ir, values, where);
  const lookup = variableLookup(ir.variables);
  const objectives: Objective[] = [...(ir.objective ? [ir.objective] : []), ...(ir.tieBreakers ?? [])];

  const conditions = standaloneConditions(ir);
  const broken = ir.constraints.filter((_, i) => !valueOf(conditions[i]));
  const undefinedObjectives = objectives.filter(({ value }) => valueOf(value) === undefined);
  return {
    rules: [
      ...outOfBounds.map(printDeclaration),
      ...broken.map(({ condition, label }) => label ?? printNode(condition, lookup)),
      ...undefinedObjectives.map(({ direction, value }) => `${direction} ${printNode(value, lookup)}`),
    ],
    preferences: (ir.preferences ?? []).flatMap(({ label, conditions: wishes, weight }) =>
      wishes.flatMap((condition, index) => (valueOf(condition) ? [] : [{ label, index, weight }])),
    ),
  };
}
