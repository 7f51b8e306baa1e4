import { append } from '../../compiler/multimap.js';
import { evaluate, type Value } from '../../ir/evaluate.js';
import type { BoolNode, Node, Reference } from '../../ir/nodes.js';
import { argumentsOf } from '../../ir/structure.js';
import type { Table, Tables } from './tables.js';

/** Past this many arguments to evaluate for each row, a search is the quicker way to try one. */
const MAX_ARGUMENTS = 300;

/** What a change of row can affect. */
export interface Scope {
  readonly table: Table;
  /** The expressions that depend on the table's columns. */
  readonly dependents: readonly Node[];
  /** The one that failed last comes first. */
  readonly conditions: BoolNode[];
}

export function findScopes({ tables, nodes }: Tables, conditions: readonly BoolNode[]): Scope[] {
  const parents = new Map<Node, Node[]>();
  for (const node of nodes) for (const argument of argumentsOf(node)) append(parents, argument, node);
  const required = new Set<Node>(conditions);
  return tables.flatMap((table) => {
    const reached = new Set(table.columns.keys());
    let cost = 0;
    for (const node of reached) {
      if (!table.columns.has(node)) cost += argumentsOf(node).length;
      if (cost > MAX_ARGUMENTS) return [];
      for (const parent of parents.get(node) ?? []) reached.add(parent);
    }
    const dependents = [...reached].filter((node) => !table.columns.has(node));
    return { table, dependents, conditions: [...reached].filter((node) => required.has(node)) as BoolNode[] };
  });
}

/** Lets one solution vouch for many rows: each that can take the place of its own, with nothing else changed. */
export class RowSwaps {
  private readonly values = new Map<Node, Value | undefined>();
  private readonly codes: ReadonlyMap<string, number>;

  /** `valueOf` reads the solution. */
  constructor(
    { tables, codes }: Tables,
    private readonly valueOf: (reference: Reference) => Value,
  ) {
    this.codes = codes;
    for (const table of tables) this.takeOwnRow(table);
  }

  /** Those of `rows` that fit. */
  fitting(scope: Scope, rows: readonly number[]): number[] {
    const fitting = rows.filter((row) => this.fits(scope, row));
    this.takeOwnRow(scope.table);
    for (const node of scope.dependents) this.values.delete(node);
    return fitting;
  }

  private takeOwnRow(table: Table): void {
    this.take(table, table.rowsByCode.get(this.valueOf(table.reference))!);
  }

  private take({ columns }: Table, row: number): void {
    columns.forEach((column, node) => this.values.set(node, column[row]));
  }

  private fits({ table, dependents, conditions }: Scope, row: number): boolean {
    const { values, valueOf, codes } = this;
    this.take(table, row);
    for (const node of dependents) values.delete(node);
    const broken = conditions.findIndex((condition) => !evaluate(condition, valueOf, codes, values));
    if (broken > 0) conditions.unshift(...conditions.splice(broken, 1));
    return broken < 0;
  }
}
