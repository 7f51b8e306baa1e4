import type { Budget, Steps } from '../budget.js';
import type { Compiled } from '../compiler/compile.js';
import type { IR } from '../ir/nodes.js';
import type { Engine } from '../kernel/core/engine.js';
import { CoreRunner } from '../search/cores/core-runner.js';
import { CoreSearch } from '../search/cores/core-search.js';
import { PlanGuide, type SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import type { Participant } from '../search/race.js';
import { TreeRunner } from '../search/tree-runner.js';
import { TreeSearch } from '../search/tree-search.js';
import { costForCores } from './cost/cost-for-cores.js';
import { defaultBrancher, type Goal } from './plan.js';

/** The plain search runs alone at first: most small problems end before learning could pay. */
const HEAD_START = 1.5;
/** The search for cores is first judged after this many turns, and one more for so many parts of the network. */
const TRIAL_TURNS = 12;
const PARTS_PER_TRIAL_TURN = 300;

/** What the participants of one run are made from. */
export interface Run {
  readonly ir: IR;
  /** Its engine is at the root's fixpoint. The first tree search takes it over, so clone it before the race. */
  readonly compiled: Compiled;
  /** Compiles a variant of the model, under the run's budget. */
  readonly compile: (ir: IR) => Steps<Compiled>;
  readonly goal: Goal;
  readonly plan: SearchPlan;
  /** Absent when all the solutions are listed. */
  readonly incumbent?: Incumbent;
  readonly budget: Budget;
  readonly learning: boolean | undefined;
}

/** Everything that looks for one solution, or for the best. */
export function solvers(run: Required<Run>): Participant[] {
  const hasCores = run.learning === undefined && run.plan.objective !== undefined && !run.compiled.k.failed;
  return [...treeRunners(run), ...(hasCores ? [coreRunner(run)] : [])];
}

/** A plain search, a learning one, or both as rivals. */
export function treeRunners(run: Run): TreeRunner[] {
  const { k } = run.compiled;
  if (run.learning !== undefined) return [new TreeRunner(treeSearch(run, k, run.learning))];
  const learning = new TreeRunner(treeSearch(run, cloneRoot(run), true), HEAD_START);
  const plain = new TreeRunner(treeSearch(run, k, false));
  plain.rival = learning;
  learning.rival = plain;
  return [plain, learning];
}

export function cloneRoot({ compiled, budget }: Run): Engine {
  const k = compiled.k.clone();
  k.budget = budget;
  return k;
}

function treeSearch({ plan, incumbent, budget }: Run, k: Engine, learning: boolean): TreeSearch {
  const search = new TreeSearch(k, { learning, budget, incumbent, objective: plan.objective });
  return search.start(new PlanGuide(plan, search.learner?.activity, incumbent));
}

/** Cores rewrite the objective, and would only be slowed by its propagators. So they get a model without it. */
function coreRunner({ ir, compiled, compile, goal, incumbent, budget }: Required<Run>): CoreRunner {
  function* steps(): Steps<void> {
    const own = yield* compile({ ...ir, objective: undefined });
    const cost = yield* costForCores(ir, own);
    if (!cost) return incumbent.limit(-Infinity);
    incumbent.limit(0 - cost.least);
    const variables = ir.variables.flatMap((variable) => own.declarations.membersOf(variable));
    const fallbacks = [defaultBrancher(own.k, variables, own, 0, goal.isSparing)];
    yield* new CoreSearch(own.k, cost, variables, fallbacks, incumbent, budget).run();
  }
  return new CoreRunner(steps(), incumbent, TRIAL_TURNS + compiled.k.growth / PARTS_PER_TRIAL_TURN);
}
