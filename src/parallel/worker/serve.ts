import { fromJSON } from '../../builder/from-json.js';
import type { IR } from '../../ir/nodes.js';
import { divide, restrict } from '../divide.js';
import type { Found, Order, Report } from '../messages.js';
import { count } from './count.js';
import { rootBound, search } from './search.js';

/** The inside of a worker: returns the listener for its orders. */
export function serve(report: (report: Report) => void): (order: Order) => void {
  let ir: IR;
  let best: Found | undefined;
  let latestCount: Order | undefined;

  async function obey(order: Order): Promise<void> {
    switch (order.type) {
      case 'model':
        ir = fromJSON(order.model).ir;
        return;
      case 'found':
        best = order;
        return;
      case 'divide': {
        const bound = order.wantsBound ? rootBound(ir) : undefined;
        return report({ type: 'parts', parts: divide(ir, order.count, order.over), bound });
      }
      case 'search':
        return search(restrict(ir, order.conditions), order, () => best, report);
      case 'count':
        latestCount = order;
        return count(restrict(ir, order.conditions), order, () => latestCount === order, report);
    }
  }

  return (order) =>
    void obey(order).catch(({ name, message }: Error) => report({ type: 'error', name, message }));
}
