import { LimitError } from '../../../errors.js';
import { magnitude } from '../../../ir/analysis/intervals.js';
import type { IntNode, Objective } from '../../../ir/nodes.js';
import { MAX_INTEGER } from '../../../limits.js';
import type { Flattener } from './flatten.js';
import type { FlatZincFile } from './flatzinc-file.js';
import { type Int, intType } from './integers.js';

/** The end of the solve item, such as `minimize cost`. FlatZinc has one objective, so ranked ones are weighted. */
export function writeGoal(
  file: FlatZincFile,
  flattener: Flattener,
  objectives: readonly Objective[],
): string {
  if (objectives.length === 0) return 'satisfy';
  const [first] = objectives;
  const value = objectives.length > 1 ? weighRanks(file, flattener, objectives) : first.value;
  const { term, defined } = flattener.flatten(value);
  flattener.logic.require(defined);
  const { terms, range } = term as Int;
  return `${first.direction} ${terms.size ? flattener.integers.atom(term as Int) : file.introduce(intType(range))}`;
}

/** One step of an objective outweighs all that the later ones can change, so the order of solutions is the same. */
function weighRanks(file: FlatZincFile, flattener: Flattener, objectives: readonly Objective[]): IntNode {
  const weights: number[] = [];
  let step = 1;
  let largest = 0;
  for (const { direction, value } of [...objectives].reverse()) {
    const { range } = flattener.flatten(value).term as Int;
    weights.unshift(direction === objectives[0].direction ? step : -step);
    largest += step * Math.max(1, magnitude(range));
    if (largest > MAX_INTEGER) {
      throw new LimitError(
        `FlatZinc has one objective, and these ${objectives.length} ranked ones cannot be weighted into one within ` +
          `±${MAX_INTEGER}. Narrow their ranges, or write one at a time with the earlier ones fixed by a constraint.`,
      );
    }
    step *= Math.max(0, range[1] - range[0]) + 1;
  }
  file.add('comments', `% the objective weighs the ranked ones by ${weights.join(', ')}`);
  const terms = objectives.map(({ value }, rank): IntNode => ({
    op: 'times',
    args: [{ op: 'int', value: weights[rank] }, value],
  }));
  return { op: 'sum', args: terms };
}
