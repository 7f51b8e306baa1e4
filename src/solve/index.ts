import { BREATH_INTERVAL, breathe, Budget, clock } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { readBounds, readEach } from '../compiler/read-values.js';
import { LimitError } from '../errors.js';
import type { IR } from '../ir/nodes.js';
import { isDecided } from '../kernel/branching/variable-order.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { checkOptions, SEARCH_OPTIONS } from './options.js';
import {
  type AsyncOptions,
  type ListOptions,
  type Progress,
  type PropagateResult,
  resultFrom,
  type SearchOptions,
  type SolveResult,
  type Values,
} from './results.js';
import { Session, type SessionEvent } from './session.js';

export { count } from './count.js';

/** A solution, or why it cannot be shown. That matters only if no better one follows. */
type Best = Values | LimitError | undefined;

function readBest(session: Session): Best {
  try {
    return session.values();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}

function progressOf(session: Session, best: Best): Progress<Values> {
  if (best instanceof LimitError) throw best;
  return { solution: best, objective: session.objective, stats: session.stats() };
}

function resultOf(session: Session, best: Best, last: SessionEvent): SolveResult<Values> {
  return resultFrom(progressOf(session, best), last === 'exhausted');
}

const isFinal = (ir: IR, event: SessionEvent): boolean =>
  event === 'solution' ? !ir.objective : event !== 'paused';

export function solve(ir: IR, options: SearchOptions = {}): SolveResult<Values> {
  checkOptions(options, SEARCH_OPTIONS, 'solve()', ir);
  const session = new Session(ir, options, { enumerate: false });
  for (let best: Best; ;) {
    const event = session.step();
    if (event === 'solution') best = readBest(session);
    if (isFinal(ir, event)) return resultOf(session, best, event);
  }
}

export function solveAsync(
  ir: IR,
  options: SearchOptions & AsyncOptions<Values> = {},
): Promise<SolveResult<Values>> {
  checkOptions(options, [...SEARCH_OPTIONS, 'signal', 'onProgress'], 'solveAsync()', ir);
  return runAsync(ir, options);
}

async function runAsync(ir: IR, options: SearchOptions & AsyncOptions<Values>): Promise<SolveResult<Values>> {
  const { signal, onProgress } = options;
  const session = new Session(ir, options, { enumerate: false });
  let best: Best;
  for (let breathedAt = clock.now(); !signal?.aborted;) {
    const event = session.step();
    if (event === 'solution') best = readBest(session);
    const isOutOfBreath = clock.now() - breathedAt >= BREATH_INTERVAL;
    if (event === 'solution' || isOutOfBreath) onProgress?.(progressOf(session, best));
    if (isFinal(ir, event)) return resultOf(session, best, event);
    if (!isOutOfBreath) continue;
    await breathe();
    breathedAt = clock.now();
  }
  return resultOf(session, best, 'stopped');
}

export function solutions(ir: IR, options: ListOptions = {}): IterableIterator<Values> {
  checkOptions(options, [...SEARCH_OPTIONS, 'over'], 'solutions()', ir);
  return listSolutions(ir, { ...options, over: options.over?.slice() });
}

function* listSolutions(ir: IR, options: ListOptions): Generator<Values, undefined> {
  const session = new Session(ir, options, { enumerate: true, over: options.over });
  while (session.findNext('solutions()')) {
    const values = session.values();
    const yieldedAt = clock.now();
    yield values;
    session.budget.skipSince(yieldedAt);
  }
}

export function propagate(ir: IR, options: Pick<SearchOptions, 'timeLimit'> = {}): PropagateResult<Values> {
  checkOptions(options, ['timeLimit'], 'propagate()', ir);
  const budget = new Budget(options, 'propagate()');
  const { k, declarations } = budget.run(compile(ir, { withCards: true, budget }));
  if (!propagateFully(k)) return { status: 'unsatisfiable', bounds: undefined };
  const isSolved = [...declarations.byName.values()].every(({ members }) =>
    members.every((member) => isDecided(k, member)),
  );
  const bounds = readEach(declarations, (member, variable) => readBounds(k, declarations, member, variable));
  return { status: isSolved ? 'solved' : 'open', bounds };
}
