import type { IR } from '../ir/nodes.js';
import type { SearchOptions, Stats, Values } from './results.js';
import { Session, type SessionEvent } from './session.js';

export interface TimedRun {
  readonly isFinished: boolean;
  readonly objective: number | undefined;
  readonly compileTime: number;
  readonly stats: Stats;
}

/**
 * For the benchmark: the loop behind `solve` and `solutions`, which give no statistics for an enumeration and do
 * not tell compiling from searching.
 */
export function timedRun(
  ir: IR,
  options: SearchOptions,
  enumerate: boolean,
  onSolution: (solution: Values) => void,
): TimedRun {
  const session = new Session(ir, options, { enumerate });
  let event: SessionEvent | undefined;
  while (!session.compiled && event !== 'stopped') event = session.step();
  const compileTime = session.stats().time;
  do {
    event = session.step();
    if (event === 'solution') onSolution(session.values());
  } while (event === 'paused' || (event === 'solution' && (enumerate || ir.objective)));
  return {
    isFinished: event !== 'stopped',
    objective: session.objective,
    compileTime,
    stats: session.stats(),
  };
}
