import { breathe, Budget, clock, OverBudget } from '../../budget.js';
import type { IR } from '../../ir/nodes.js';
import { listAll, multiplyParts } from '../../solve/count.js';
import { Session } from '../../solve/session.js';
import { type CountJob, type CountReport, REPORT_INTERVAL } from '../messages.js';

/** Counts as `count` does, and reports as it goes, for as long as the count is wanted. */
export async function count(
  ir: IR,
  { options, isWhole }: CountJob,
  isWanted: () => boolean,
  report: (report: CountReport) => void,
): Promise<void> {
  const classic =
    options.learning === false && new Session(ir, options, { enumerate: true, over: options.over });
  const budget = classic ? classic.budget : new Budget(options);
  const steps = classic ? listAll(classic) : multiplyParts(ir, options, budget);
  let toldFailures = 0;
  const tell = (total?: bigint): void => {
    report({ type: 'count', isWhole, total, newFailures: budget.failures - toldFailures });
    toldFailures = budget.failures;
  };
  try {
    for (let breathedAt = clock.now(); isWanted(); budget.check()) {
      const step = steps.next();
      if (step.done) return tell(step.value);
      if (clock.now() - breathedAt < REPORT_INTERVAL) continue;
      tell();
      await breathe();
      breathedAt = clock.now();
    }
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    // The failures tell the caller that the limit is reached.
    tell();
  }
}
