import type { Steps } from '../../budget.js';

/** Work that is done once, by whichever queries need it, each going on where the last one stopped. */
export class Once<T> {
  private result: IteratorResult<void, T> | undefined = undefined;
  private steps: Steps<T> | undefined = undefined;

  constructor(private readonly start: () => Steps<T>) {}

  *get(): Steps<T> {
    while (!this.result?.done) {
      const steps = this.steps ?? this.start();
      // A generator that has thrown cannot go on.
      this.steps = undefined;
      this.result = steps.next();
      if (this.result.done) break;
      this.steps = steps;
      yield;
    }
    return this.result.value;
  }
}
