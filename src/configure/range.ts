import type { Budget, Steps } from '../budget.js';
import type { IntNode, Objective } from '../ir/nodes.js';
import type { Session } from '../solve/session.js';
import type { Fact } from './choices.js';
import type { ModelCache } from './solver/model-cache.js';

type Direction = Objective['direction'];

/** The search for one end of an expression's range, or both, among the solutions in which it has a value. */
export class RangeSearch {
  /** What propagation alone says of the expression. */
  private low = -Infinity;
  private high = Infinity;
  private sessions: Session[] = [];

  constructor(
    private readonly cache: ModelCache,
    private readonly value: IntNode,
    private readonly directions: readonly Direction[],
    private readonly budget: Budget,
  ) {}

  /** The best value in each direction; undefined if there is no solution. */
  *run(choices: readonly Fact[]): Steps<number[] | undefined> {
    const { cache, value, budget } = this;
    const { k: engine, objective } = yield* cache.withObjective({ direction: 'maximize', value });
    if (engine.failed || !objective) return undefined;
    this.low = engine.min(objective.view) + 0;
    this.high = engine.max(objective.view);
    this.sessions = this.directions.map((direction) =>
      cache.session(
        choices,
        { ...cache.ir, objective: { direction, value } },
        {},
        { enumerate: false },
        budget,
      ),
    );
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
    const { low, high, directions } = this;
    if (this.sessions.length === 0) return [low, high];
    // One end lies between its bound and its best value so far; two ends lie between their bounds.
    const [{ bound, objective }, other] = this.sessions;
    const far = other?.bound ?? objective ?? (directions[0] === 'minimize' ? high : low);
    const ends = [bound, far].map((end) => Math.max(low, Math.min(high, end)));
    return [Math.min(...ends), Math.max(...ends)];
  }
}
