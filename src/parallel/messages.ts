import type { ModelJSON } from '../ir/json.js';
import type { BoolNode } from '../ir/nodes.js';
import type { Goal } from '../solve/plan.js';
import type { SearchOptions, Stats, Values } from '../solve/results.js';
import type { Part } from './divide.js';

/** One search for one worker. */
export interface Job {
  readonly conditions: readonly BoolNode[];
  readonly options: SearchOptions;
}

/** What a worker is told. The model comes first. */
export type Order =
  | { readonly type: 'model'; readonly model: ModelJSON; readonly goal: Goal }
  | { readonly type: 'divide'; readonly count: number }
  | ({ readonly type: 'search' } & Job)
  | { readonly type: 'bound'; readonly objective: number };

/** A worker's account of its job so far. */
export interface SearchReport {
  readonly type: 'searching' | 'exhausted' | 'stopped';
  readonly stats: Stats;
  readonly found?: { readonly solution: Values; readonly objective: number | undefined };
}

/** What a worker answers. */
export type Report =
  | SearchReport
  | { readonly type: 'parts'; readonly parts: readonly Part[] }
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
