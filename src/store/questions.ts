import { breathe } from '../budget.js';
import { leaf } from '../builder/expressions/term.js';
import type { Model } from '../builder/model-type.js';
import type { Fact } from '../configure/choices.js';
import { type Choice, type Configuration, configure } from '../configure/index.js';
import { save } from '../configure/saved.js';
import type { IntNode } from '../ir/nodes.js';

/** What can be asked about some choices. It is plain data, so that it can go to a worker. */
export type Topic =
  | { readonly type: 'valid' | 'conflict' | 'complete' }
  | { readonly type: 'options' | 'alternatives'; readonly names: readonly string[] }
  | { readonly type: 'range'; readonly name: string }
  | { readonly type: 'why'; readonly fact: Fact }
  | { readonly type: 'repairs'; readonly limit: number };

/** `settings` are the options of the configuration's query. */
export type Question = Topic & { readonly choices: readonly Fact[]; readonly settings: object };

/** What the questions are about. */
export interface Product {
  readonly model: Model;
  readonly watched: ReadonlyMap<string, IntNode>;
}

/** Answers questions, in this thread or in another. */
export interface Answerer {
  ask(question: Question, signal: AbortSignal | undefined): Promise<unknown>;
  /** Rejects what is still unanswered with this error. */
  close(error: Error): void;
}

export const withChoices = (model: Model, choices: readonly Fact[]): Configuration =>
  configure(model, save(choices));

export async function answer(product: Product, question: Question, signal: AbortSignal): Promise<unknown> {
  const order = withChoices(product.model, question.choices);
  const settings = { ...question.settings, signal };
  switch (question.type) {
    case 'valid':
      return order.isValidAsync(settings);
    case 'options':
      return order.optionsAsync(question.names, settings);
    case 'alternatives':
      return order.alternativesAsync(question.names, settings);
    case 'range':
      return order.rangeAsync(
        () => leaf(product.watched.get(question.name)!, 'int', false) as never,
        settings,
      );
    case 'why':
      return order.whyAsync(question.fact as Choice, settings);
    case 'conflict':
      return order.conflictAsync(settings);
    case 'repairs':
      return firstOf(order.repairsAsync(settings), question.limit);
    case 'complete':
      return order.completeAsync(settings);
  }
}

async function firstOf<T>(items: AsyncIterable<T>, limit: number): Promise<T[]> {
  const first: T[] = [];
  if (limit === 0) return first;
  for await (const item of items) if (first.push(item) === limit) break;
  return first;
}

/** Calls `onAbort` when the signal is aborted, or now if it has been. Returns the way to stop listening. */
export function whenAborted(signal: AbortSignal | undefined, onAbort: () => void): () => void {
  if (signal?.aborted) onAbort();
  signal?.addEventListener('abort', onAbort);
  return () => signal?.removeEventListener('abort', onAbort);
}

/** Answers in the caller's thread. */
export class LocalAnswerer implements Answerer {
  private readonly running = new Set<AbortController>();
  private closedBy: Error | undefined;

  constructor(private readonly product: Product) {}

  async ask(question: Question, signal: AbortSignal | undefined): Promise<unknown> {
    const controller = new AbortController();
    const stopListening = whenAborted(signal, () => controller.abort());
    this.running.add(controller);
    // The click is painted first, and quick answers in a row do not add up to a long task.
    await breathe();
    return answer(this.product, question, controller.signal).finally(() => {
      stopListening();
      this.running.delete(controller);
      if (this.closedBy) throw this.closedBy;
    });
  }

  close(error: Error): void {
    this.closedBy = error;
    for (const controller of this.running) controller.abort();
  }
}
