import type { ActiveBrancher } from './active-brancher.js';
import type { RestartPolicy } from './tree-search.js';

const FAILURES_PER_UNIT = 100;

/** Restarts after 1, 1, 2, 1, 1, 2, 4, … units of failures, and alternates activity with the model's order. */
export class LubyRestarts implements RestartPolicy {
  private failures = 0;
  private round = 1;
  private units = 1;

  constructor(private readonly active: ActiveBrancher) {}

  onFailure(): void {
    this.failures++;
  }

  isDue(): boolean {
    if (this.failures < this.units * FAILURES_PER_UNIT) return false;
    this.failures = 0;
    this.active.isOn = !this.active.isOn;
    if (!this.active.isOn) return true;
    // Knuth's "reluctant doubling" gives the sequence.
    if ((this.round & -this.round) === this.units) [this.round, this.units] = [this.round + 1, 1];
    else this.units *= 2;
    return true;
  }
}
