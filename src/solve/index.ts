import { compile, finish } from '../compiler/compile.js';
import { readBounds, readEach } from '../compiler/read-values.js';
import { LimitError } from '../errors.js';
import type { IR } from '../ir/nodes.js';
import { isDecided } from '../kernel/branching/variable-order.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { BREATH_INTERVAL, breathe, Deadline } from '../search/deadline.js';
import { checkOptions, SEARCH_OPTIONS } from './options.js';
import {
  type AsyncOptions,
  type Progress,
  type PropagateResult,
  resultFrom,
  type SearchOptions,
  type SolveResult,
  type Values,
} from './results.js';
import { Session, type SessionEvent } from './session.js';

type ListOptions = SearchOptions & { readonly over?: readonly string[] };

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
  for (let breathedAt = performance.now(); !signal?.aborted;) {
    const event = session.step();
    if (event === 'solution') best = readBest(session);
    const isOutOfBreath = performance.now() - breathedAt >= BREATH_INTERVAL;
    if (event === 'solution' || isOutOfBreath) onProgress?.(progressOf(session, best));
    if (isFinal(ir, event)) return resultOf(session, best, event);
    if (!isOutOfBreath) continue;
    await breathe();
    breathedAt = performance.now();
  }
  return resultOf(session, best, 'stopped');
}

/** Goes on to the next solution, and tells whether there was one. A limit is an error, since it would hide some. */
function findNext(session: Session, options: SearchOptions, where: string): boolean {
  let event;
  while ((event = session.step()) === 'paused');
  const { limit } = session;
  if (!limit) return event === 'solution';
  throw new LimitError(
    `${where}: the ${limit} of ${options[limit]} ran out after ${session.solutionCount} solutions, and there may be more; raise it`,
  );
}

export function solutions(ir: IR, options: ListOptions = {}): IterableIterator<Values> {
  checkOptions(options, [...SEARCH_OPTIONS, 'over'], 'solutions()', ir);
  return listSolutions(ir, { ...options, over: options.over?.slice() });
}

function* listSolutions(ir: IR, options: ListOptions): Generator<Values, undefined> {
  const session = new Session(ir, options, { enumerate: true, over: options.over });
  while (findNext(session, options, 'solutions()')) {
    const values = session.values();
    const yieldedAt = performance.now();
    yield values;
    session.deadline.skipSince(yieldedAt);
  }
}

export function count(ir: IR, options: ListOptions = {}): number {
  checkOptions(options, [...SEARCH_OPTIONS, 'over'], 'count()', ir);
  const session = new Session(ir, options, { enumerate: true, over: options.over });
  while (findNext(session, options, 'count()'));
  return session.solutionCount;
}

export function propagate(ir: IR, options: Pick<SearchOptions, 'timeLimit'> = {}): PropagateResult<Values> {
  checkOptions(options, ['timeLimit'], 'propagate()', ir);
  const deadline = new Deadline(options.timeLimit);
  const checkTime = (): void => deadline.enforce('propagate()');
  const { k, declarations } = finish(compile(ir, { withCards: true, onGrowth: checkTime }), checkTime);
  if (!propagateFully(k, checkTime)) return { status: 'unsatisfiable', bounds: undefined };
  const isSolved = [...declarations.byName.values()].every(({ members }) =>
    members.every((member) => isDecided(k, member)),
  );
  const bounds = readEach(declarations, (member, variable) => readBounds(k, declarations, member, variable));
  return { status: isSolved ? 'solved' : 'open', bounds };
}
