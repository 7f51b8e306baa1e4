import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';

export const enum Decision {
  /** Nothing is left to decide: this is a solution. */
  None,
  /** The choice is filled in, and its branches hold different solutions. */
  Distinct,
  /** The choice only completes a solution, so one of its branches is enough. */
  Completing,
  /** The network had to grow first: propagate, and ask again. */
  Postponed,
}

/** Says where a search branches and when it restarts. */
export interface Guide {
  /** Asked at each fixpoint. */
  decide(k: Engine, choice: Choice): Decision;
  /** Asked at each fixpoint; a yes is acted on. */
  takeRestart(): boolean;
  /** True if the latest decision was only a try, to be taken back with nothing learned. */
  onFailure(k: Engine): boolean;
  /** Told the objective's value in a solution. */
  onSolution?(value: number): void;
  onBacktrack?(): void;
}

/** Lets the first brancher that has something to decide fill in the choice. */
export function decideBy(branchers: readonly Brancher[], k: Engine, choice: Choice): Decision {
  for (let i = 0; i < branchers.length; i++) {
    if (branchers[i].hasWork(k))
      return branchers[i].choose(k, choice, true) ? Decision.Distinct : Decision.Postponed;
  }
  return Decision.None;
}
