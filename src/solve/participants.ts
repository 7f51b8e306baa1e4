import { FUEL_PER_SLICE, type Steps } from '../budget.js';
import type { Engine } from '../kernel/core/engine.js';
import { LocalRunner } from '../local-search/runners/local-runner.js';
import { NeighbourhoodRunner } from '../local-search/runners/neighbourhood-runner.js';
import { relaxationRunners } from '../relaxation/relaxation-runner.js';
import { CoreRunner } from '../search/cores/core-runner.js';
import { CoreSearch } from '../search/cores/core-search.js';
import { PlanGuide, type SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import type { Participant } from '../search/race.js';
import { TreeRunner } from '../search/tree-runner.js';
import { TreeSearch } from '../search/tree-search.js';
import { treeSearchesWithSymmetry } from '../symmetry/runners.js';
import { costForCores } from './cost/cost-for-cores.js';
import { defaultBrancher } from './plan.js';
import { cloneRoot, isOrdered, type Run, type SolveRun } from './run.js';

/** The plain search runs alone at first: most small problems end before learning could pay. */
const HEAD_START = 1.5;
/** The search for cores is first judged after this many turns, and one more for so many parts of the network. */
const TRIAL_TURNS = 12;
const PARTS_PER_TRIAL_TURN = 300;
/** Where cores are favoured: their head start in trials, and their share however slowly they close the gap. */
const CORES_HEAD_START = 8;
const FAVOURED_CORES_SHARE = 16;
/** Where tree searches are favoured, local search and cores wait this many turns. */
const TREES_HEAD_START = 250;

/** Local search waits this long, since many small problems end before it could pay. */
const LOCAL_DELAY = 8;
/** Without an objective the tree searches are the likelier to win, so it waits longer. */
const SATISFYING_DELAY = 40;
/** A model that took more turns than this to compile is large, and there local search begins with a head start. */
const TURNS_TO_COMPILE_SMALL = 8;
const HEAD_START_PER_TURN = 0.5;

/** Everything that looks for one solution, or for the best. */
export function solvers(run: SolveRun): Participant[] {
  const isOpen = !run.compiled.k.failed;
  const improvers = isOpen && run.learning !== false && !isOrdered(run) ? localRunners(run) : [];
  const hasCores = isOpen && run.learning === undefined && run.plan.objective !== undefined;
  const { plan, incumbent, budget, seed } = run;
  const relaxations =
    run.learning === undefined
      ? relaxationRunners({ engine: run.compiled.k, plan, incumbent, budget, seed })
      : [];
  const cores = hasCores ? [coreRunner(run)] : [];
  const inTurn = (participants: Participant[]): Participant[] =>
    run.goal.favoursTrees ? participants.map(postponed) : participants;
  return [...completeSearches(run), ...inTurn(improvers), ...relaxations, ...inTurn(cores)];
}

const postponed = (participant: Participant): Participant => ({
  delay: TREES_HEAD_START + Math.max(participant.delay ?? 0, 0),
  step: () => participant.step(),
  share: () => participant.share(),
});

/** The tree searches, which skip symmetric solutions wherever no order is promised. */
function completeSearches(run: SolveRun): Participant[] {
  const { ir, compiled, plan, incumbent, budget } = run;
  if (run.learning === false || isOrdered(run) || run.goal.isSparing) return treeRunners(run, incumbent);
  const treeSearchesOn = (k: Engine, ownPlan: SearchPlan = plan): TreeRunner[] =>
    treeRunners({ ...run, plan: ownPlan, compiled: { ...compiled, k } }, incumbent);
  return treeSearchesWithSymmetry({ ir, engine: compiled.k, plan, incumbent, budget, treeSearchesOn });
}

function localRunners(run: SolveRun): Participant[] {
  const { ir, plan, incumbent, budget, hint, seed, timeLeft, goal, begun } = run;
  const search = new TreeSearch(cloneRoot(run), {
    learning: true,
    budget,
    incumbent,
    objective: plan.objective,
  });
  const branchers = [...plan.given, ...plan.fallbacks!];
  const task = {
    ir,
    search,
    branchers,
    incumbent,
    hint,
    seed,
    timeLeft,
    begun,
    isFavoured: goal.favoursLocalSearch,
  };
  const local = new LocalRunner(task, localDelay(run));
  return ir.objective ? [local, new NeighbourhoodRunner(local)] : [local];
}

function localDelay({ ir, hint, incumbent, compileWork }: SolveRun): number {
  const turns = compileWork / FUEL_PER_SLICE;
  if (ir.objective && turns > TURNS_TO_COMPILE_SMALL) return -HEAD_START_PER_TURN * turns;
  if (hint || incumbent.lead) return 0;
  return ir.objective ? LOCAL_DELAY : SATISFYING_DELAY;
}

/** A plain search, a learning one, or both as rivals. */
export function treeRunners(run: Run, incumbent?: Incumbent): TreeRunner[] {
  const { k } = run.compiled;
  if (run.learning !== undefined) return [new TreeRunner(treeSearch(run, incumbent, k, run.learning))];
  const learning = new TreeRunner(treeSearch(run, incumbent, cloneRoot(run), true), HEAD_START);
  const plain = new TreeRunner(treeSearch(run, incumbent, k, false));
  plain.rival = learning;
  learning.rival = plain;
  return [plain, learning];
}

function treeSearch(
  { plan, budget }: Run,
  incumbent: Incumbent | undefined,
  k: Engine,
  learning: boolean,
): TreeSearch {
  const search = new TreeSearch(k, { learning, budget, incumbent, objective: plan.objective });
  return search.start(new PlanGuide(plan, search.learner?.activity, incumbent));
}

/** Cores rewrite the objective, and would only be slowed by its propagators. So they get a model without it. */
function coreRunner({ ir, compiled, compile, goal, incumbent, budget }: SolveRun): Participant {
  function* steps(): Steps<void> {
    const own = yield* compile({ ...ir, objective: undefined });
    const cost = yield* costForCores(ir, own);
    if (!cost) return incumbent.limit(-Infinity);
    incumbent.limit(0 - cost.least);
    const variables = ir.variables.flatMap((variable) => own.declarations.membersOf(variable));
    const fallbacks = [defaultBrancher(own.k, variables, own, 0, goal.isSparing)];
    yield* new CoreSearch(own.k, cost, variables, fallbacks, incumbent, budget).run();
  }
  const trial = TRIAL_TURNS + compiled.k.growth / PARTS_PER_TRIAL_TURN;
  const runner = new CoreRunner(steps(), incumbent, trial);
  if (!goal.favoursCores) return runner;
  return { delay: -CORES_HEAD_START * trial, step: () => runner.step(), share: () => FAVOURED_CORES_SHARE };
}
