import type { BoolNode, IR, IntNode, Objective, Preference } from './nodes.js';

const known = new WeakMap<IR, readonly Objective[]>();

/** `weight` where the condition is false, else 0. */
function costOf(condition: BoolNode, weight: number): IntNode {
  const isBroken: BoolNode = condition.op === 'not' ? condition.args[0] : { op: 'not', args: [condition] };
  const count: IntNode = { op: 'toInt', args: [isBroken] };
  return weight === 1 ? count : { op: 'times', args: [count, { op: 'int', value: weight }] };
}

function withCosts(objective: Objective | undefined, preferences: readonly Preference[]): Objective {
  const direction = objective?.direction ?? 'minimize';
  const sign = direction === 'minimize' ? 1 : -1;
  const costs = preferences
    .filter(({ weight }) => weight > 0)
    .flatMap(({ conditions, weight }) => conditions.map((condition) => costOf(condition, sign * weight)));
  const stated = objective?.value;
  const terms = stated?.op === 'sum' ? stated.args : stated ? [stated] : [];
  return { direction, value: { op: 'sum', args: [...terms, ...costs] } };
}

/**
 * What a search optimises, the most important first; nothing if any solution will do. The costs of the preferences
 * are part of the first. The same IR always gives the same nodes.
 */
export function objectivesOf(ir: IR): readonly Objective[] {
  let objectives = known.get(ir);
  if (!objectives) {
    const { objective, preferences = [], tieBreakers = [] } = ir;
    const first = preferences.length > 0 ? withCosts(objective, preferences) : objective;
    objectives = first ? [first, ...tieBreakers] : tieBreakers;
    known.set(ir, objectives);
  }
  return objectives;
}
