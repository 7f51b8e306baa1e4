import { LimitError, ModelError, SetwiseError } from '../errors.js';
import { irToJSON } from '../ir/json.js';
import type { IR } from '../ir/nodes.js';
import { memberCount } from '../ir/structure.js';
import type { Goal } from '../solve/plan.js';
import type { AsyncOptions, Progress, SearchOptions, Stats, Values } from '../solve/results.js';
import type { Job, Platform, Remote, Report, SearchReport } from './messages.js';

export type TeamOptions = SearchOptions & AsyncOptions<Values> & { readonly workers?: number };

/** Why a team stopped. */
export type Ending = 'exhausted' | 'solution' | 'timeLimit' | 'failureLimit' | 'signal';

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
  private readonly search: SearchOptions;
  private waiting: Job[] = [];
  private best: SearchReport['found'];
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
    const { seed, learning, sets, failureLimit } = options;
    this.search = { seed, learning, sets, failureLimit };
  }

  progress(): Progress<Values> {
    const stats = { ...this.totals, time: performance.now() - this.startedAt };
    return { solution: this.best?.solution, objective: this.best?.objective, stats };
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
      return this.handOut(
        this.workers.map((_, i) => ({ conditions: [], options: { ...search, seed: seedOf(i) } })),
      );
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
      worker.send({ type: 'search', ...job });
    } else {
      this.busy.delete(worker);
      if (this.busy.size === 0) this.settle?.('exhausted');
    }
  }

  private hear(worker: Remote, { type, stats, found }: SearchReport): void {
    const before = this.busy.get(worker);
    for (const counter of COUNTERS) this.totals[counter] += stats[counter] - (before?.[counter] ?? 0);
    this.busy.set(worker, stats);
    if (found) this.offer(found);
    this.options.onProgress?.(this.progress());

    if (found && !this.ir.objective) this.settle?.('solution');
    else if (type === 'exhausted' && this.isRace) this.settle?.('exhausted');
    else if (type === 'exhausted') this.employ(worker);
    if (type === 'stopped' || this.totals.failures >= Math.max(this.search.failureLimit ?? Infinity, 1)) {
      this.settle?.('failureLimit');
    }
  }

  private offer(found: NonNullable<SearchReport['found']>): void {
    const { objective } = found;
    const sign = this.ir.objective?.direction === 'minimize' ? -1 : 1;
    // A worker may find a solution before it hears of a better one.
    if (this.best && sign * objective! <= sign * this.best.objective!) {
      this.totals.solutions--;
      return;
    }
    this.best = found;
    if (objective !== undefined) for (const worker of this.workers) worker.send({ type: 'bound', objective });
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
