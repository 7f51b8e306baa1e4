import type { Budget, Steps } from '../../budget.js';
import type { Brancher } from '../../kernel/branching/brancher.js';
import type { Engine } from '../../kernel/core/engine.js';
import { Outcome, propagate } from '../../kernel/core/fixpoint.js';
import type { IntView } from '../../kernel/core/literals.js';
import { Reason } from '../../kernel/core/trail.js';
import type { Incumbent } from '../../search/incumbent.js';
import { TreeSearch } from '../../search/tree-search.js';
import { thresholds } from '../../thresholds.js';
import { addCuts } from '../cuts/cut-rounds.js';
import { presolve } from '../program/presolve.js';
import { highOf, lowOf, type Program } from '../program/program.js';
import { Relaxation } from '../relaxation.js';
import { Status } from '../simplex/dual-simplex.js';
import type { PseudoCosts } from './pseudo-costs.js';
import { RelaxationGuide } from './relaxation-guide.js';

/** A program is simplified again when pruning has fixed this share of its columns. */
const WORTH_PRESOLVING = 0.2;
/** Cuts slow every node down, so they stay only if they close this share of the gap. */
const WORTH_CUTTING = 0.1;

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

/** Runs steps that draw on an engine's fuel, and gives it a turn's worth after each pause. A debt takes turns to pay. */
export function* inTurns<T>(engine: Engine, steps: Steps<T>): Steps<T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    do yield;
    while ((engine.fuel = Math.min(engine.fuel, 0) + thresholds.fuelPerTurn) < 0);
  }
}

/** Propagates on the engine's own fuel, and tells whether that is no failure. */
export function* settle(engine: Engine): Steps<boolean> {
  while (propagate(engine) === Outcome.Paused) yield;
  return !engine.failed;
}

/**
 * Simplifies a program, solves it and prunes by it, for as long as each helps the other. Undefined if that shows
 * that the engine has no solution.
 */
export function* relax(
  engine: Engine,
  original: Program,
  objective?: IntView,
): Steps<Relaxation | undefined> {
  for (let program = original; yield* settle(engine);) {
    program = yield* presolve(engine, program, objective);
    if (!(yield* settle(engine))) break;
    const relaxation = new Relaxation(engine, program, objective);
    yield* relaxation.solve(() => relaxation.prune());
    if (!relaxation.prune() || !(yield* settle(engine))) break;
    if (!hasShrunk(relaxation)) return relaxation;
  }
  return undefined;
}

function hasShrunk({ engine, program: { items } }: Relaxation): boolean {
  const fixed = items.filter((item) => lowOf(engine, item) === highOf(engine, item));
  return fixed.length > WORTH_PRESOLVING * items.length;
}

/** Like `relax`, for a relaxation that it gave, with the cuts that pay. */
function* cut(relaxation: Relaxation): Steps<Relaxation | undefined> {
  const { engine, program, objective } = relaxation;
  if ((yield* relaxation.solve()) !== Status.Optimal) return relaxation;
  const { cost, cutoff } = relaxation;
  const cuts = yield* addCuts(relaxation);
  const isWorthIt = relaxation.cost - cost >= WORTH_CUTTING * (cutoff + 1 - cost);
  if (!relaxation.prune() || !(yield* settle(engine))) return undefined;
  if (!hasShrunk(relaxation) && (isWorthIt || cuts.length === 0)) return relaxation;
  return yield* relax(
    engine,
    isWorthIt ? { ...program, rows: program.rows.concat(cuts) } : program,
    objective,
  );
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
    if (relaxation && !isDive) relaxation = yield* cut(relaxation);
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
