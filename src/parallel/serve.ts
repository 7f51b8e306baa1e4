import { breathe, clock } from '../budget.js';
import { fromJSON } from '../builder/from-json.js';
import type { IR } from '../ir/nodes.js';
import { objectivesOf } from '../ir/objectives.js';
import type { Goal } from '../solve/plan.js';
import { Session } from '../solve/session.js';
import { divide, restrict } from './divide.js';
import type { Found, Job, Order, Report, SearchReport } from './messages.js';

/** Milliseconds between reports. After each, a worker listens for a bound found elsewhere, and for its end. */
const INTERVAL = 100;
const INTERVAL_WITH_BOUNDS = 20;
/** Of solutions that come faster than this only the best is sent, or reading them would keep the caller from its limits. */
const INTERVAL_OF_SOLUTIONS = 5;
/** A worker stops this long before its caller does, so that its last solution arrives. */
const TIME_TO_REPORT = 15;

/** What propagation alone proves of the first objective. */
function rootBound(ir: IR): number | undefined {
  const session = new Session(ir, { learning: false }, { enumerate: false });
  while (!Number.isFinite(session.bound) && session.step() === 'paused');
  return session.standing().bound;
}

/** The inside of a worker: returns the listener for its orders. */
export function serve(report: (report: Report) => void): (order: Order) => void {
  let ir: IR;
  let goal: Goal;
  let best: Found | undefined;
  const isOptimising = (): boolean => objectivesOf(ir).length > 0 && !goal.enumerate;

  async function search({ conditions, options, endsAt, favoursLocalSearch }: Job): Promise<void> {
    const timeLimit = endsAt && Math.max(0, endsAt - Date.now() - TIME_TO_REPORT);
    const session = new Session(
      restrict(ir, conditions),
      { ...options, timeLimit },
      { ...goal, favoursLocalSearch },
    );
    const interval = isOptimising() ? INTERVAL_WITH_BOUNDS : INTERVAL;
    let heard: Found | undefined;
    let isUnreported = false;
    const tell = (type: SearchReport['type']): void => {
      const { objectives, bound, stats } = session.standing();
      const found = isUnreported ? { solution: session.values(), objectives } : undefined;
      isUnreported = false;
      report({ type, stats, bound, found });
    };
    for (let breathedAt = clock.now(), foundAt = -Infinity; ;) {
      if (best && best !== heard) session.hearOf(best.solution, (heard = best).objectives!);
      const event = session.step();
      if (event === 'exhausted') return tell(event);
      if (event === 'stopped')
        return tell(session.limit === 'signal' ? 'timeLimit' : (session.limit ?? 'closeEnough'));
      // A pause comes soon enough, and the clock is slow to read.
      if (event === 'solution' && goal.enumerate) continue;
      isUnreported ||= event === 'solution';
      if (isUnreported && clock.now() - foundAt >= INTERVAL_OF_SOLUTIONS) {
        tell('searching');
        if (!isOptimising()) return;
        foundAt = clock.now();
      }
      if (clock.now() - breathedAt < interval) continue;
      tell('searching');
      await breathe();
      breathedAt = clock.now();
    }
  }

  async function obey(order: Order): Promise<void> {
    if (order.type === 'model') [ir, goal] = [fromJSON(order.model).ir, order.goal];
    else if (order.type === 'divide') {
      const bound = isOptimising() ? rootBound(ir) : undefined;
      report({ type: 'parts', parts: divide(ir, order.count, goal.over), bound });
    } else if (order.type === 'found') best = order;
    else await search(order);
  }

  return (order) =>
    void obey(order).catch(({ name, message }: Error) => report({ type: 'error', name, message }));
}
