import { breathe, clock } from '../budget.js';
import { fromJSON } from '../builder/from-json.js';
import type { IR } from '../ir/nodes.js';
import type { Goal } from '../solve/plan.js';
import { Session } from '../solve/session.js';
import { divide, restrict } from './divide.js';
import type { Job, Order, Report } from './messages.js';

/** Milliseconds between reports. After each, a worker listens for a bound found elsewhere, and for its end. */
const INTERVAL = 100;
const INTERVAL_WITH_BOUNDS = 20;

/** The inside of a worker: returns the listener for its orders. */
export function serve(report: (report: Report) => void): (order: Order) => void {
  let ir: IR;
  let goal: Goal;
  let bound: number | undefined;

  async function search({ conditions, options }: Job): Promise<void> {
    const session = new Session(restrict(ir, conditions), options, goal);
    const interval = ir.objective && !goal.enumerate ? INTERVAL_WITH_BOUNDS : INTERVAL;
    for (let reportedAt = clock.now(); ;) {
      if (bound !== undefined) session.requireBetterThan(bound);
      const event = session.step();
      if (event === 'exhausted' || event === 'stopped')
        return report({ type: event, stats: session.stats() });
      if (event === 'solution' && !goal.enumerate) {
        const found = { solution: session.values(), objective: session.objective };
        report({ type: 'searching', stats: session.stats(), found });
        if (!ir.objective) return;
      } else if (event === 'solution') continue; // a pause comes soon enough, and the clock is slow to read
      if (clock.now() - reportedAt < interval) continue;
      report({ type: 'searching', stats: session.stats() });
      await breathe();
      reportedAt = clock.now();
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
