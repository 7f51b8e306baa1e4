import type { Budget, Steps } from '../budget.js';
import type { Engine } from '../kernel/core/engine.js';
import { Reason } from '../kernel/core/trail.js';
import type { SearchPlan } from '../search/guides/plan-guide.js';
import type { Incumbent } from '../search/incumbent.js';
import type { Participant } from '../search/race.js';
import type { SearchEvent } from '../search/tree-search.js';
import { sizeOf } from './program/program.js';
import { isQuadratic } from './program/propagator-rows.js';
import { isTooLargeToRead, readNetwork } from './program/read-network.js';
import { tieToSwitches } from './program/switches.js';
import { relax } from './relax.js';
import type { Relaxation } from './relaxation.js';
import { lowerTheBound } from './search/lower-the-bound.js';
import { searchNeighbourhoods } from './search/neighbourhoods.js';
import { PseudoCosts } from './search/pseudo-costs.js';
import type { Context } from './search/subproblem.js';
import { Share } from './share.js';
import { inTurns } from './turns.js';

/** The tree searches end most small problems before the relaxation's code would be warm. */
const DELAY = 5;
/** A model in which more than this share of the propagators is quadratic gets no trial. */
const MAX_QUADRATIC_SHARE = 0.3;
/** In terms. */
const MAX_SMALL_SIZE = 6000;
/** The trial is one turn longer for so many words of the network. */
const WORDS_PER_TRIAL_TURN = 4;
/** For each turn of the search for solutions, the bound gets one, and one more after so many in vain, up to a limit. */
const IDLE_TURNS_PER_STEP = 50;
const MAX_PROVING_TURNS = 6;

/** What the relaxation needs of a run. */
export interface RelaxedRun {
  /** At the root's fixpoint. It is cloned. */
  readonly engine: Engine;
  readonly plan: SearchPlan;
  readonly incumbent: Incumbent;
  readonly budget: Budget;
  readonly seed?: number;
}

/** What the relaxation adds to a race for one solution, or for the best. */
export function relaxationRunners(run: RelaxedRun): Participant[] {
  const { engine, plan } = run;
  return engine.failed || isTooLargeToRead(engine) || !plan.fallbacks ? [] : [new RelaxationRunner(run)];
}

class RelaxationRunner implements Participant {
  readonly delay = DELAY;
  private readonly engine: Engine;
  private readonly steps: Steps<void>;
  private readonly deserved = new Share();
  /** Whether the root has been solved. How far that moves the bound says little of what comes after. */
  private isSearching = false;

  constructor(private readonly run: RelaxedRun) {
    this.engine = run.engine.clone();
    this.steps = this.work();
  }

  step(): SearchEvent | 'retired' {
    const { deserved, isSearching } = this;
    const { incumbent, plan } = this.run;
    const { best, bound } = incumbent;
    const { done } = this.steps.next();
    deserved.turns++;
    if (plan.objective !== undefined) incumbent.limit(this.engine.max(plan.objective));
    if (isSearching && incumbent.bound < bound) deserved.noteProgress(bound - incumbent.bound);
    if (incumbent.best !== best) {
      deserved.beginTrial();
      return 'solution';
    }
    if (incumbent.isSettled()) return 'exhausted';
    return done ? 'retired' : 'paused';
  }

  share(): number {
    const { bound, required } = this.run.incumbent;
    return this.deserved.at(bound, bound - required + 1);
  }

  private *work(): Steps<void> {
    const { engine } = this;
    const { plan, incumbent, budget, seed = 0 } = this.run;
    const { objective } = plan;
    const { propagators, words } = engine.net;
    const quadratic = propagators.filter((propagator) => isQuadratic(engine, propagator));
    if (quadratic.length > MAX_QUADRATIC_SHARE * propagators.length) yield;
    else this.deserved.beginTrial(words.length / WORDS_PER_TRIAL_TURN);

    engine.fuel = 0;
    engine.reserve();
    const read = yield* inTurns(engine, readNetwork(engine, incumbent.objective, objective));
    if (engine.failed) return incumbent.limit(-Infinity);
    if (!read || read.rows.length === 0) return;
    this.deserved.isSmall = sizeOf(read) <= MAX_SMALL_SIZE;
    const program = yield* inTurns(engine, tieToSwitches(engine, read));
    if (objective !== undefined) engine.setMin(objective, incumbent.required, Reason.None);
    const root = yield* inTurns(engine, relax(engine, program, objective));
    if (!root) return incumbent.limit(-Infinity);
    // The user's order says which solution is wanted, so then the relaxation may only refute.
    if (objective === undefined && plan.given.length > 0) return;

    const fallbacks = [...plan.given, ...plan.fallbacks!, ...(plan.completers ?? [])];
    const context = { incumbent, objective, budget, fallbacks, pseudoCosts: new PseudoCosts() };
    if (objective === undefined) this.deserved.endTrial();
    else this.deserved.beginTrial(this.deserved.turns);
    yield;
    this.isSearching = true;
    yield* objective === undefined ? lowerTheBound(root, context) : optimise(root, context, seed);
  }
}

/** Shares the turns between the bound and better solutions, which get fewer the longer they have been in vain. */
function* optimise(root: Relaxation, context: Context, seed: number): Steps<void> {
  const { incumbent } = context;
  const proving = lowerTheBound(root, context);
  const improving = searchNeighbourhoods(root, context, seed);
  for (let idleTurns = 0; ; yield) {
    const { best } = incumbent;
    improving.next();
    idleTurns = incumbent.best === best ? idleTurns + 1 : 0;
    for (let turn = 0; turn < Math.min(MAX_PROVING_TURNS, 1 + idleTurns / IDLE_TURNS_PER_STEP); turn++) {
      yield;
      proving.next();
    }
  }
}
