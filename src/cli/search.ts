import { availableParallelism } from 'node:os';
import { modelFromIR } from '../builder/model.js';
import type { FlatZincModel } from '../formats/flatzinc/read/read-flatzinc.js';
import { assumedBounds, describeAssumption } from '../ir/analysis/assumed-bounds.js';
import { solveInWorkers } from '../parallel/index.js';
import type { SolveOptions, Stats, Values } from '../solve/results.js';
import { Session } from '../solve/session.js';
import type { Settings } from './arguments.js';
import { formatStatistics, SEARCH_COMPLETE, solutionFormatter, UNKNOWN, UNSATISFIABLE } from './format.js';
import type { Printer } from './printer.js';

/** One run of the solver, as the two ways to search see it. */
interface Run {
  readonly model: FlatZincModel;
  readonly options: SolveOptions;
  readonly printer: Printer;
  readonly signal: AbortSignal;
  /** Takes a solution, and says whether more are wanted. */
  found(values: Values, objective: number | undefined): boolean;
}

interface Ending {
  /** There is no further, or no better, solution. */
  readonly complete: boolean;
  readonly bound: number | undefined;
  readonly stats: Stats;
}

/** Searches and prints the answer. `signal` and the time limit, which counts from the start of the process, end it early. */
export async function search(
  model: FlatZincModel,
  settings: Settings,
  printer: Printer,
  signal: AbortSignal,
): Promise<void> {
  const { all, seed, learning, timeLimit } = settings;
  const optimising = model.ir.objective !== undefined;
  const printsEach = !optimising || all || settings.intermediate;
  const wanted = settings.solutionLimit ?? (optimising || all ? Infinity : 1);
  const format = solutionFormatter(model);
  for (const warning of model.warnings) printer.warn(warning);
  const initTime = performance.now();

  let solutions = 0;
  let best: { values: Values; objective: number | undefined } | undefined;
  const run: Run = {
    model,
    printer,
    signal,
    options: {
      sets: 'ranges',
      hint: model.hint,
      seed,
      learning,
      timeLimit: timeLimit && Math.max(0, timeLimit - initTime),
    },
    found(values, objective) {
      best = { values, objective };
      if (printsEach) printer.print(format(values));
      return ++solutions < wanted;
    },
  };
  const enumerate = !optimising && wanted > 1;
  const threads = Math.min(settings.threads || Infinity, availableParallelism());
  const { complete, bound, stats } = await (threads > 1 && !enumerate
    ? searchInWorkers(run, threads)
    : searchHere(run, enumerate));

  if (best && !printsEach) printer.print(format(best.values));
  const isAnswered = best !== undefined && !optimising && solutions === wanted;
  const assumed = isAnswered ? [] : assumedBounds(model.ir, best?.objective);
  if (assumed.length > 0) printer.warn(`nothing is proved, since ${describeAssumption(assumed)}.`);
  if (complete && assumed.length === 0) printer.print(best ? SEARCH_COMPLETE : UNSATISFIABLE);
  else if (!best) printer.print(UNKNOWN);
  if (settings.statistics) {
    const { nodes, failures, restarts } = stats;
    const seconds = (milliseconds: number): number => Math.round(milliseconds) / 1000;
    const times = { initTime: seconds(initTime), solveTime: seconds(stats.time) };
    printer.print(
      formatStatistics({
        ...times,
        solutions,
        nodes,
        failures,
        restarts,
        objective: best?.objective,
        objectiveBound: bound,
      }),
    );
  }
  await printer.flush();
}

async function searchHere(
  { model, options, printer, signal, found }: Run,
  enumerate: boolean,
): Promise<Ending> {
  const over = enumerate && !model.outputsDecideAll ? model.outputs.map(({ name }) => name) : undefined;
  const session = new Session(model.ir, options, { enumerate, over });
  for (;;) {
    const step = signal.aborted ? 'stopped' : session.step();
    const goesOn = step === 'solution' ? found(session.values(), session.objective) : step === 'paused';
    if (!goesOn) return { complete: step === 'exhausted', ...session.standing() };
    if (step === 'paused' || printer.full) await printer.flush();
  }
}

async function searchInWorkers(
  { model, options, printer, signal, found }: Run,
  workers: number,
): Promise<Ending> {
  const enough = new AbortController();
  signal.addEventListener('abort', () => enough.abort());
  let wantsMore = true;
  let last: { objective: number | undefined } | undefined;
  const offer = ({
    solution,
    objective,
  }: {
    solution: Values | undefined;
    objective: number | undefined;
  }): void => {
    if (!solution || !wantsMore || (last && last.objective === objective)) return;
    last = { objective };
    wantsMore = found(solution, objective);
    if (!wantsMore) enough.abort();
    void printer.flush();
  };
  const result = await solveInWorkers(modelFromIR(model.ir), {
    ...options,
    hint: model.hint,
    workers,
    signal: enough.signal,
    onProgress: offer,
  });
  offer(result);
  const proven = result.status === 'optimal' && result.objective === last?.objective;
  return { complete: proven || result.status === 'unsatisfiable', bound: result.bound, stats: result.stats };
}
