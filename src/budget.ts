import { LimitError } from './errors.js';

/** The only source of time, in milliseconds. Tests replace `now`. */
export const clock = { now: (): number => performance.now() };

/** Work is counted in fuel and not in time, so that runs repeat. This is about a millisecond of it. */
export const FUEL_PER_SLICE = 30_000;

/** How long asynchronous work keeps the event loop waiting, in milliseconds. */
export const BREATH_INTERVAL = 12;

/** Work that cannot pause is lost when it is cut short, so it may run this many milliseconds over. */
const GRACE = 15;

/** A computation that yields after each slice of work, so that its caller can stop it or serve an event loop. */
export type Steps<T> = Generator<void, T, void>;

export interface Limits {
  readonly timeLimit?: number;
  readonly failureLimit?: number;
  readonly signal?: AbortSignal;
}

/** Thrown when a budget runs out. A caller that has a partial result catches it; nothing else may. */
export class OverBudget extends LimitError {}

/** What one call may spend, and what it has spent. */
export class Budget {
  nodes = 1;
  failures = 0;
  restarts = 0;
  /** All the fuel that was charged. */
  work = 0;
  private checkedAt = 0;
  private pausedAt = 0;
  private startTime = clock.now();
  private limits: Limits;

  /** `where` names the call in error messages. */
  constructor(
    { timeLimit, failureLimit, signal }: Limits = {},
    private where = 'the search',
  ) {
    this.limits = { timeLimit, failureLimit, signal };
  }

  /** Takes on the limits of `payer`. This is for work that several calls share, each going on where one stopped. */
  billTo(payer: Budget): void {
    this.limits = payer.limits;
    this.where = payer.where;
    this.startTime = payer.startTime;
  }

  elapsed(): number {
    return clock.now() - this.startTime;
  }

  /** Milliseconds until the time limit, or Infinity. */
  timeLeft(): number {
    const { timeLimit = Infinity } = this.limits;
    return timeLimit === Infinity ? Infinity : timeLimit - this.elapsed();
  }

  /** Leaves out the time since `moment`, which was the caller's. */
  skipSince(moment: number): void {
    this.startTime += clock.now() - moment;
  }

  isOutOfFailures(): boolean {
    return this.failures > 0 && this.failures >= (this.limits.failureLimit ?? Infinity);
  }

  /** The limit that has been reached, if any. */
  limitReached(grace = 0): keyof Limits | undefined {
    const { timeLimit, signal } = this.limits;
    if (signal?.aborted) return 'signal';
    if (this.isOutOfFailures()) return 'failureLimit';
    return timeLimit !== undefined && this.elapsed() >= timeLimit + grace ? 'timeLimit' : undefined;
  }

  /** Throws `OverBudget` if a limit has been reached. */
  check(grace = 0): void {
    const limit = this.limitReached(grace);
    if (limit === 'signal') throw new OverBudget(`${this.where}: it was aborted before the answer was whole`);
    if (limit) throw new OverBudget(`${this.where}: the ${limit} of ${this.limits[limit]} ran out; raise it`);
  }

  /** Accounts for work that cannot pause. It is cheap, and once a slice it may throw `OverBudget`. */
  charge(fuel: number): void {
    this.work += fuel;
    if (this.work - this.checkedAt < FUEL_PER_SLICE) return;
    this.checkedAt = this.work;
    this.check(GRACE);
  }

  /** Whether a slice was charged since the last yes, so that steps should now yield. */
  isPauseDue(): boolean {
    if (this.work - this.pausedAt < FUEL_PER_SLICE) return false;
    this.pausedAt = this.work;
    return true;
  }

  /** The result of the steps, or `OverBudget`. */
  run<T>(steps: Steps<T>): T {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      this.check();
    }
  }

  /** Like `run`, and lets the event loop run meanwhile. */
  async runAsync<T>(steps: Steps<T>): Promise<T> {
    for (let breathedAt = clock.now(); ;) {
      this.check();
      const step = steps.next();
      if (step.done) return step.value;
      if (clock.now() - breathedAt < BREATH_INTERVAL) continue;
      await breathe();
      breathedAt = clock.now();
    }
  }
}

/** Runs all the steps, without limits. */
export const finish = <T>(steps: Steps<T>): T => new Budget().run(steps);

/** Lets the event loop run: timers, input and messages, and not only promises. */
export const breathe = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
