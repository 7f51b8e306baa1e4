import { evaluate, type Value } from '../../ir/evaluate.js';
import { fromValues } from '../../domain/ranges.js';
import type { IntNode, IR, Node } from '../../ir/nodes.js';
import { bruteForce, type Enumerated } from '../../ir/testing/brute-force.js';
import type { Fact } from '../choices.js';

export type Assignment = Enumerated['solution'];

export function holds({ variable, value, include, exclude }: Fact, assignment: Assignment): boolean {
  const actual = assignment[variable];
  if (value !== undefined) return actual === value;
  const isThere = [actual].flat().includes((include ?? exclude) as number);
  return include === undefined ? !isThere : isThere;
}

export function valueOf(node: Node, assignment: Assignment): Value | undefined {
  const read = ({ name }: { name: string }): Value => {
    const value = assignment[name];
    return Array.isArray(value) ? fromValues(value) : value;
  };
  return evaluate(node, read, new Map());
}

/** Answers a configuration's questions by trying every assignment of a model whose constraints all have labels. */
export class Oracle {
  readonly labels: string[];
  /** Each assignment, with the labels of the rules that it breaks. */
  private readonly rows: { assignment: Assignment; broken: string[] }[];

  constructor(ir: IR) {
    const defined = (value: IntNode) => ({
      condition: { op: 'eq', args: [value, value] } as const,
      label: 'the objective has a value',
    });
    const rules = [...ir.constraints, ...(ir.objective ? [defined(ir.objective.value)] : [])];
    this.labels = [...new Set(rules.map(({ label }) => label!))];
    this.rows = bruteForce({ variables: ir.variables, constraints: [], branchings: [] }).map(
      ({ solution }) => ({
        assignment: solution,
        broken: rules.filter(({ condition }) => !valueOf(condition, solution)).map(({ label }) => label!),
      }),
    );
  }

  solutions(choices: readonly Fact[], rules: readonly string[] = this.labels): Assignment[] {
    return this.rows
      .filter(({ broken }) => !broken.some((label) => rules.includes(label)))
      .map(({ assignment }) => assignment)
      .filter((assignment) => choices.every((choice) => holds(choice, assignment)));
  }

  /** Whether the fact holds in every solution; without a fact, whether there is none. */
  follows(fact: Fact | undefined, choices: readonly Fact[], rules?: readonly string[]): boolean {
    return this.solutions(choices, rules).every((solution) => fact !== undefined && holds(fact, solution));
  }

  /** The minimal sets of choices that some solution breaks, each as its indices joined by commas. */
  repairs(choices: readonly Fact[]): string[] {
    const brokenBy = (solution: Assignment): number[] =>
      [...choices.keys()].filter((i) => !holds(choices[i], solution));
    const sets = [
      ...new Map(
        this.solutions([]).map((solution) => [`${brokenBy(solution)}`, brokenBy(solution)]),
      ).values(),
    ];
    const isMinimal = (set: number[]): boolean =>
      !sets.some((other) => other.length < set.length && other.every((i) => set.includes(i)));
    return sets.filter((set) => set.length > 0 && isMinimal(set)).map(String);
  }
}
