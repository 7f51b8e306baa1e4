import { BREATH_INTERVAL, breathe, Budget, clock } from '../budget.js';
import { compile } from '../compiler/compile.js';
import { readBounds, readEach } from '../compiler/read-values.js';
import { expectBounded } from '../ir/analysis/assumed-bounds.js';
import type { IR } from '../ir/nodes.js';
import { isDecided } from '../kernel/branching/variable-order.js';
import { propagateFully } from '../kernel/core/fixpoint.js';
import { withoutAssumedProof } from './assumptions.js';
import { checkOptions, SEARCH_OPTIONS, SOLVE_OPTIONS } from './options.js';
import {
  type AsyncOptions,
  type ListOptions,
  type PropagateResult,
  resultFrom,
  type SearchOptions,
  type SolveOptions,
  type SolveResult,
  type Values,
} from './results.js';
import { Session, type SessionEvent } from './session.js';

export { count } from './count.js';

const resultOf = (ir: IR, session: Session, last: SessionEvent): SolveResult<Values> =>
  withoutAssumedProof(ir, resultFrom(session.progress(), last === 'exhausted'));

export function solve(ir: IR, options: SolveOptions = {}): SolveResult<Values> {
  checkOptions(options, SOLVE_OPTIONS, 'solve()', ir);
  const session = new Session(ir, options, { enumerate: false });
  for (;;) {
    const event = session.step();
    if (session.isFinal(event)) return resultOf(ir, session, event);
  }
}

export function solveAsync(
  ir: IR,
  options: SolveOptions & AsyncOptions<Values> = {},
): Promise<SolveResult<Values>> {
  checkOptions(options, [...SOLVE_OPTIONS, 'signal', 'onProgress'], 'solveAsync()', ir);
  return runAsync(ir, options);
}

async function runAsync(ir: IR, options: SolveOptions & AsyncOptions<Values>): Promise<SolveResult<Values>> {
  const { onProgress } = options;
  const session = new Session(ir, options, { enumerate: false });
  for (let breathedAt = clock.now(); ;) {
    const event = session.step();
    const isOutOfBreath = clock.now() - breathedAt >= BREATH_INTERVAL;
    if (event === 'solution' || isOutOfBreath) onProgress?.(session.progress());
    if (session.isFinal(event)) return resultOf(ir, session, event);
    if (!isOutOfBreath) continue;
    await breathe();
    breathedAt = clock.now();
  }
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
  expectBounded(ir, 'solutions()');
}

export function propagate(ir: IR, options: Pick<SearchOptions, 'timeLimit'> = {}): PropagateResult<Values> {
  checkOptions(options, ['timeLimit'], 'propagate()', ir);
  const budget = new Budget(options, 'propagate()');
  const { k, declarations } = budget.run(compile(ir, { withCards: true, budget }));
  if (!propagateFully(k)) {
    expectBounded(ir, 'propagate()');
    return { status: 'unsatisfiable', bounds: undefined };
  }
  const isSolved = [...declarations.byName.values()].every(({ members }) =>
    members.every((member) => isDecided(k, member)),
  );
  if (isSolved) expectBounded(ir, 'propagate()');
  const bounds = readEach(declarations, (member, variable) => readBounds(k, declarations, member, variable));
  return { status: isSolved ? 'solved' : 'open', bounds };
}
