import type { BoolNode, IR, Objective } from '../ir/nodes.js';
import { objectivesOf } from '../ir/objectives.js';

/** The value that an objective keeps while those after it are optimised. */
export interface Reached {
  readonly value: number;
  readonly isProven: boolean;
}

/** Turns a value of an objective into the gain that searches maximise, and back. */
export const gainOf = (objective: Objective | undefined, value: number): number =>
  objective?.direction === 'minimize' ? 0 - value : value + 0;

/** The model with one plain objective: the first after those that have been `reached`. */
export function modelOfRank(ir: IR, reached: readonly Reached[]): IR {
  const objectives = objectivesOf(ir);
  const conditions = objectives.flatMap(({ direction, value }, rank): BoolNode | [] => {
    // A comparison with itself holds wherever an objective is defined.
    if (rank >= reached.length) return rank === reached.length ? [] : { op: 'le', args: [value, value] };
    const kept = { op: 'int', value: reached[rank].value } as const;
    if (!reached[rank].isProven) return { op: 'eq', args: [value, kept] };
    return { op: 'le', args: direction === 'minimize' ? [value, kept] : [kept, value] };
  });
  const { variables, branchings } = ir;
  const constraints =
    conditions.length > 0
      ? ir.constraints.concat(conditions.map((condition) => ({ condition })))
      : ir.constraints;
  return { variables, constraints, branchings, objective: objectives[reached.length] };
}

/** Whether the first values are better than the second, by the first objective on which they differ. */
export function isBetter(ir: IR, first: readonly number[], second: readonly number[]): boolean {
  const rank = first.findIndex((value, i) => value !== second[i]);
  return rank >= 0 && gainOf(objectivesOf(ir)[rank], first[rank] - second[rank]) > 0;
}

/** Whether an objective is within the fraction `gap` of every value between it and its bound. */
export const isWithinGap = (objective: number, bound: number, gap: number): boolean =>
  objective * bound > 0 &&
  Math.abs(objective - bound) <= gap * Math.min(Math.abs(objective), Math.abs(bound));
