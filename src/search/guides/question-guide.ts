import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import type { Activity } from '../../kernel/learning/activity.js';
import { thresholds } from '../../thresholds.js';
import { ActiveBrancher } from './active-brancher.js';
import { decideBy, type Decision, type Guide } from './guide.js';

const RESTART_GROWTH = 1.1;

/**
 * Guides one of many questions to a learning search. Most are easy, so it follows its branchers at first. One that
 * proves hard restarts, ever more rarely, and goes by activity.
 */
export class QuestionGuide implements Guide {
  protected isHard = false;
  private restartGap = thresholds.failuresBeforeHard;
  private failuresLeft = this.restartGap;

  constructor(
    private readonly activity: Activity,
    private branchers: readonly Brancher[],
  ) {}

  decide(k: Engine, choice: Choice): Decision {
    return decideBy(this.branchers, k, choice);
  }

  takeRestart(): boolean {
    if (this.failuresLeft > 0) return false;
    if (!this.isHard) this.branchers = [new ActiveBrancher(this.activity), ...this.branchers];
    this.isHard = true;
    this.restartGap *= RESTART_GROWTH;
    this.failuresLeft = this.restartGap;
    return true;
  }

  onFailure(_k: Engine): boolean {
    this.failuresLeft--;
    return false;
  }
}
