import type { Steps } from '../compiler/compile.js';
import { readSolution } from '../compiler/read-values.js';
import { addClause } from '../kernel/core/build.js';
import type { Budget } from '../budget.js';
import { modelBranchers } from '../solve/plan.js';
import { resultFrom, type SolveResult, type Values } from '../solve/results.js';
import type { Fact } from './choices.js';
import { optimise } from './optimise/range.js';
import { literalsOf } from './solver/facts.js';
import { type Prover, settle } from './solver/prover.js';
import type { Workshop } from './solver/workshop.js';

/** One call of `complete`. It keeps the best solution so far, for when a limit cuts it short. */
export class Completion {
  private effort: Prover['effort'] = { nodes: 0, failures: 0, restarts: 0 };
  private solutions = 0;
  private solution: Values | undefined = undefined;
  private objective: number | undefined = undefined;

  constructor(
    private readonly workshop: Workshop,
    private readonly budget: Budget,
    private readonly asRanges: boolean,
  ) {}

  *run(choices: readonly Fact[], preferences: readonly Fact[]): Steps<SolveResult<Values>> {
    const { ir, original } = this.workshop;
    const prover = yield* this.workshop.fork(choices);
    const { k, compiled } = prover;
    this.effort = prover.effort;
    if (k.failed) return this.result(true);
    prover.order = modelBranchers(k, ir, compiled);
    for (const literal of literalsOf(prover, preferences)) {
      const isPossible = yield* prover.solve([literal]);
      prover.toRoot();
      if (isPossible) addClause(k, [literal]);
    }
    if (original.objective) {
      yield* settle(k);
      yield* optimise(prover, this.workshop, original.objective, (value) => this.keep(prover, value));
    } else if (yield* prover.solve([])) this.keep(prover);
    return this.result(true);
  }

  result(isProven: boolean): SolveResult<Values> {
    const { solution, objective, solutions } = this;
    const { nodes, failures, restarts } = this.effort;
    const stats = { nodes, failures, solutions, restarts, time: this.budget.elapsed() };
    return resultFrom({ solution, objective, stats }, isProven);
  }

  private keep({ k, compiled: { declarations } }: Prover, objective?: number): void {
    this.solutions++;
    this.objective = objective;
    this.solution = readSolution(k, declarations, this.asRanges);
  }
}
