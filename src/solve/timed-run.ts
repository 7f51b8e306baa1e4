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
  let event: SessionEvent;
  let compileTime = 0;
  do {
    const [wasCompiled, wasSolved] = [session.compiled !== undefined, session.solutionCount > 0];
    event = session.step();
    // What comes after a first solution is search, even if the model is compiled only then.
    if (!wasCompiled && !wasSolved) compileTime = session.stats().time;
    if (event === 'solution') onSolution(session.values());
  } while (event === 'paused' || (event === 'solution' && (enumerate || ir.objective)));
  return {
    isFinished: event !== 'stopped',
    objective: session.objective,
    compileTime,
    stats: session.stats(),
  };
}
