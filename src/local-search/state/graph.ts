/**
 * A model as local search sees it: slots, each of which holds one value, under a graph of numbers that are
 * functions of the slots. Constraints and the cost are nodes of that graph.
 */
import type { Domain } from '../../domain/ranges.js';

/** A node of the graph. Operands come before their users. */
export type NodeId = number;
/** One decision: where an element goes, or the value of a Boolean, an integer or a choice. */
export type Slot = number;

export const NONE = -1;

/** What a node computes. Its input is the weighted sum of its operands, plus an offset. */
export const enum Kind {
  /** A leaf: 1 if its slot holds one particular value, else 0. */
  Atom,
  /** A leaf: the number that its slot's value stands for. */
  Number,
  /** The input. */
  Sum,
  /** 1 if the input lies from `low` to `high`, else 0. */
  Within,
  /** How far the input lies outside `low` to `high`. */
  Outside,
  /** The entry of `tables` at the input plus `low`. */
  Lookup,
  /** The greatest operand if `low` is 1, and the least if it is -1. */
  Extreme,
  /** How closely the other operands crowd the extreme one, as under `Extreme`. It serves only to guide the search. */
  Crowding,
  /** How many operands equal an earlier one. All lie from `low` to `high`. */
  Repeats,
  /** The product of two operands. */
  Product,
  /** What the formula numbered `low` makes of the operands. */
  Formula,
}

export type Formula = (values: Float64Array) => number;

/** Lists of numbers, stored end to end: list `i` runs from `starts[i]` to `starts[i + 1]`. */
export interface Links {
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

/** The nodes, each array by node. */
export interface Graph {
  readonly kinds: Uint8Array;
  /** The parameters of a kind. An atom's `low` is the value that it stands for. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly offsets: Float64Array;
  /** Bounds on the value. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** 0 for a leaf, and else more than that of any operand. */
  readonly levels: Int32Array;
  /** A leaf's slot. */
  readonly slots: Int32Array;
  readonly operands: Links;
  readonly users: Links;
  readonly tables: Float64Array;
  readonly formulas: readonly Formula[];
}

/**
 * Slots with the same values, so that they can trade them. A partition is one row, with a slot for each element and a
 * value for each part. The days of a rota are the rows of one grid, and its people the columns.
 */
export interface Grid {
  /** What each value stands for, ascending. Absent if the slots are integers too wide to list: then a value is itself. */
  readonly labels: readonly number[] | undefined;
  /** The value that stands for "in none of the sets" or "false", or `NONE`. */
  readonly vacant: number;
  /** `NONE` where nothing is left to decide. */
  readonly rows: Slot[][];
}

export interface SlotInfo {
  readonly grid: Grid;
  readonly row: number;
  readonly column: number;
  /** The values that it may hold. */
  values: Domain;
  /** By value, for as many as were needed. */
  readonly atoms: NodeId[];
  number: NodeId;
}

/** Σ weights · nodes + offset. */
export interface Form {
  readonly nodes: readonly NodeId[];
  readonly weights: readonly number[];
  readonly offset: number;
}

export interface Landscape {
  readonly graph: Graph;
  readonly slots: readonly SlotInfo[];
  /** Nodes that are 0 in a solution, and else say how badly their constraint is broken. */
  readonly constraints: readonly NodeId[];
  /** The objective, negated if it is to be maximised. */
  readonly cost: Form;
  /** `Crowding` nodes that are added to the cost, so that a search feels a slope where the cost is flat. */
  readonly guide: Form;
}
