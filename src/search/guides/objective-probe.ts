import type { Brancher, Choice } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import type { IntView } from '../../kernel/core/literals.js';

/** A solution that cost no more failures than this came easily. */
const EASY_FAILURES = 30;
/** After this many easy solutions in a row, the search starts to ask for more than the least improvement. */
const EASY_STREAK = 8;

/**
 * Keeps optimisation from creeping through a wide range one step at a time: while better solutions come
 * easily, it first tries for an improvement twice as large as the last.
 */
export class ObjectiveProbe implements Brancher {
  private best = -Infinity;
  private stride = 0;
  private streak = 0;
  private failures = 0;

  constructor(private readonly objective: IntView) {}

  /** Returns whether the search should go back to the root for a probe. */
  onSolution(value: number): boolean {
    this.streak = this.failures <= EASY_FAILURES ? this.streak + 1 : 0;
    this.stride = this.streak >= EASY_STREAK ? 2 * (value - this.best) : 0;
    this.best = value;
    this.failures = 0;
    return this.stride > 0;
  }

  onFailure(): void {
    this.failures++;
  }

  giveUp(): void {
    this.stride = 0;
  }

  hasWork(k: Engine): boolean {
    return k.level === 0 && this.stride > 0 && this.target(k) > k.min(this.objective);
  }

  choose(k: Engine, choice: Choice): boolean {
    return choice.atLeast(this.objective, this.target(k));
  }

  private target(k: Engine): number {
    const low = k.min(this.objective);
    return Math.min(this.best + this.stride, low + Math.ceil((k.max(this.objective) - low) / 2));
  }
}
