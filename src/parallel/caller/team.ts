import { LimitError, ModelError, SetwiseError } from '../../errors.js';
import { irToJSON } from '../../ir/json.js';
import type { IR } from '../../ir/nodes.js';
import { memberCount } from '../../ir/structure.js';
import type { AsyncOptions, SolveOptions, Values } from '../../solve/results.js';
import type { Platform, Remote, Report } from '../messages.js';

export type TeamOptions = SolveOptions & AsyncOptions<Values> & { readonly workers?: number };

/** Why a team stopped. */
export type Ending = 'exhausted' | 'solution' | 'closeEnough' | 'timeLimit' | 'failureLimit' | 'signal';

/** What a team works on. It gives the orders, and says when the work is over. */
export interface Task {
  begin(): void;
  hear(worker: Remote, report: Report): void;
}

/** Many parts even out the load, but each is compiled anew, so a large model gets few. */
const PARTS_PER_WORKER = { least: 2, most: 16, nodesToCompile: 100_000 };
/** A longer delay overflows `setTimeout`. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** The workers of one call, from their start to their end. Each has the model. */
export class Team {
  readonly workers: Remote[] = [];
  /** How many parts to cut the model into, once the workers have started. */
  partCount = 1;
  private readonly startedAt = performance.now();
  /** Absent unless the team is at work. */
  private settle: ((outcome: Ending | { error: unknown }) => void) | undefined;

  constructor(
    private readonly where: string,
    readonly ir: IR,
    readonly options: TeamOptions,
  ) {}

  elapsed(): number {
    return performance.now() - this.startedAt;
  }

  /** Only the first ending counts. */
  finish(ending: Ending): void {
    this.settle?.(ending);
  }

  /** Ends the work if the workers' failures, taken together, have reached the limit. */
  checkFailures(failures: number): void {
    if (failures >= Math.max(this.options.failureLimit ?? Infinity, 1)) this.finish('failureLimit');
  }

  /** However it ends, no worker is left running. */
  async run(platform: Platform, task: Task): Promise<Ending> {
    const { signal, timeLimit = Infinity } = this.options;
    if (signal?.aborted) return 'signal';
    const abort = (): void => this.finish('signal');
    const timer =
      timeLimit <= LONGEST_TIMER ? setTimeout(() => this.finish('timeLimit'), timeLimit) : undefined;
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.settle = (outcome) => {
          this.settle = undefined;
          if (typeof outcome === 'string') resolve(outcome);
          else reject(outcome.error);
        };
        this.start(platform, task);
        task.begin();
      });
    } finally {
      this.settle = undefined;
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      for (const worker of this.workers) worker.end();
    }
  }

  private start(platform: Platform, task: Task): void {
    const model = irToJSON(this.ir);
    const count = this.options.workers ?? platform.processors();
    while (this.workers.length < count) {
      const worker: Remote = platform.start(
        (report) => this.receive(task, worker, report),
        (cause) => this.settle?.({ error: this.failure(cause) }),
      );
      this.workers.push(worker);
      worker.send({ type: 'model', model });
    }
    const size = this.ir.variables.reduce((sum, variable) => sum + memberCount(variable), model.nodes.length);
    const { least, most, nodesToCompile } = PARTS_PER_WORKER;
    this.partCount = count * Math.max(least, Math.min(most, Math.floor(nodesToCompile / size)));
  }

  private receive(task: Task, worker: Remote, report: Report): void {
    if (!this.settle) return;
    try {
      if (report.type === 'error') throw this.rebuild(report);
      task.hear(worker, report);
    } catch (error) {
      this.settle?.({ error });
    }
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
