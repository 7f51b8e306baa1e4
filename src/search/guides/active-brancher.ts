import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { type Activity, NO_LITERAL } from '../../kernel/learning/activity.js';

/** Decides the atoms that took part in recent conflicts. */
export class ActiveBrancher implements Brancher {
  constructor(private readonly activity: Activity) {}

  hasWork(k: Engine): boolean {
    return this.activity.pick(k) !== NO_LITERAL;
  }

  choose(k: Engine, choice: Choice): boolean {
    return choice.literal(this.activity.pick(k));
  }
}
