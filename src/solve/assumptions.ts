import { assumedBounds, describeAssumption } from '../ir/analysis/assumed-bounds.js';
import type { IR, Variable } from '../ir/nodes.js';
import type { SolveResult } from './results.js';

/**
 * The result of a search, without any claim that rests on the solver's own range. Only a model with `unbounded`
 * variables can lose one, and then `assumption` says why.
 */
export function withoutAssumedProof<S>(ir: IR, result: SolveResult<S>): SolveResult<S> {
  const isSatisfaction = result.solution !== undefined && result.objective === undefined;
  const assumed = isSatisfaction ? [] : assumedBounds(ir, result.objective);
  if (assumed.length === 0) return withRangeNoted(ir, result);
  const status = result.solution === undefined ? 'unknown' : 'satisfied';
  return { ...result, status, bound: undefined, assumption: describeAssumption(assumed) } as never;
}

/** An `int` without `within` is defined to have the solver's range, so a proof stands. Its author may not know that. */
function withRangeNoted<S>(ir: IR, result: SolveResult<S>): SolveResult<S> {
  if (result.status !== 'optimal' && result.status !== 'unsatisfiable') return result;
  const variables = ir.variables.map((variable): Variable =>
    variable.kind === 'int' && !variable.domain ? { ...variable, unbounded: true } : variable,
  );
  const assumed = assumedBounds({ ...ir, variables }, result.objective);
  return assumed.length > 0 ? { ...result, assumption: describeAssumption(assumed) } : result;
}
