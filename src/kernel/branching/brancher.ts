import type { Engine } from '../core/engine.js';
import { type IntView, type Literal, not } from '../core/literals.js';
import { Reason } from '../core/trail.js';

/** A two-way split. The first branch sets a literal, or makes the view `~target` at least `value`. */
export class Choice {
  target = 0;
  value = 0;

  literal(literal: Literal): true {
    this.target = literal;
    return true;
  }

  atLeast(view: IntView, value: number): true {
    this.target = ~view;
    this.value = value;
    return true;
  }

  swapBranches(): void {
    if (this.target >= 0) this.literal(not(this.target));
    else this.atLeast(~this.target ^ 1, 1 - this.value);
  }

  take(k: Engine, isFirstBranch: boolean): boolean {
    const { target, value } = this;
    if (target >= 0) return k.set(isFirstBranch ? target : not(target), Reason.None);
    return isFirstBranch ? k.setMin(~target, value, Reason.None) : k.setMax(~target, value - 1, Reason.None);
  }
}

/** Picks decisions at a fixpoint. Like a propagator, it keeps in cells whatever backtracking must restore. */
export interface Brancher {
  hasWork(k: Engine): boolean;
  /**
   * Fills in `choice`, right after `hasWork` said yes. Returns false if it had to add to the network first:
   * then propagate and ask again. With `inBulk`, one choice may decide a whole stretch of a wide set.
   */
  choose(k: Engine, choice: Choice, inBulk: boolean): boolean;
}

export type VariableKind = 'set' | 'int' | 'bool';

/** A variable to branch on: a set, an integer or a literal. */
export interface Decidable {
  readonly kind: VariableKind;
  readonly id: number;
}
