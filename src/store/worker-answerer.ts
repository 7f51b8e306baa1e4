import { SetwiseError } from '../errors.js';
import { errorFromData, productToText, type Remote, type Report, type StartWorker } from './messages.js';
import { type Answerer, type Product, type Question, whenAborted } from './questions.js';

interface Waiter {
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

const deathOf = (cause: string): SetwiseError =>
  new SetwiseError('WORKER_FAILED', `the store's worker died, and the next click starts a new one: ${cause}`);

/** Has a worker answer. A question starts one if none is running. */
export class WorkerAnswerer implements Answerer {
  private readonly productText: string;
  private readonly waiters = new Map<number, Waiter>();
  private remote: Remote | undefined;
  private lastId = 0;

  constructor(
    product: Product,
    private readonly startWorker: StartWorker,
    private readonly onDeath: (error: SetwiseError) => void,
  ) {
    this.productText = productToText(product);
  }

  async ask(question: Question, signal: AbortSignal | undefined): Promise<unknown> {
    const id = ++this.lastId;
    const remote = this.remote ?? this.start();
    remote.send({ type: 'ask', id, question, isAborted: signal?.aborted ?? false });
    remote.setBusy?.(true);
    const answered = new Promise((resolve, reject) => this.waiters.set(id, { resolve, reject }));
    return answered.finally(whenAborted(signal, () => remote.send({ type: 'abort', id })));
  }

  close(error: Error): void {
    const { remote } = this;
    this.remote = undefined;
    remote?.end();
    for (const { reject } of this.waiters.values()) reject(error);
    this.waiters.clear();
  }

  private start(): Remote {
    try {
      // A worker that was ended may still be heard from.
      const remote: Remote = this.startWorker(
        (report) => remote === this.remote && this.hear(report),
        (cause) => remote === this.remote && this.mourn(cause),
      );
      remote.send({ type: 'product', text: this.productText });
      return (this.remote = remote);
    } catch (error) {
      throw deathOf(`it could not be started: ${(error as Error).message}`);
    }
  }

  private hear(report: Report): void {
    const waiter = this.waiters.get(report.id)!;
    this.waiters.delete(report.id);
    this.remote!.setBusy?.(this.waiters.size > 0);
    if ('error' in report) waiter.reject(errorFromData(report.error));
    else waiter.resolve(report.answer);
  }

  private mourn(cause: string): void {
    const error = deathOf(cause);
    this.close(error);
    this.onDeath(error);
  }
}
