import { type Domain, fromValues, valuesOf } from '../../domain/ranges.js';
import { evaluate, type Value } from '../evaluate.js';
import type { IR, Node, Variable } from '../nodes.js';

export interface Enumerated {
  /** As `solutions()` gives it. */
  readonly solution: Record<string, number | boolean | number[]>;
  readonly objective: number | undefined;
}

export const subsetsOf = <T>(items: readonly T[]): T[][] =>
  items.reduce<T[][]>((subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])], [[]]);

function candidates({ kind, domain = [] }: Variable): Value[] {
  if (kind === 'bool') return [false, true];
  return kind === 'set' ? subsetsOf(valuesOf(domain)).map(fromValues) : valuesOf(domain);
}

/** Every solution of a model of single, bounded, unnamed variables, by trying every assignment. */
export function bruteForce(ir: IR): Enumerated[] {
  const found: Enumerated[] = [];
  const values = new Map<string, Value>();
  const choices = ir.variables.map(candidates);
  const visit = (index: number): void => {
    if (index < choices.length) {
      for (const value of choices[index]) {
        values.set(ir.variables[index].name, value);
        visit(index + 1);
      }
      return;
    }
    const memo = new Map<Node, Value | undefined>();
    const valueOf = (node: Node): Value | undefined =>
      evaluate(node, ({ name }) => values.get(name)!, new Map(), memo);
    if (!ir.constraints.every(({ condition }) => valueOf(condition))) return;
    const objective = ir.objective && (valueOf(ir.objective.value) as number | undefined);
    if (ir.objective && objective === undefined) return;
    const listed = [...values].map(([name, value]) => [
      name,
      Array.isArray(value) ? valuesOf(value as Domain) : value,
    ]);
    found.push({ solution: Object.fromEntries(listed), objective });
  };
  visit(0);
  return found;
}
