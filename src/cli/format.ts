import { type Domain, sizeOf, valuesOf } from '../domain/ranges.js';
import type { FlatZincModel } from '../formats/flatzinc/read/read-flatzinc.js';
import { MAX_LISTED } from '../limits.js';
import type { Values } from '../solve/results.js';

const SOLUTION_END = '----------\n';
export const SEARCH_COMPLETE = '==========\n';
export const UNSATISFIABLE = '=====UNSATISFIABLE=====\n';
export const UNKNOWN = '=====UNKNOWN=====\n';

function formatSet(set: Domain): string {
  if (set.length === 1 || sizeOf(set) > MAX_LISTED)
    return set.map((range) => range.join('..')).join(' union ');
  return `{${valuesOf(set).join(', ')}}`;
}

/** Makes the function that prints a solution, whose sets are ranges, as the FlatZinc specification says. */
export function solutionFormatter({ outputs, ir }: FlatZincModel): (values: Values) => string {
  const depths = new Map(ir.variables.map(({ name, shape }) => [name, shape?.length]));
  const lines = [...outputs]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, kind, indexSets }): ((values: Values) => string) => {
      const format = (kind === 'set' ? formatSet : String) as (value: unknown) => string;
      if (!indexSets) return (values) => `${name} = ${format(values[name])};\n`;
      const head = `${name} = array${indexSets.length}d(${indexSets.map((range) => range.join('..')).join(', ')}`;
      const nesting = depths.get(name)! - 1;
      return (values) => `${head}, [${(values[name] as unknown[]).flat(nesting).map(format).join(', ')}]);\n`;
    });
  return (values) => lines.reduce((text, line) => text + line(values), '') + SOLUTION_END;
}

export function formatStatistics(statistics: Record<string, number | undefined>): string {
  const known = Object.entries(statistics).filter(([, value]) => value !== undefined);
  return `${known.map(([name, value]) => `%%%mzn-stat: ${name}=${value}\n`).join('')}%%%mzn-stat-end\n`;
}
