import type { Steps } from '../compiler/compile.js';
import { LimitError } from '../errors.js';
import { BREATH_INTERVAL, breathe, Deadline, OutOfTime } from '../search/deadline.js';
import type { Workshop } from './solver/workshop.js';

export interface Limits {
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
}

interface Source<T> {
  /** The next item, or undefined at the end. */
  next(): Steps<T | undefined>;
}

/** Work that cannot pause is lost when it is cut short, so it may run this much over the time limit. */
const GRACE = 20;

/** Runs the steps of one question within its limits. */
export class Query {
  readonly deadline: Deadline;

  constructor(
    private readonly workshop: Workshop,
    private readonly where: string,
    private readonly limits: Limits,
  ) {
    this.deadline = new Deadline(limits.timeLimit);
  }

  /** The result of the steps. If a limit cuts them short, what `partial` gives, or else a `LimitError`. */
  run<T>(steps: Steps<T>, partial?: () => T): T {
    const result = this.advance(steps, Infinity);
    return result ? (result.value as T) : this.giveUp(partial);
  }

  async runAsync<T>(steps: Steps<T>, partial?: () => T): Promise<T> {
    for (let result; (result = this.advance(steps, this.deadline.elapsed() + BREATH_INTERVAL));) {
      if (result.done) return result.value;
      await breathe();
    }
    return this.giveUp(partial);
  }

  /** The items of a source, lazily. The time that the caller takes between them does not count. */
  *list<T>(source: Source<T>): Generator<T, undefined> {
    for (let item; (item = this.run(source.next()));) {
      const yieldedAt = performance.now();
      yield item;
      this.deadline.skipSince(yieldedAt);
    }
  }

  async *listAsync<T>(source: Source<T>): AsyncGenerator<T, undefined> {
    for (let item; (item = await this.runAsync(source.next()));) {
      const yieldedAt = performance.now();
      yield item;
      // Many quick items in a row must not hold up the event loop either.
      await breathe();
      this.deadline.skipSince(yieldedAt);
    }
  }

  /** Works until the steps end or the clock shows `until`. Undefined at a limit. */
  private advance<T>(steps: Steps<T>, until: number): IteratorResult<void, T> | undefined {
    const { workshop, deadline } = this;
    const { timeLimit = Infinity, signal } = this.limits;
    workshop.checkTime = () => {
      if (deadline.elapsed() > timeLimit + GRACE) throw new OutOfTime();
    };
    try {
      while (!signal?.aborted && !deadline.isPast()) {
        const result = steps.next();
        if (result.done || deadline.elapsed() >= until) return result;
      }
    } catch (error) {
      if (error instanceof OutOfTime) return undefined;
      workshop.discard();
      throw error;
    }
    return undefined;
  }

  private giveUp<T>(partial: (() => T) | undefined): T {
    if (partial) return partial();
    const { timeLimit, signal } = this.limits;
    const cause = signal?.aborted ? 'it was aborted' : `the timeLimit of ${timeLimit} ran out`;
    throw new LimitError(`${this.where}: ${cause} before the answer was whole; ask again with more time`);
  }
}
