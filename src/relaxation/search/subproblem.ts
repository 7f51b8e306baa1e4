import type { Budget, Steps } from '../../budget.js';
import type { Brancher } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import type { IntView } from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import type { Incumbent } from '../../search/incumbent.js';
import { TreeSearch } from '../../search/tree-search.js';
import { relax, withCuts } from '../relax.js';
import type { Relaxation } from '../relaxation.js';
import { inTurns } from '../turns.js';
import type { PseudoCosts } from './pseudo-costs.js';
import { RelaxationGuide } from './relaxation-guide.js';

/** What all the subproblems of one run share. */
export interface Context {
  readonly incumbent: Incumbent;
  /** A view that is at most the gain. */
  readonly objective: IntView | undefined;
  /** They decide whatever the relaxation leaves open. */
  readonly fallbacks: readonly Brancher[];
  readonly budget: Budget;
  readonly pseudoCosts: PseudoCosts;
}

/** The solutions of a relaxed model that are still of interest, on an engine of their own that may be narrowed further. */
export class Subproblem {
  readonly engine: Engine;
  /** The turns that `explore` has had. */
  turns = 0;

  constructor(
    private readonly root: Relaxation,
    private readonly context: Context,
    leastGain = -Infinity,
  ) {
    const engine = (this.engine = root.engine.clone());
    const { objective, incumbent } = context;
    engine.reserve();
    engine.fuel = root.engine.fuel - 1000 - engine.growth;
    if (objective !== undefined)
      engine.setMin(objective, Math.max(leastGain, incumbent.required), Reason.None);
    root.proof.prune(engine, root, objective);
  }

  /** Offers the incumbent ever better solutions, and tells whether it got through them all within so many nodes. */
  *explore(maxNodes = Infinity, isDive = false): Steps<boolean> {
    const steps = inTurns(this.engine, this.search(maxNodes, isDive));
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      this.turns++;
      yield;
    }
    this.root.engine.fuel = this.engine.fuel;
    return step.value;
  }

  private *search(maxNodes: number, isDive: boolean): Steps<boolean> {
    const { engine } = this;
    const { objective, incumbent, budget, pseudoCosts, fallbacks } = this.context;
    let relaxation = yield* relax(engine, this.root.program, objective);
    if (relaxation && !isDive) relaxation = yield* withCuts(relaxation);
    if (!relaxation) return true;
    const { fuel } = engine;
    const search = new TreeSearch(engine, { learning: false, budget, incumbent, objective });
    search.start(new RelaxationGuide(relaxation, pseudoCosts, fallbacks, isDive));
    engine.fuel = fuel;
    for (let nodes = 0; nodes < maxNodes;) {
      const nodesBefore = budget.nodes;
      if (search.next() === 'exhausted') return true;
      nodes += budget.nodes - nodesBefore;
      yield;
    }
    return false;
  }
}
