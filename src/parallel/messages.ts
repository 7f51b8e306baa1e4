import type { ModelJSON } from '../ir/json.js';
import type { BoolNode } from '../ir/nodes.js';
import type { ListOptions, Progress, SolveOptions, Values } from '../solve/results.js';
import type { Part } from './divide.js';

/** Milliseconds between a busy worker's reports. After each, it listens for orders. */
export const REPORT_INTERVAL = 100;

/** One search for one worker, of the model under these further conditions. */
export interface SearchJob {
  readonly conditions: readonly BoolNode[];
  readonly options: SolveOptions;
  /** When the caller stops listening, by `Date.now()`. A search that knows this can pace itself. */
  readonly endsAt?: number;
  readonly favoursLocalSearch?: boolean;
}

/** One count for one worker. It replaces any count that the worker is busy with. */
export interface CountJob {
  readonly conditions: readonly BoolNode[];
  readonly options: ListOptions;
  readonly isWhole: boolean;
}

export interface Found {
  readonly solution: Values;
  readonly objectives: number[] | undefined;
}

/** What a worker is told. The model comes first. */
export type Order =
  | { readonly type: 'model'; readonly model: ModelJSON }
  | {
      readonly type: 'divide';
      readonly count: number;
      readonly over?: readonly string[];
      readonly wantsBound?: boolean;
    }
  | ({ readonly type: 'search' } & SearchJob)
  | ({ readonly type: 'count' } & CountJob)
  | ({ readonly type: 'found' } & Found);

/** A worker's account of its search so far. */
export interface SearchReport extends Pick<Progress<Values>, 'stats' | 'bound'> {
  readonly type: 'search';
  readonly state: 'searching' | 'exhausted' | 'closeEnough' | 'timeLimit' | 'failureLimit';
  readonly found?: Found;
}

export interface CountReport {
  readonly type: 'count';
  readonly isWhole: boolean;
  /** Absent until the count is done. */
  readonly total: bigint | undefined;
  /** Failures since the last report. */
  readonly newFailures: number;
}

/** What a worker answers. */
export type Report =
  | SearchReport
  | CountReport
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
