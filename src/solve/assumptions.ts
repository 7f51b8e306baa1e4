import { assumedBounds, describeAssumption } from '../ir/analysis/assumed-bounds.js';
import type { IR } from '../ir/nodes.js';
import type { SolveResult } from './results.js';

/**
 * The result of a search, without any claim that rests on the solver's own range. Only a model with `unbounded`
 * variables can lose one, and then `assumption` says why.
 */
export function withoutAssumedProof<S>(ir: IR, result: SolveResult<S>): SolveResult<S> {
  const isSatisfaction = result.solution !== undefined && result.objective === undefined;
  const assumed = isSatisfaction ? [] : assumedBounds(ir, result.objective);
  if (assumed.length === 0) return result;
  const status = result.solution === undefined ? 'unknown' : 'satisfied';
  return { ...result, status, bound: undefined, assumption: describeAssumption(assumed) } as never;
}
