import type { IR, Node } from './nodes.js';
import { objectivesOf } from './objectives.js';

/** The condition of each constraint, then the value of each objective, which holds the preferences. */
export function rootsOf(ir: IR): Node[] {
  return [...ir.constraints.map(({ condition }) => condition), ...objectivesOf(ir).map(({ value }) => value)];
}

/** Every expression as the model states it: those of the constraints, the preferences and the objectives. */
export function statedExpressionsOf({
  constraints,
  preferences = [],
  objective,
  tieBreakers = [],
}: Partial<IR>): Node[] {
  return [
    ...(constraints ?? []).map(({ condition }) => condition),
    ...preferences.flatMap(({ conditions }) => conditions),
    ...(objective ? [objective.value] : []),
    ...tieBreakers.map(({ value }) => value),
  ];
}
