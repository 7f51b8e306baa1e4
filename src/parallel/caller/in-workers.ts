import type { Model } from '../../builder/model-type.js';
import { irOf } from '../../builder/model.js';
import type { DeclaredName, Hint, SetFormat, Values } from '../../builder/types.js';
import { LimitError } from '../../errors.js';
import { expectBounded } from '../../ir/analysis/assumed-bounds.js';
import { refuse } from '../../ir/expect.js';
import type { IR } from '../../ir/nodes.js';
import { withoutAssumedProof } from '../../solve/assumptions.js';
import { checkOptions, SEARCH_OPTIONS } from '../../solve/options.js';
import {
  type AsyncOptions,
  resultFrom,
  type SearchOptions,
  type SolveOptions,
  type SolveResult,
} from '../../solve/results.js';
import type { Platform } from '../messages.js';
import { SharedCount } from './shared-count.js';
import { SharedSearch } from './shared-search.js';
import { Team, type TeamOptions } from './team.js';

const MAX_WORKERS = 256;

/** What a search in workers takes: the options of any search, and these. */
export interface WorkerOptions extends SearchOptions {
  /** How many workers to start; by default one for each processor. */
  readonly workers?: number;
  /** Stops the workers. */
  readonly signal?: AbortSignal;
}

export type SolveInWorkers = <V, O, Format extends SetFormat = 'arrays'>(
  model: Model<V, string, never, O>,
  options?: Omit<WorkerOptions, 'sets'> &
    Pick<SolveOptions, 'gap'> & {
      readonly sets?: Format;
      readonly hint?: NoInfer<Hint<V>> | undefined;
    } & AsyncOptions<Values<V, Format>>,
) => Promise<SolveResult<Values<V, Format>, O>>;

export type CountInWorkers = <V, O, N extends string>(
  model: Model<V, string, never, O>,
  options?: WorkerOptions & { readonly over?: readonly DeclaredName<V, N>[] },
) => Promise<number>;

/** Bad arguments throw at the call, as they do for `solveAsync`, before any promise exists. */
function checkArguments(model: unknown, options: TeamOptions, extra: readonly string[], where: string): IR {
  const ir = irOf(model, where);
  checkOptions(options, [...SEARCH_OPTIONS, 'workers', 'signal', ...extra], where, ir);
  const { workers = 1 } = options;
  if (!Number.isInteger(workers) || workers < 1 || workers > MAX_WORKERS) {
    refuse(`${where}, option workers`, `an integer from 1 to ${MAX_WORKERS}`, workers);
  }
  return ir;
}

/** @internal */
export function solverOn(platform: Platform): SolveInWorkers {
  return ((model: unknown, options: TeamOptions = {}) => {
    const where = 'solveInWorkers()';
    const ir = checkArguments(model, options, ['onProgress', 'hint', 'gap'], where);
    const team = new Team(where, ir, { ...options });
    const search = new SharedSearch(team);
    return team
      .run(platform, search)
      .then((ending) => withoutAssumedProof(ir, resultFrom(search.progress(), ending === 'exhausted')));
  }) as SolveInWorkers;
}

/** @internal */
export function counterOn(platform: Platform): CountInWorkers {
  return (model, options = {}) => {
    const where = 'countInWorkers()';
    const ir = checkArguments(model, options, ['over'], where);
    expectBounded(ir, where);
    const team = new Team(where, ir, { ...options });
    const count = new SharedCount(team, options.over);
    return team.run(platform, count).then((ending) => {
      if (ending === 'timeLimit' || ending === 'failureLimit')
        throw new LimitError(`${where}: the ${ending} of ${options[ending]} ran out; raise it`);
      if (ending !== 'exhausted') throw new LimitError(`${where}: it was aborted before the count was whole`);
      if (count.total <= 2n ** 53n) return Number(count.total);
      throw new LimitError(
        `${where}: there are more than 2⁵³ solutions, which a number cannot hold exactly; use countExactly from 'setwise/analyse'`,
      );
    });
  };
}
