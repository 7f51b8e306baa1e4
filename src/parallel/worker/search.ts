import { breathe, clock } from '../../budget.js';
import type { IR } from '../../ir/nodes.js';
import { objectivesOf } from '../../ir/objectives.js';
import { Session } from '../../solve/session.js';
import { type Found, REPORT_INTERVAL, type SearchJob, type SearchReport } from '../messages.js';

/** When optimising, a worker listens this often for a better solution found elsewhere. */
const INTERVAL_WITH_BOUNDS = 20;
/** Of solutions that come faster than this only the best is sent, or reading them would keep the caller from its limits. */
const INTERVAL_OF_SOLUTIONS = 5;
/** A worker stops this long before its caller does, so that its last solution arrives. */
const TIME_TO_REPORT = 15;

/** What propagation alone proves of the first objective, if there is one. */
export function rootBound(ir: IR): number | undefined {
  if (objectivesOf(ir).length === 0) return undefined;
  const session = new Session(ir, { learning: false }, { enumerate: false });
  while (!Number.isFinite(session.bound) && session.step() === 'paused');
  return session.standing().bound;
}

/** Searches, and reports as it goes. `bestElsewhere` gives the best solution that the worker has heard of. */
export async function search(
  ir: IR,
  { options, endsAt, favoursLocalSearch }: SearchJob,
  bestElsewhere: () => Found | undefined,
  report: (report: SearchReport) => void,
): Promise<void> {
  const timeLimit = endsAt && Math.max(0, endsAt - Date.now() - TIME_TO_REPORT);
  const session = new Session(ir, { ...options, timeLimit }, { enumerate: false, favoursLocalSearch });
  const isOptimising = objectivesOf(ir).length > 0;
  const interval = isOptimising ? INTERVAL_WITH_BOUNDS : REPORT_INTERVAL;
  let heard: Found | undefined;
  let isUnreported = false;
  const tell = (state: SearchReport['state']): void => {
    const { objectives, bound, stats } = session.standing();
    const found = isUnreported ? { solution: session.values(), objectives } : undefined;
    isUnreported = false;
    report({ type: 'search', state, stats, bound, found });
  };
  for (let breathedAt = clock.now(), foundAt = -Infinity; ;) {
    const best = bestElsewhere();
    if (best && best !== heard) session.hearOf(best.solution, (heard = best).objectives!);
    const event = session.step();
    if (event === 'exhausted') return tell(event);
    if (event === 'stopped')
      return tell(session.limit === 'signal' ? 'timeLimit' : (session.limit ?? 'closeEnough'));
    isUnreported ||= event === 'solution';
    if (isUnreported && clock.now() - foundAt >= INTERVAL_OF_SOLUTIONS) {
      tell('searching');
      if (!isOptimising) return;
      foundAt = clock.now();
    }
    if (clock.now() - breathedAt < interval) continue;
    tell('searching');
    await breathe();
    breathedAt = clock.now();
  }
}
