import type { Budget, Steps } from '../../budget.js';
import { type Domain, isSubset, sizeOf } from '../../domain/ranges.js';
import type { Value } from '../../ir/evaluate.js';
import type { BoolNode, Node } from '../../ir/nodes.js';
import { Polarity } from './polarity.js';
import type { Column, Table } from './tables.js';

interface Criterion {
  readonly column: Column;
  readonly polarity: Polarity;
}

/**
 * One row dominates another if it is as good for every rule and every objective: it is no dearer, and fits wherever
 * the other does. A best solution never needs a dominated row.
 */
export class Dominance {
  /** By table, its rows that nothing dominates while all are allowed. */
  private readonly fronts = new Map<Table, readonly number[]>();

  constructor(private readonly polarities: ReadonlyMap<Node, Polarity>) {}

  /** The rows that are not `excluded`, and that no other such row dominates. Of equal rows it has the first. */
  *front(table: Table, excluded: ReadonlySet<unknown>, budget: Budget): Steps<readonly number[]> {
    const known = this.fronts.get(table);
    if (known?.every((row) => !excluded.has(table.rows[row]))) return known;
    const criteria = Array.from(table.columns, ([node, column]): Criterion => ({
      column,
      polarity: this.polarities.get(node) ?? Polarity.Unused,
    }));
    // In this order a row comes after all that dominate it.
    const merits = table.rows.map((_, row) => criteria.map((criterion) => meritOf(criterion, row)));
    const allowed = [...table.rows.keys()].filter((row) => !excluded.has(table.rows[row]));
    allowed.sort((a, b) => merits[b].reduce((order, merit, i) => order || merit - merits[a][i], 0));
    const front: number[] = [];
    for (const row of allowed) {
      const dominates = (other: number): boolean =>
        criteria.every(({ column, polarity }) => isAsGood(column[other], column[row], polarity));
      if (!front.some(dominates)) front.push(row);
      budget.charge(1 + front.length);
      if (budget.isPauseDue()) yield;
    }
    if (excluded.size === 0) this.fronts.set(table, front);
    return front;
  }
}

/** The condition that a choice is one of some rows. */
export function among({ reference: { name, index }, rows }: Table, kept: readonly number[]): BoolNode {
  const choice = index === undefined ? { name } : { name, index };
  return {
    op: 'member',
    args: [
      { op: 'intVar', ...choice },
      { op: 'names', names: kept.map((row) => rows[row]) },
    ],
  };
}

function meritOf({ column, polarity }: Criterion, row: number): number {
  const value = column[row] ?? 0;
  const size = typeof value === 'object' ? sizeOf(value) : +value;
  return polarity === Polarity.Up ? size : polarity === Polarity.Down ? -size : 0;
}

function isAsGood(a: Value | undefined, b: Value | undefined, polarity: Polarity): boolean {
  if (a === undefined || b === undefined) return a === b;
  return (!(polarity & Polarity.Up) || isAtMost(b, a)) && (!(polarity & Polarity.Down) || isAtMost(a, b));
}

const isAtMost = (a: Value, b: Value): boolean => (typeof a === 'object' ? isSubset(a, b as Domain) : a <= b);
