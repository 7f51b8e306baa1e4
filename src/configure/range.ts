import type { Budget, Steps } from '../budget.js';
import type { IntNode, Objective } from '../ir/nodes.js';
import type { Session } from '../solve/session.js';
import { declaredRange } from './catalogue/declared-range.js';
import type { Fact } from './choices.js';
import type { ModelCache } from './solver/model-cache.js';

type Direction = Objective['direction'];

/** The search for one end of an expression's range, or both, among the solutions in which it has a value. */
export class RangeSearch {
  private readonly sessions: Session[] = [];

  constructor(
    private readonly cache: ModelCache,
    private readonly value: IntNode,
    private readonly directions: readonly Direction[],
    private readonly budget: Budget,
  ) {}

  /** The best value in each direction; undefined if there is no solution. */
  *run(choices: readonly Fact[]): Steps<number[] | undefined> {
    const { cache, value, budget } = this;
    for (const direction of this.directions) {
      const objective = { direction, value };
      const ir = { ...cache.ir, objective, branchings: [] };
      this.sessions.push(
        yield* cache.optimiser([objective]).start(ir, choices, {}, { enumerate: false }, budget),
      );
    }
    // The two ends take turns, so that both have bounds if time runs out.
    const running = [...this.sessions];
    for (let session; (session = running.shift());) {
      if (session.step() !== 'exhausted') running.push(session);
      else if (session.objective === undefined) return undefined;
      yield;
    }
    return this.sessions.map((session) => session.objective!);
  }

  /** Numbers that enclose every value that `run` is to give. */
  bounds(): [low: number, high: number] {
    const { sessions, directions } = this;
    const [low, high] = declaredRange(this.value, (name) => this.cache.variables.lookUp(name));
    if (sessions.length < directions.length) return [low, high];
    // Two ends lie between their bounds, and one lies between its bound and its best value so far.
    const [{ bound, objective }, other] = sessions;
    if (directions[0] === 'maximize') return [objective ?? low, Math.min(bound, high)];
    return [Math.max(bound, low), Math.min(other?.bound ?? objective ?? high, high)];
  }
}
