import type { ModelJSON } from '../ir/json.js';
import type { BoolNode } from '../ir/nodes.js';
import type { Goal } from '../solve/plan.js';
import type { Progress, SolveOptions, Values } from '../solve/results.js';
import type { Part } from './divide.js';

/** One search for one worker. */
export interface Job {
  readonly conditions: readonly BoolNode[];
  readonly options: SolveOptions;
  /** When the caller stops listening, by `Date.now()`. A search that knows this can pace itself. */
  readonly endsAt?: number;
  readonly favoursLocalSearch?: boolean;
}

export interface Found {
  readonly solution: Values;
  readonly objectives: number[] | undefined;
}

/** What a worker is told. The model comes first. */
export type Order =
  | { readonly type: 'model'; readonly model: ModelJSON; readonly goal: Goal }
  | { readonly type: 'divide'; readonly count: number }
  | ({ readonly type: 'search' } & Job)
  | ({ readonly type: 'found' } & Found);

/** A worker's account of its job so far. */
export interface SearchReport extends Pick<Progress<Values>, 'stats' | 'bound'> {
  readonly type: 'searching' | 'exhausted' | 'closeEnough' | 'timeLimit' | 'failureLimit';
  readonly found?: Found;
}

/** What a worker answers. */
export type Report =
  | SearchReport
  | { readonly type: 'parts'; readonly parts: readonly Part[]; readonly bound: number | undefined }
  | { readonly type: 'error'; readonly name: string; readonly message: string };

/** A running worker. */
export interface Remote {
  send(order: Order): void;
  /** Ends it; it reports nothing more. */
  end(): void;
}

/** How workers are made: as threads in Node, as Web Workers elsewhere. */
export interface Platform {
  processors(): number;
  start(onReport: (report: Report) => void, onDeath: (cause: string) => void): Remote;
}
