import { fromJSON } from '../builder/from-json.js';
import { LimitError, ModelError, SetwiseError } from '../errors.js';
import { irToJSON, linkJSON, type ModelJSON } from '../ir/json.js';
import type { IntNode, IR } from '../ir/nodes.js';
import type { Product, Question } from './questions.js';

/** What a store's worker is told. The product comes first. */
export type Order =
  | { readonly type: 'product'; readonly text: string }
  | { readonly type: 'ask'; readonly id: number; readonly question: Question; readonly isAborted: boolean }
  | { readonly type: 'abort'; readonly id: number };

/** Each question gets one report, even if it was aborted. */
export type Report = { readonly id: number } & ({ readonly answer: unknown } | { readonly error: ErrorData });

/** A running worker. */
export interface Remote {
  send(order: Order): void;
  end(): void;
  /** In Node, a worker keeps the process alive only while it is busy. */
  setBusy?(isBusy: boolean): void;
}

export type StartWorker = (onReport: (report: Report) => void, onDeath: (cause: string) => void) => Remote;

/** As text, which is far quicker to post than as many small objects. */
export function productToText({ model, watched }: Product): string {
  const saveAlone = (value: IntNode): ModelJSON =>
    irToJSON({ variables: [], constraints: [], branchings: [], objective: { direction: 'minimize', value } });
  return JSON.stringify([model, Array.from(watched, ([name, value]) => [name, saveAlone(value)])]);
}

export function productFromText(text: string): Product {
  const [model, watched] = JSON.parse(text) as [ModelJSON, [string, ModelJSON][]];
  const loadAlone = (saved: ModelJSON): IntNode => (linkJSON(saved, 'watch') as IR).objective!.value;
  return {
    model: fromJSON(model),
    watched: new Map(watched.map(([name, saved]) => [name, loadAlone(saved)])),
  };
}

/** An error loses its class and its fields on the way from a worker, so it travels as this. */
type ErrorData = Pick<LimitError, 'code' | 'message' | 'bounds'>;

export function errorToData(error: unknown): ErrorData {
  if (!(error instanceof SetwiseError)) return { code: 'INTERNAL_ERROR', message: String(error) };
  const { code, message, bounds } = error as LimitError;
  return { code, message, bounds };
}

export function errorFromData({ code, message, bounds }: ErrorData): SetwiseError {
  if (code === 'LIMIT_REACHED') return new LimitError(message, bounds);
  return code === 'INVALID_MODEL' ? new ModelError(message) : new SetwiseError(code, message);
}
