import type { Engine } from '../core/engine.js';
import {
  holdsView,
  type IntView,
  type Literal,
  negate,
  not,
  packView,
  unpackView,
} from '../core/literals.js';
import { Reason } from '../core/trail.js';

/** A two-way split. The first branch sets a literal, or makes the packed view `target` at least `value`. */
export class Choice {
  target = 0;
  value = 0;

  literal(literal: Literal): true {
    this.target = literal;
    return true;
  }

  atLeast(view: IntView, value: number): true {
    this.target = packView(view);
    this.value = value;
    return true;
  }

  atMost(view: IntView, value: number): true {
    return this.atLeast(negate(view), 0 - value);
  }

  swapBranches(): void {
    if (!holdsView(this.target)) this.literal(not(this.target));
    else this.atLeast(negate(unpackView(this.target)), 1 - this.value);
  }

  take(engine: Engine, isFirstBranch: boolean): boolean {
    const { target, value } = this;
    if (!holdsView(target)) return engine.set(isFirstBranch ? target : not(target), Reason.None);
    return isFirstBranch
      ? engine.setMin(unpackView(target), value, Reason.None)
      : engine.setMax(unpackView(target), value - 1, Reason.None);
  }
}

/** Picks decisions at a fixpoint. Like a propagator, it keeps in cells whatever backtracking must restore. */
export interface Brancher {
  hasWork(engine: Engine): boolean;
  /**
   * Fills in `choice`, right after `hasWork` said yes. Returns false if it had to add to the network first:
   * then propagate and ask again. With `inBulk`, one choice may decide a whole stretch of a wide set.
   */
  choose(engine: Engine, choice: Choice, inBulk: boolean): boolean;
}

export type VariableKind = 'set' | 'int' | 'bool';

/** A variable to branch on: a set, an integer or a literal. */
export interface Decidable {
  readonly kind: VariableKind;
  readonly id: number;
}
