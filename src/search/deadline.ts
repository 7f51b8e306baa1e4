import { LimitError } from '../errors.js';

/** Thrown by `Deadline.check`, to leave work that cannot pause. It never reaches the user. */
export class OutOfTime extends Error {}

/** A stopwatch with an optional limit, in milliseconds. */
export class Deadline {
  private start = performance.now();

  constructor(private readonly limit = Infinity) {}

  elapsed(): number {
    return performance.now() - this.start;
  }

  isPast(): boolean {
    return this.elapsed() >= this.limit;
  }

  check(): void {
    if (this.isPast()) throw new OutOfTime();
  }

  /** Like `check`, for a call that has no partial result: the error goes to the user. */
  enforce(where: string): void {
    if (this.isPast()) throw new LimitError(`${where}: the timeLimit of ${this.limit} ran out; raise it`);
  }

  /** Leaves out the time since `moment`, which was the caller's. */
  skipSince(moment: number): void {
    this.start += performance.now() - moment;
  }
}

/** How long asynchronous work keeps the event loop waiting, in milliseconds. */
export const BREATH_INTERVAL = 12;

/** Lets the event loop run: timers, input and messages, and not only promises. */
export const breathe = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
