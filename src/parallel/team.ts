import { LimitError, ModelError, SetwiseError } from '../errors.js';
import { irToJSON } from '../ir/json.js';
import type { IR } from '../ir/nodes.js';
import { objectivesOf } from '../ir/objectives.js';
import { memberCount } from '../ir/structure.js';
import type { Goal } from '../solve/plan.js';
import { gainOf, isBetter, isWithinGap } from '../solve/ranks.js';
import type { AsyncOptions, Progress, SolveOptions, Stats, Values } from '../solve/results.js';
import type { Found, Job, Platform, Remote, Report, SearchReport } from './messages.js';

export type TeamOptions = SolveOptions & AsyncOptions<Values> & { readonly workers?: number };

/** Why a team stopped. */
export type Ending = 'exhausted' | 'solution' | 'closeEnough' | 'timeLimit' | 'failureLimit' | 'signal';

/** Many parts even out the load, but each is compiled anew, so a large model gets few. */
const PARTS_PER_WORKER = { least: 2, most: 64, nodesToCompile: 100_000 };
/** A longer delay overflows `setTimeout`. */
const LONGEST_TIMER = 2 ** 31 - 1;
const COUNTERS = ['nodes', 'failures', 'solutions', 'restarts'] as const;

/** Hands one search out to workers, and gathers what they find. */
export class Team {
  private readonly startedAt = performance.now();
  private readonly workers: Remote[] = [];
  /** What each busy worker has reported of its job. */
  private readonly busy = new Map<Remote, Stats | undefined>();
  private readonly totals = { nodes: 0, failures: 0, solutions: 0, restarts: 0 };
  private readonly search: SolveOptions;
  private waiting: Job[] = [];
  private best: Found | undefined;
  private bound: number | undefined;
  /** In a race each job is the whole model, so the first to finish ends it. */
  private isRace = false;
  /** Absent unless the team is at work. */
  private settle: ((outcome: Ending | { error: unknown }) => void) | undefined;

  constructor(
    private readonly where: string,
    private readonly ir: IR,
    private readonly goal: Goal,
    private readonly options: TeamOptions,
  ) {
    const { seed, learning, sets, failureLimit, hint } = options;
    this.search = { seed, learning, sets, failureLimit, hint };
  }

  progress(): Progress<Values> {
    const stats = { ...this.totals, time: performance.now() - this.startedAt };
    const { solution, objectives } = this.best ?? {};
    return { solution, objective: objectives?.[0], objectives, bound: this.bound, stats };
  }

  /** However it ends, no worker is left running. */
  async run(platform: Platform): Promise<Ending> {
    const { signal, timeLimit = Infinity } = this.options;
    if (signal?.aborted) return 'signal';
    const abort = (): void => this.settle?.('signal');
    const timer =
      timeLimit <= LONGEST_TIMER ? setTimeout(() => this.settle?.('timeLimit'), timeLimit) : undefined;
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.settle = (outcome) => {
          this.settle = undefined;
          if (typeof outcome === 'string') resolve(outcome);
          else reject(outcome.error);
        };
        this.begin(platform);
      });
    } finally {
      this.settle = undefined;
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      for (const worker of this.workers) worker.end();
    }
  }

  private begin(platform: Platform): void {
    const { ir, goal, search } = this;
    const model = irToJSON(ir);
    const count = this.options.workers ?? platform.processors();
    while (this.workers.length < count) {
      const worker: Remote = platform.start(
        (report) => this.receive(worker, report),
        (cause) => this.settle?.({ error: this.failure(cause) }),
      );
      this.workers.push(worker);
      worker.send({ type: 'model', model, goal });
    }

    // The solver's own search learns and restarts over the whole model; confined to one part, it can stall there.
    this.isRace = count === 1 || (!goal.enumerate && search.learning !== false && ir.branchings.length === 0);
    if (this.isRace) {
      const seedOf = (i: number): number | undefined =>
        i === 0 ? search.seed : ((search.seed ?? 0) % 2 ** 31) + i;
      const jobOf = (i: number): Job => ({
        conditions: [],
        options: { ...search, seed: seedOf(i), gap: this.options.gap },
        favoursLocalSearch: i % 2 === 1 && objectivesOf(ir).length > 0,
      });
      return this.handOut(this.workers.map((_, i) => jobOf(i)));
    }
    const size = ir.variables.reduce((sum, variable) => sum + memberCount(variable), model.nodes.length);
    const { least, most, nodesToCompile } = PARTS_PER_WORKER;
    const each = Math.max(least, Math.min(most, Math.floor(nodesToCompile / size)));
    this.workers[0].send({ type: 'divide', count: count * each });
  }

  private receive(worker: Remote, report: Report): void {
    if (!this.settle) return;
    try {
      if (report.type === 'error') throw this.rebuild(report);
      if (report.type !== 'parts') return this.hear(worker, report);
      this.tighten(report.bound);
      // A count needs every part, and ends soonest if the small ones come last.
      const parts = this.goal.enumerate ? [...report.parts].sort((a, b) => b.size - a.size) : report.parts;
      this.handOut(parts.map(({ conditions }) => ({ conditions, options: this.search })));
    } catch (error) {
      this.settle?.({ error });
    }
  }

  private handOut(jobs: Job[]): void {
    this.waiting = jobs.reverse();
    for (const worker of this.workers) this.employ(worker);
  }

  private employ(worker: Remote): void {
    const job = this.waiting.pop();
    if (job) {
      this.busy.set(worker, undefined);
      const timeLeft = (this.options.timeLimit ?? Infinity) - (performance.now() - this.startedAt);
      const endsAt =
        this.isRace && !this.goal.enumerate && timeLeft < Infinity ? Date.now() + timeLeft : undefined;
      worker.send({ type: 'search', ...job, endsAt });
    } else {
      this.busy.delete(worker);
      if (this.busy.size === 0) this.settle?.('exhausted');
    }
  }

  private hear(worker: Remote, { type, stats, bound, found }: SearchReport): void {
    const before = this.busy.get(worker);
    for (const counter of COUNTERS) this.totals[counter] += stats[counter] - (before?.[counter] ?? 0);
    this.busy.set(worker, stats);
    if (found) this.offer(found, worker);
    if (this.isRace) this.tighten(bound);
    this.options.onProgress?.(this.progress());

    if (found && !found.objectives) this.settle?.('solution');
    else if (type === 'exhausted' && this.isRace) this.settle?.('exhausted');
    else if (type === 'exhausted') this.employ(worker);
    if (type === 'closeEnough' || this.isCloseEnough()) this.settle?.('closeEnough');
    if (
      type === 'failureLimit' ||
      this.totals.failures >= Math.max(this.search.failureLimit ?? Infinity, 1)
    ) {
      this.settle?.('failureLimit');
    }
  }

  private offer(found: Found, finder: Remote): void {
    const { objectives } = found;
    // A worker may find a solution before it hears of a better one.
    if (this.best && !(objectives && isBetter(this.ir, objectives, this.best.objectives!))) {
      this.totals.solutions--;
      return;
    }
    this.best = found;
    const listeners = objectives ? this.workers.filter((worker) => worker !== finder || !this.isRace) : [];
    for (const worker of listeners) worker.send({ type: 'found', ...found });
  }

  /** Takes a bound that holds for the whole model. */
  private tighten(bound: number | undefined): void {
    if (bound === undefined) return;
    if (this.bound === undefined || gainOf(objectivesOf(this.ir)[0], bound - this.bound) < 0)
      this.bound = bound;
  }

  /** With ties still to break, only a worker can tell when it is done. */
  private isCloseEnough(): boolean {
    const { gap } = this.options;
    const objectives = this.best?.objectives;
    if (gap === undefined || this.bound === undefined || objectives?.length !== 1) return false;
    return objectives[0] !== this.bound && isWithinGap(objectives[0], this.bound, gap);
  }

  /** An error loses its class on the way from a worker. */
  private rebuild({ name, message }: { name: string; message: string }): SetwiseError {
    if (name === 'LimitError') return new LimitError(message);
    return name === 'ModelError' ? new ModelError(message) : this.failure(`${name}: ${message}`);
  }

  private failure(cause: string): SetwiseError {
    return new SetwiseError('WORKER_FAILED', `${this.where}: a worker died, so there is no answer: ${cause}`);
  }
}
