import { breathe, Budget, clock, type Limits, OverBudget, type Steps } from '../budget.js';

interface Source<T> {
  /** The next item, or undefined at the end. */
  next(): Steps<T | undefined>;
}

/** Work that many questions share. */
interface Shared {
  readonly budget: Budget;
  /** Lets go of what an error may have left half changed. */
  discard?(): void;
}

/** What to make of a question that a limit cut short: a partial answer, or a better error. */
export type Fallback<T> = (error: OverBudget) => T;

/** Runs the steps of one question within its limits. */
export class Query {
  readonly budget: Budget;

  constructor(
    private readonly shared: Shared,
    where: string,
    limits: Limits,
  ) {
    this.budget = new Budget(limits, where);
  }

  run<T>(steps: Steps<T>, fallback?: Fallback<T>): T {
    try {
      this.budget.check();
      return this.budget.run(this.billed(steps));
    } catch (error) {
      return this.recover(error, fallback);
    }
  }

  runAsync<T>(steps: Steps<T>, fallback?: Fallback<T>): Promise<T> {
    return this.budget.runAsync(this.billed(steps)).catch((error) => this.recover(error, fallback));
  }

  /** The items of a source, lazily. The time that the caller takes between them does not count. */
  *list<T>(source: Source<T>): Generator<T, undefined> {
    for (let item; (item = this.run(source.next()));) {
      const yieldedAt = clock.now();
      yield item;
      this.budget.skipSince(yieldedAt);
    }
  }

  async *listAsync<T>(source: Source<T>): AsyncGenerator<T, undefined> {
    for (let item; (item = await this.runAsync(source.next()));) {
      const yieldedAt = clock.now();
      yield item;
      // Many quick items in a row must not hold up the event loop either.
      await breathe();
      this.budget.skipSince(yieldedAt);
    }
  }

  /** Questions may take turns, and each pays for the shared work that is done in its own. */
  private *billed<T>(steps: Steps<T>): Steps<T> {
    for (;;) {
      this.shared.budget.billTo(this.budget);
      try {
        const step = steps.next();
        if (step.done) return step.value;
      } catch (error) {
        if (!(error instanceof OverBudget)) this.shared.discard?.();
        throw error;
      }
      yield;
    }
  }

  private recover<T>(error: unknown, fallback: Fallback<T> | undefined): T {
    if (fallback && error instanceof OverBudget) return fallback(error);
    throw error;
  }
}
