import { objectivesOf } from '../../ir/objectives.js';
import { gainOf, isBetter, isWithinGap } from '../../solve/ranks.js';
import type { Progress, SolveOptions, Stats, Values } from '../../solve/results.js';
import type { Found, Remote, Report, SearchJob, SearchReport } from '../messages.js';
import type { Task, Team } from './team.js';

const COUNTERS = ['nodes', 'failures', 'solutions', 'restarts'] as const;

/** Hands one search out to a team, and gathers what the workers find. */
export class SharedSearch implements Task {
  /** What each busy worker has reported of its job. */
  private readonly busy = new Map<Remote, Stats | undefined>();
  private readonly totals = { nodes: 0, failures: 0, solutions: 0, restarts: 0 };
  private readonly options: SolveOptions;
  private waiting: SearchJob[] = [];
  private best: Found | undefined;
  private bound: number | undefined;
  /** In a race each job is the whole model, so the first to finish ends it. */
  private isRace = false;

  constructor(private readonly team: Team) {
    const { seed, learning, sets, failureLimit, hint } = team.options;
    this.options = { seed, learning, sets, failureLimit, hint };
  }

  progress(): Progress<Values> {
    const stats = { ...this.totals, time: this.team.elapsed() };
    const { solution, objectives } = this.best ?? {};
    return { solution, objective: objectives?.[0], objectives, bound: this.bound, stats };
  }

  begin(): void {
    const { team, options } = this;
    const { ir, workers } = team;
    // The solver's own search learns and restarts over the whole model; confined to one part, it can stall there.
    this.isRace = workers.length === 1 || (options.learning !== false && ir.branchings.length === 0);
    if (!this.isRace) return workers[0].send({ type: 'divide', count: team.partCount, wantsBound: true });

    const timeLeft = (team.options.timeLimit ?? Infinity) - team.elapsed();
    const jobOf = (i: number): SearchJob => ({
      conditions: [],
      options: {
        ...options,
        seed: i === 0 ? options.seed : ((options.seed ?? 0) % 2 ** 31) + i,
        gap: team.options.gap,
      },
      endsAt: timeLeft < Infinity ? Date.now() + timeLeft : undefined,
      favoursLocalSearch: i % 2 === 1 && objectivesOf(ir).length > 0,
    });
    this.handOut(workers.map((_, i) => jobOf(i)));
  }

  hear(worker: Remote, report: Report): void {
    if (report.type === 'search') this.hearOfSearch(worker, report);
    if (report.type !== 'parts') return;
    this.tighten(report.bound);
    this.handOut(report.parts.map(({ conditions }) => ({ conditions, options: this.options })));
  }

  private handOut(jobs: SearchJob[]): void {
    this.waiting = jobs.reverse();
    for (const worker of this.team.workers) this.employ(worker);
  }

  private employ(worker: Remote): void {
    const job = this.waiting.pop();
    if (job) {
      this.busy.set(worker, undefined);
      worker.send({ type: 'search', ...job });
    } else {
      this.busy.delete(worker);
      if (this.busy.size === 0) this.team.finish('exhausted');
    }
  }

  private hearOfSearch(worker: Remote, { state, stats, bound, found }: SearchReport): void {
    const { team } = this;
    const before = this.busy.get(worker);
    for (const counter of COUNTERS) this.totals[counter] += stats[counter] - (before?.[counter] ?? 0);
    this.busy.set(worker, stats);
    if (found) this.offer(found, worker);
    if (this.isRace) this.tighten(bound);
    team.options.onProgress?.(this.progress());

    if (found && !found.objectives) team.finish('solution');
    else if (state === 'exhausted' && this.isRace) team.finish('exhausted');
    else if (state === 'exhausted') this.employ(worker);
    if (state === 'closeEnough' || this.isCloseEnough()) team.finish('closeEnough');
    if (state === 'failureLimit') team.finish(state);
    team.checkFailures(this.totals.failures);
  }

  private offer(found: Found, finder: Remote): void {
    const { ir, workers } = this.team;
    const { objectives } = found;
    // A worker may find a solution before it hears of a better one.
    if (this.best && !(objectives && isBetter(ir, objectives, this.best.objectives!))) {
      this.totals.solutions--;
      return;
    }
    this.best = found;
    const listeners = objectives ? workers.filter((worker) => worker !== finder || !this.isRace) : [];
    for (const worker of listeners) worker.send({ type: 'found', ...found });
  }

  /** Takes a bound that holds for the whole model. */
  private tighten(bound: number | undefined): void {
    if (bound === undefined) return;
    if (this.bound === undefined || gainOf(objectivesOf(this.team.ir)[0], bound - this.bound) < 0)
      this.bound = bound;
  }

  /** With ties still to break, only a worker can tell when it is done. */
  private isCloseEnough(): boolean {
    const { gap } = this.team.options;
    const objectives = this.best?.objectives;
    if (gap === undefined || this.bound === undefined || objectives?.length !== 1) return false;
    return objectives[0] !== this.bound && isWithinGap(objectives[0], this.bound, gap);
  }
}
