// The trace of a count, as a circuit in which each node stands for the solutions of some variables (a d-DNNF).

import type { Literal } from '../formula/formula.js';

/** The literals are true, the free variables are as they like, and the parts share no variable. */
export interface Product {
  readonly kind: 'product';
  readonly count: bigint;
  readonly literals: readonly Literal[];
  readonly free: readonly number[];
  readonly parts: readonly Circuit[];
}

/** The parts have the same variables, and share no solution. */
export interface Split {
  readonly kind: 'split';
  readonly count: bigint;
  readonly parts: readonly Circuit[];
}

/** From `least` to `most` of the literals are true. */
export interface Group {
  readonly kind: 'group';
  readonly count: bigint;
  readonly literals: readonly Literal[];
  readonly least: number;
  readonly most: number;
}

/** A count whose trace is of no interest, or was not kept. */
export interface Bare {
  readonly kind: 'bare';
  readonly count: bigint;
}

export type Circuit = Product | Split | Group | Bare;

export const bare = (count: bigint): Bare => ({ kind: 'bare', count });
