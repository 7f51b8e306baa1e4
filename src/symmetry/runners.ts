import { type Budget, OverBudget, type Steps } from '../budget.js';
import { LimitError } from '../errors.js';
import { findInterchangeable } from '../ir/analysis/interchangeable.js';
import type { IR } from '../ir/nodes.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import type { Literal } from '../kernel/core/literals.js';
import type { Engine } from '../kernel/core/engine.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import type { SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import { type Participant, Race } from '../search/race.js';
import type { SearchEvent } from '../search/tree-search.js';
import { promisingRotations } from './cycles.js';
import { Spelling } from './spelling.js';
import { seekInvariantSolutions } from './invariant-search.js';
import { Weights } from './weights.js';
import { postOrdering } from './ordering.js';

export interface SymmetryTask {
  /** It has one objective at most, and no preferences. */
  readonly ir: IR;
  /** At the root's fixpoint. It is only cloned. */
  readonly engine: Engine;
  readonly plan: SearchPlan;
  /** Its variables are the model's members. */
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  /** Complete searches that take over an engine at its root's fixpoint. */
  treeSearchesOn(engine: Engine, plan: SearchPlan): Participant[];
}

/** Tests lower these, so that small models get that far. */
export const tuning = {
  /** Most small problems end before symmetry could pay. */
  delay: 12,
};

/** The delay is as long again for so many parts of the network. */
const PARTS_PER_DELAY = 10_000;
/** A network of more parts than this is not looked at. */
const MAX_PARTS = 200_000;
const ANALYSIS_SHARE = 1;
const ORDERED_SHARE = 1.5;
/** What the searches without the ordering keep of their turns. They may be quicker to a solution, if not to a proof. */
const UNORDERED_FRACTION = 0.25;
const INVARIANT_SHARE = 2;
const LEAST_INVARIANT_SHARE = 0.1;
/** The search for invariant solutions has half its share after this many turns, or these if there is an objective. */
const INVARIANT_HALF_LIFE = 1_000;
const OPTIMISING_HALF_LIFE = 50;

/**
 * The tree searches of a race for one solution or the best, and what makes use of the model's symmetry. If it has
 * some, searches that skip symmetric solutions get most of the turns of the first ones.
 */
export function treeSearchesWithSymmetry(task: SymmetryTask): Participant[] {
  const { engine } = task;
  if (engine.failed || engine.growth > MAX_PARTS) return task.treeSearchesOn(engine, task.plan);
  const ordered = new OrderedRunner(task);
  const unordered = task.treeSearchesOn(engine, task.plan).map((search): Participant => ({
    delay: search.delay,
    step: () => search.step(),
    share: () => search.share() * (ordered.isSearching ? UNORDERED_FRACTION : 1),
  }));
  return [...unordered, ordered];
}

/** Finds the symmetries, and then runs a race of its own: with them broken, and for solutions that have them. */
class OrderedRunner implements Participant {
  readonly delay: number;
  private readonly root: Engine;
  private readonly preparation = this.prepare();
  private race: Race | undefined = undefined;
  private invariant: InvariantRunner | undefined = undefined;

  constructor(private readonly task: SymmetryTask) {
    this.root = task.engine.clone();
    this.delay = tuning.delay * (1 + task.engine.growth / PARTS_PER_DELAY);
  }

  get isSearching(): boolean {
    return this.race !== undefined;
  }

  step(): SearchEvent | 'retired' {
    if (this.race) return this.race.next();
    try {
      return this.preparation.next().done && !this.race ? 'retired' : 'paused';
    } catch (error) {
      if (error instanceof LimitError && !(error instanceof OverBudget)) return 'retired';
      throw error;
    }
  }

  share(): number {
    return this.race ? ORDERED_SHARE * (1 + this.invariant!.share() / 2) : ANALYSIS_SHARE;
  }

  private *prepare(): Steps<void> {
    const { ir, plan, incumbent, budget } = this.task;
    const model = yield* findInterchangeable(ir, budget);
    if (!model) return;
    const weights = yield* Weights.read(ir, budget);
    const spelling = yield* Spelling.of(model, incumbent.variables, this.root, weights, budget);
    const cloneRoot = (): Engine => {
      const engine = this.root.clone();
      engine.budget = budget;
      budget.charge(4 * engine.growth);
      return engine;
    };
    const engine = cloneRoot();
    yield* postOrdering(engine, spelling, model.chains.flat());
    const orderedPlan = placingFirst(engine, spelling.placements(engine), plan);
    yield* propagateInSteps(engine);
    const rotations = promisingRotations(model, (fuel) => budget.charge(fuel));
    this.invariant = new InvariantRunner(
      seekInvariantSolutions({ spelling, plan, incumbent, budget, cloneRoot }, rotations),
      incumbent,
      ir.objective ? OPTIMISING_HALF_LIFE : INVARIANT_HALF_LIFE,
    );
    this.race = new Race([...this.task.treeSearchesOn(engine, orderedPlan), this.invariant]);
  }
}

/** Places the heaviest item first, in the first place that takes it. The ordering then opens one new place at a time. */
function placingFirst(engine: Engine, placements: readonly Literal[], plan: SearchPlan): SearchPlan {
  if (placements.length === 0) return plan;
  const literals = placements.map((id): Decidable => ({ kind: 'bool', id }));
  const placing = new OrderedBrancher(engine, literals, 'leftmost', 'largest');
  return { ...plan, fallbacks: [placing, ...(plan.fallbacks ?? [])] };
}

/** The search for invariant solutions as a participant. Its share fades, and it never claims a proof. */
class InvariantRunner implements Participant {
  private turns = 0;
  private isDone = false;

  constructor(
    private readonly steps: Steps<void>,
    private readonly incumbent: Incumbent,
    private readonly halfLife: number,
  ) {}

  step(): SearchEvent | 'retired' {
    const { best } = this.incumbent;
    this.turns++;
    this.isDone = this.steps.next().done === true;
    if (this.incumbent.best !== best) return 'solution';
    return this.isDone ? 'retired' : 'paused';
  }

  share(): number {
    if (this.isDone) return 0;
    return Math.max(LEAST_INVARIANT_SHARE, INVARIANT_SHARE / (1 + this.turns / this.halfLife));
  }
}
