import type { Budget, Steps } from '../budget.js';
import { objectivesOf } from '../ir/objectives.js';
import { resultFrom, type SolveOptions, type SolveResult, type Values } from '../solve/results.js';
import type { Session } from '../solve/session.js';
import type { Fact } from './choices.js';
import { hasSolution } from './explain.js';
import type { ModelCache } from './solver/model-cache.js';

/** One call of `complete`. It keeps the best solution so far, for when a limit cuts it short. */
export class Completion {
  private session: Session | undefined = undefined;

  constructor(
    private readonly cache: ModelCache,
    private readonly budget: Budget,
    private readonly options: SolveOptions,
  ) {}

  *run(choices: readonly Fact[], preferences: readonly Fact[]): Steps<SolveResult<Values>> {
    const { cache, options, budget } = this;
    const facts = [...choices];
    for (const preference of preferences) {
      if (yield* hasSolution(cache, [...facts, preference])) facts.push(preference);
    }
    const goal = { enumerate: false, isSparing: true };
    const optimiser = cache.optimiser(objectivesOf(cache.original));
    const session = (this.session = yield* optimiser.start(cache.original, facts, options, goal, budget));
    for (;;) {
      const event = session.step();
      if (session.isFinal(event)) return this.result(event === 'exhausted');
      yield;
    }
  }

  /** The result when a limit has been reached. */
  cutShort(): SolveResult<Values> {
    // A run that is told of the limit falls back on its hint.
    return this.result(this.session?.step() === 'exhausted');
  }

  private result(isProven: boolean): SolveResult<Values> {
    const stats = { nodes: 0, failures: 0, solutions: 0, restarts: 0, time: this.budget.elapsed() };
    return resultFrom(
      this.session?.progress() ?? {
        solution: undefined,
        objective: undefined,
        objectives: undefined,
        bound: undefined,
        stats,
      },
      isProven,
    );
  }
}
