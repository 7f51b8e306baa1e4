import { type Budget, OverBudget, type Steps } from '../budget.js';
import { LimitError } from '../errors.js';
import { findInterchangeable } from '../ir/analysis/interchangeable.js';
import type { IR } from '../ir/nodes.js';
import type { Decidable } from '../kernel/branching/brancher.js';
import { OrderedBrancher } from '../kernel/branching/ordered-brancher.js';
import type { Engine } from '../kernel/core/engine.js';
import { propagateInSteps } from '../kernel/core/fixpoint.js';
import type { Literal } from '../kernel/core/literals.js';
import type { SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import { type Participant, Race } from '../search/race.js';
import type { SearchEvent } from '../search/tree-search.js';
import { InvariantRunner } from './invariant-runner.js';
import { postOrdering } from './ordering.js';
import { Spelling } from './spelling.js';
import { Weights } from './weights.js';

export interface SymmetryTask {
  /** It has one objective at most, and no preferences. */
  readonly ir: IR;
  /** At the root's fixpoint. The searches without an ordering take it over. */
  readonly engine: Engine;
  readonly plan: SearchPlan;
  /** Its variables are the model's members. */
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  /** Complete searches that take over an engine at its root's fixpoint. Their shares add up to `TREE_SHARE`. */
  treeSearchesOn(engine: Engine, plan: SearchPlan): Participant[];
}

/** In turns, on a small network. Most small problems end before symmetry could pay. */
const DELAY = 30;
/** Local search has most of the turns then, so each turn of the delay takes far longer. */
const OPTIMISING_DELAY = 12;
/** The delay is as long again for so many parts of the network. */
const PARTS_PER_DELAY = 10_000;
/** A network of more parts than this is not looked at. */
const MAX_PARTS = 200_000;
const FUEL_PER_CLONED_PART = 4;

/** The analysis begins with a share of 1 and gains 1 every so many turns: a problem that has lasted will go on. */
const TURNS_PER_RAISE = 10;
const MAX_ANALYSIS_SHARE = 5;
const TREE_SHARE = 2;
/** What the searches without the ordering keep of their turns. They may be quicker to a solution, if not to a proof. */
const UNORDERED_FRACTION = 0.25;

/**
 * The tree searches of a race for one solution or the best, and what makes use of the model's symmetry. If it has
 * some, searches that skip symmetric solutions get most of the turns of the first ones.
 */
export function treeSearchesWithSymmetry(task: SymmetryTask): Participant[] {
  const { engine, plan } = task;
  if (engine.failed || engine.growth > MAX_PARTS) return task.treeSearchesOn(engine, plan);
  const symmetry = new SymmetryRunner(task);
  const unordered = task.treeSearchesOn(engine, plan).map((search): Participant => ({
    delay: search.delay,
    step: () => search.step(),
    share: () => search.share() * (symmetry.isSearching ? UNORDERED_FRACTION : 1),
  }));
  return [...unordered, symmetry];
}

/** Finds the symmetries, and then runs a race of its own: with them broken, and for solutions that have them. */
export class SymmetryRunner implements Participant {
  readonly delay: number;
  private readonly root: Engine;
  private readonly preparation = this.prepare();
  private turnsOfPreparation = 0;
  private searches: { readonly race: Race; readonly invariant: InvariantRunner } | undefined = undefined;

  constructor(private readonly task: SymmetryTask) {
    this.root = task.engine.clone();
    const delay = task.plan.objective === undefined ? DELAY : OPTIMISING_DELAY;
    this.delay = delay * (1 + task.engine.growth / PARTS_PER_DELAY);
  }

  get isSearching(): boolean {
    return this.searches !== undefined;
  }

  step(): SearchEvent | 'retired' {
    if (this.searches) return this.searches.race.next();
    this.turnsOfPreparation++;
    try {
      return this.preparation.next().done && !this.searches ? 'retired' : 'paused';
    } catch (error) {
      // The ordering may pass a limit that the model itself keeps to.
      if (error instanceof LimitError && !(error instanceof OverBudget)) return 'retired';
      throw error;
    }
  }

  share(): number {
    if (!this.searches) return Math.min(MAX_ANALYSIS_SHARE, 1 + this.turnsOfPreparation / TURNS_PER_RAISE);
    return (1 - UNORDERED_FRACTION) * (TREE_SHARE + this.searches.invariant.share());
  }

  private *prepare(): Steps<void> {
    const { ir, plan, incumbent, budget } = this.task;
    const found = yield* findInterchangeable(ir, budget);
    if (!found) return;
    const weights = yield* Weights.read(ir, budget);
    const spelling = yield* Spelling.of(found, incumbent.variables, this.root, weights, budget);

    const engine = this.cloneRoot();
    yield* postOrdering(engine, spelling, found.chains.flat());
    const orderedPlan = placingFirst(engine, spelling.placements(engine), plan);
    yield* propagateInSteps(engine);

    const cloneRoot = (): Engine => this.cloneRoot();
    const invariant = new InvariantRunner({ found, spelling, plan, incumbent, budget, cloneRoot });
    this.searches = {
      race: new Race([...this.task.treeSearchesOn(engine, orderedPlan), invariant]),
      invariant,
    };
  }

  private cloneRoot(): Engine {
    const engine = this.root.clone();
    engine.budget = this.task.budget;
    engine.charge(FUEL_PER_CLONED_PART * engine.growth);
    return engine;
  }
}

/** Puts the heaviest item in the first place that takes it, and so on. The ordering then opens one new place at a time. */
function placingFirst(engine: Engine, placements: readonly Literal[], plan: SearchPlan): SearchPlan {
  if (placements.length === 0) return plan;
  const literals = placements.map((id): Decidable => ({ kind: 'bool', id }));
  const placing = new OrderedBrancher(engine, literals, 'leftmost', 'largest');
  return { ...plan, fallbacks: [placing, ...(plan.fallbacks ?? [])] };
}
