import type { BoolNode } from '../../ir/nodes.js';
import type { ListOptions } from '../../solve/results.js';
import type { Part } from '../divide.js';
import type { CountReport, Remote, Report } from '../messages.js';
import type { Task, Team } from './team.js';

/** How many milliseconds the other workers wait. Warming up, they would only slow a short count. Tests lower it. */
export const sharing = { delay: 1500 };
/** The whole is given up only after this many milliseconds, and when this share of the parts is done. */
const WHOLE_FOR = { time: 2500, shareOfParts: 1 / 5 };

/**
 * Hands one count out to a team. Parts cost more in all than the whole does, since each is compiled and learned anew.
 * So the first worker counts the whole, as it would alone, until the others show that the parts will be done sooner.
 */
export class SharedCount implements Task {
  /** The answer, once the team has ended as `'exhausted'`. */
  total = 0n;
  private readonly options: ListOptions;
  private failures = 0;
  private waiting: Part[] = [];
  private partCount = 0;
  private doneCount = 0;
  private isDivided = false;
  private isWholeGivenUp = false;

  constructor(
    private readonly team: Team,
    over: readonly string[] | undefined,
  ) {
    const { seed, learning, failureLimit } = team.options;
    this.options = { seed, learning, failureLimit, over };
  }

  begin(): void {
    this.order(this.team.workers[0], [], true);
    this.divideWhenDue();
  }

  hear(worker: Remote, report: Report): void {
    if (report.type === 'count') this.hearOfCount(worker, report);
    if (report.type !== 'parts') return;
    // It ends soonest if the small ones come last.
    this.waiting = [...report.parts].sort((a, b) => a.size - b.size);
    this.partCount = report.parts.length;
    if (this.partCount === 0) this.team.finish('exhausted');
    for (const other of this.team.workers.slice(1)) this.employ(other);
  }

  private hearOfCount(worker: Remote, { isWhole, total, newFailures }: CountReport): void {
    if (total !== undefined) {
      this.total = isWhole ? total : this.total + total;
      if (isWhole || ++this.doneCount === this.partCount) return this.team.finish('exhausted');
      this.employ(worker);
    }
    this.team.checkFailures((this.failures += newFailures));
    this.divideWhenDue();
    if (this.isWholeGivenUp || !this.arePartsAhead()) return;
    this.isWholeGivenUp = true;
    this.employ(this.team.workers[0]);
  }

  private divideWhenDue(): void {
    if (this.isDivided || this.team.elapsed() < sharing.delay) return;
    this.isDivided = true;
    this.team.workers[1]?.send({ type: 'divide', count: this.team.partCount, over: this.options.over });
  }

  private arePartsAhead(): boolean {
    const { time, shareOfParts } = WHOLE_FOR;
    return this.doneCount > shareOfParts * this.partCount && this.team.elapsed() >= time;
  }

  private employ(worker: Remote): void {
    const part = this.waiting.pop();
    if (part) this.order(worker, part.conditions, false);
  }

  private order(worker: Remote, conditions: readonly BoolNode[], isWhole: boolean): void {
    worker.send({ type: 'count', conditions, options: this.options, isWhole });
  }
}
