import { breathe, clock } from '../budget.js';
import { fromJSON } from '../builder/from-json.js';
import type { IR } from '../ir/nodes.js';
import type { Goal } from '../solve/plan.js';
import { Session } from '../solve/session.js';
import { divide, restrict } from './divide.js';
import type { Job, Order, Report, SearchReport } from './messages.js';

/** Milliseconds between reports. After each, a worker listens for a bound found elsewhere, and for its end. */
const INTERVAL = 100;
const INTERVAL_WITH_BOUNDS = 20;
/** Of solutions that come faster than this only the best is sent, or reading them would keep the caller from its limits. */
const INTERVAL_OF_SOLUTIONS = 5;

/** The inside of a worker: returns the listener for its orders. */
export function serve(report: (report: Report) => void): (order: Order) => void {
  let ir: IR;
  let goal: Goal;
  let bound: number | undefined;

  async function search({ conditions, options }: Job): Promise<void> {
    const session = new Session(restrict(ir, conditions), options, goal);
    const interval = ir.objective && !goal.enumerate ? INTERVAL_WITH_BOUNDS : INTERVAL;
    let isUnreported = false;
    const tell = (type: SearchReport['type']): void => {
      const found = isUnreported ? { solution: session.values(), objective: session.objective } : undefined;
      isUnreported = false;
      report({ type, stats: session.stats(), found });
    };
    for (let breathedAt = clock.now(), foundAt = -Infinity; ;) {
      if (bound !== undefined) session.requireBetterThan(bound);
      const event = session.step();
      if (event === 'exhausted' || event === 'stopped') return tell(event);
      // A pause comes soon enough, and the clock is slow to read.
      if (event === 'solution' && goal.enumerate) continue;
      isUnreported ||= event === 'solution';
      if (isUnreported && clock.now() - foundAt >= INTERVAL_OF_SOLUTIONS) {
        tell('searching');
        if (!ir.objective) return;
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
    else if (order.type === 'divide') report({ type: 'parts', parts: divide(ir, order.count, goal.over) });
    else if (order.type === 'bound') bound = order.objective;
    else await search(order);
  }

  return (order) =>
    void obey(order).catch(({ name, message }: Error) => report({ type: 'error', name, message }));
}
